@tool
extends "editor_suite.gd"
## Songs that are opened, made and saved in Godot's own Script editor.

var scripts := EditorInterface.get_script_editor()


## Picks an item of the Script editor's File menu, and answers its file dialog.
func choose(item: String, path := "") -> void:
	EditorInterface.set_main_screen_editor("Script")
	await hand.settle()
	var buttons := scripts.find_children("*", "MenuButton", true, false)
	var menu: PopupMenu = buttons.filter(func(it): return it.text == "File")[0].get_popup()
	for index in menu.item_count:
		if menu.get_item_text(index) == item:
			menu.id_pressed.emit(menu.get_item_id(index))
	await hand.settle()
	if path:
		for filters: OptionButton in scripts.find_children("*", "OptionButton", true, false):
			var last := filters.item_count - 1
			if filters.is_visible_in_tree() and filters.get_item_text(last).begins_with("All Files"):
				filters.select(last)
				filters.item_selected.emit(last)
		await hand.pick_file(scripts, path)
		await hand.settle()


func type_and_save(text: String) -> void:
	var field: CodeEdit = scripts.get_current_editor().get_base_editor()
	field.select_all()
	field.insert_text_at_caret(text)
	await choose("Save")


func saved_scene(path: String) -> String:
	EditorInterface.save_scene_as(path, false)
	await hand.settle()
	return FileAccess.get_file_as_string(path)


func test_a_scene_keeps_its_link_to_a_song_that_is_edited_as_text() -> void:
	write("res://calm.blip", "a:c4; s:10".to_utf8_buffer())
	var song: AudioStreamBlipKitSong = await import("res://calm.blip")
	var root := EditorInterface.get_edited_scene_root()
	var scene_path := root.scene_file_path
	var player := AudioStreamPlayer.new()
	player.stream = song
	root.add_child(player)
	player.owner = root
	# The second time finds the tab open, and the third opens it anew.
	for steps: int in [20, 30, 40]:
		await choose("Open...", "res://calm.blip")
		await type_and_save("a:c4; s:%d" % steps)
		await check_soon(func(): return roundi(song.get_length() * 10) == steps, "the song follows")
		check(load("res://calm.blip") == song and song.resource_path == "res://calm.blip")
		var scene := await saved_scene(scene_path)
		check('path="res://calm.blip"' in scene and "a:c4" not in scene, scene)
		if steps > 20:
			await choose("Close")
	player.free()
	EditorInterface.set_main_screen_editor("2D")


func test_a_new_text_file_becomes_a_song() -> void:
	for case in [["res://fresh.blip", "a:c4; s:20"], ["res://fresh.mml", "c1"]]:
		# The editor may import a new file twice.
		allow_errors("WARNING: AudioStreamBlipKitSong: %s:1:1: the song" % case[0])
		await choose("New Text File...", case[0])
		var song: Resource = await imported(case[0])
		check(song is AudioStreamBlipKitSong, "it is a song while it is still empty")
		await type_and_save(case[1])
		await check_soon(func(): return song.get_length() == 2.0, "the song follows")
		await choose("Close")
		check(load(case[0]) == song)
	EditorInterface.set_main_screen_editor("2D")


func test_the_import_dock_sets_the_dialect_of_mml() -> void:
	write("res://dialect.mml", "c>c".to_utf8_buffer())
	var song: AudioStreamBlipKitSong = await import("res://dialect.mml")
	var last_key := func(): return song.get_timeline().get_notes(0.0, 9.0)[1].key
	check_eq(last_key.call(), 72.0)
	var settings := ConfigFile.new()
	settings.load("res://dialect.mml.import")
	settings.set_value("params", "notation", AudioStreamBlipKitSong.NOTATION_SION)
	settings.save("res://dialect.mml.import")
	await Imports.soon(["res://dialect.mml"])
	await check_soon(func(): return last_key.call() == 48.0, "the song follows")
