@tool
extends "editor_suite.gd"

const Files := preload("fm_files.gd")


func test_a_preset_is_one_step_and_the_plots_follow() -> void:
	var patch := BlipKitFMPatch.new()
	var shown = await inspect_saved(patch, "patch.tres")
	var in_a_row: float = shown.algorithm.box_of(1).position.y - shown.algorithm.box_of(4).position.y
	check_eq(in_a_row, 0.0)
	await check_undoable(patch, hand.choose.bind(shown.presets, "Organ"))
	check_eq([patch.algorithm, patch.operator_2_total_level], [7, 9])
	check_eq(shown.algorithm.box_of(1).position.x, shown.algorithm.box_of(4).position.x)
	check_near(shown.envelopes[1].levels[100], -9 * 0.7526, 0.01, "held")
	check(shown.envelopes[1].levels[-1] < -90.0, "released")
	await check_saves(patch)


func test_an_edit_is_heard_while_a_note_is_held() -> void:
	var patch := BlipKitFMPatch.new()
	var shown = await inspect(patch)
	await hand.press(shown, "Hold")
	await check_hears_note(48)
	patch.operator_4_multiple = 2
	await check_hears_note(60)
	await inspect(Resource.new())
	await check_falls_silent()


func test_a_bank_from_a_file_offers_its_patches() -> void:
	var path := ProjectSettings.globalize_path("user://bank.opm")
	write(path, Files.BANK.to_utf8_buffer())
	var patch := BlipKitFMPatch.new()
	var shown = await inspect(patch)
	await hand.press(shown, "From File")
	await hand.pick_file(shown, path)
	check_eq(patch.operator_4_multiple, 2)
	await check_undoable(patch, hand.choose.bind(shown.bank, "Fifth"))
	check_eq(patch.operator_4_multiple, 3)


func test_files_import_and_the_dock_picks_from_a_bank() -> void:
	write("res://single.tfi", Files.tfi())
	check_eq((await import("res://single.tfi")).operator_4_multiple, 4)
	write("res://bank.opm", Files.BANK.to_utf8_buffer())
	check_eq((await import("res://bank.opm")).resource_name, "Octave")

	var settings := ConfigFile.new()
	settings.load("res://bank.opm.import")
	settings.set_value("params", "patch", 1)
	settings.save("res://bank.opm.import")
	await Imports.soon(["res://bank.opm"])
	check_eq(ResourceLoader.load("res://bank.opm", "", 0).operator_4_multiple, 3)
