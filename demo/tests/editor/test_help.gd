@tool
extends "editor_suite.gd"
## The editor of these tests has no cache of its help, which is when it tends to lose ours.


func test_the_help_shows_a_text_for_every_class_and_member() -> void:
	for type in ClassDB.get_class_list():
		var is_ours := ClassDB.class_get_api_type(type) == ClassDB.API_EXTENSION
		if is_ours and not ClassDB.get_parent_class(type).begins_with("ResourceFormat"):
			var text := await _page(type)
			check("extends " in text, type + " shows its example")
			check("There is currently no description" not in text, type)


func test_each_note_tells_its_pitch() -> void:
	var text := await _page("BlipKitTrack")
	check("440.0 Hz, MIDI note 69." in text)
	check_eq(text.count("Hz, MIDI note"), 97)


func _page(type: String) -> String:
	var scripts := EditorInterface.get_script_editor()
	scripts.goto_help("class_name:" + type)
	await hand.settle()
	var page := scripts.find_children(type, "EditorHelp", true, false)[0]
	return page.find_children("*", "RichTextLabel", false, false)[0].get_parsed_text()
