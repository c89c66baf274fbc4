@tool
extends "editor_suite.gd"
## The editor of these tests has no cache of its help, which is when it tends to lose ours.

const Surface := preload("res://tests/reliability/surface.gd")


func test_the_help_shows_a_text_for_every_class_and_member() -> void:
	for type in Surface.classes():
		var text := await _page(type)
		check("extends " in text, type + " shows its example")
		check("There is currently no description" not in text, type)


func test_each_note_tells_its_pitch() -> void:
	var text := await _page("BlipKitTrack")
	check("440.0 Hz, MIDI note 69." in text)
	check_eq(text.count("Hz, MIDI note"), 97)


func test_every_import_option_has_a_tooltip() -> void:
	var page := await _page("BlipKitImporter")
	check("There is currently no description" not in page)
	var settings := tree.root.find_children("*", "ImportDefaultsEditor", true, false)[0]
	var importers: OptionButton = settings.find_children("*", "OptionButton", true, false)[0]
	var options: EditorInspector = settings.find_children("*", "EditorInspector", true, false)[0]
	var project: PopupMenu = tree.root.find_children("Project", "PopupMenu", true, false)[0]
	project.id_pressed.emit(project.get_item_id(0))
	settings.show()
	await hand.settle()
	var count := 0
	for index in importers.item_count:
		var title := importers.get_item_text(index)
		if "BlipKit" in title or "SunVox" in title:
			importers.get_popup().index_pressed.emit(index)
			await hand.settle()
			for row: EditorProperty in options.find_children("*", "EditorProperty", true, false):
				var option := row.get_edited_property()
				check(row.tooltip_text.contains("BlipKitImporter"), row.tooltip_text)
				check(option in page, "%s: %s" % [title, option])
				count += 1
	check(count >= 8, "%d options" % count)
	settings.get_window().hide()


func _page(type: String) -> String:
	var scripts := EditorInterface.get_script_editor()
	scripts.goto_help("class_name:" + type)
	await hand.settle()
	var page := scripts.find_children(type, "EditorHelp", true, false)[0]
	return page.find_children("*", "RichTextLabel", false, false)[0].get_parsed_text()
