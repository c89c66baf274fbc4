extends "res://tests/suite.gd"


func test_the_editors_files_are_in_the_project_and_not_in_a_game() -> void:
	var is_project := OS.has_feature("editor")
	for file in ["plugin.gd", "editor/inspectors.gd", "icons/BlipKitSample.svg"]:
		var path: String = "res://addons/blipkit/" + file
		check_eq(ResourceLoader.exists(path), is_project, file)
		check(not ResourceLoader.has_cached(path), file + " is not loaded")
