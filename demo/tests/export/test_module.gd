extends "res://tests/suite.gd"
## An imported module needs no file of its own, which an export leaves out.

const Sound := preload("res://tests/sound.gd")
const FILE := "res://songs/paper_comet.xm"


func test_an_imported_module_plays() -> void:
	for module in [load(FILE), AudioStreamBlipKitModule.load_from_file(FILE)]:
		check_eq([module.get_title(), module.bpm, module.loop], ["Paper Comet", 140.0, true])
		check(Sound.level(Sound.render(module, 0.5)) > 0.03)
	check_eq(FileAccess.file_exists(FILE), not OS.has_feature("template"))
