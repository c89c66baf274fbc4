@tool
extends "song_editor_suite.gd"
## The song editor's text tab, and its care for the user's files.

const DRONE := "% Mine\r\nbpm:120\r\n[track:sine:lead; a:a3; s:16; x]\r\n"


func test_opening_and_saving_changes_no_byte_and_an_edit_keeps_the_encoding() -> void:
	var bytes := PackedByteArray([0xff, 0xfe]) + DRONE.replace("Mine", "Für").to_utf16_buffer()
	write("res://wide.blip", bytes)
	EditorInterface.edit_resource(await import("res://wide.blip"))
	await hand.press(editor, "Text")
	await built()
	save()
	check_eq(FileAccess.get_file_as_bytes("res://wide.blip"), bytes)
	editor.toolbar.fields.tempo.value = 90
	save()
	var expected := DRONE.replace("Mine", "Für").replace("120", "90")
	check_eq(FileAccess.get_file_as_bytes("res://wide.blip").slice(2), expected.to_utf16_buffer())


func test_an_error_leads_to_its_place_while_the_last_good_version_plays() -> void:
	await open("typed.blip", DRONE)
	await hand.press(editor, "Play or stop")
	await hand.press(editor, "Text")
	var tab := editor.text_tab
	await _type(2, 20, "q")
	check(editor.song.has_error() and "last good version" in text_of(editor), text_of(editor))
	await check_hears_note(45)
	tab.code.set_caret_line(0)
	await hand.click(tab.problems, tab.problems.get_item_rect(0).get_center())
	check_eq([tab.code.get_caret_line(), tab.code.get_caret_column()], [2, 20])
	check(tab.help.text.begins_with("a:NOTE"), tab.help.text)
	await tap(KEY_DELETE)
	await _type(2, 21, "#")
	await check_hears_note(46)
	check_eq(editor.song.file.text, DRONE.replace("a3", "a#3"))


func test_a_file_that_changes_outside_is_reloaded_or_asked_about() -> void:
	await open("shared.blip", DRONE)
	write("res://shared.blip", DRONE.replace("120", "100").to_utf8_buffer())
	await check_soon(func(): return editor.toolbar.fields.tempo.value == 100, "it is reloaded")

	var dialog := editor.open_songs.conflict_dialog
	for keeps_own: bool in [true, false]:
		editor.toolbar.fields.tempo.value = 70 if keeps_own else 71
		var outside := DRONE.replace("120", "80" if keeps_own else "81")
		write("res://shared.blip", outside.to_utf8_buffer())
		editor.open_songs.save_all()
		check(dialog.visible and FileAccess.get_file_as_string("res://shared.blip") == outside)
		(dialog.get_cancel_button() if keeps_own else dialog.get_ok_button()).pressed.emit()
		await built()
		editor.open_songs.save_all()
		check(
			(
				("bpm:70" if keeps_own else "bpm:81")
				in FileAccess.get_file_as_string("res://shared.blip")
			)
		)


func test_unsaved_work_outlasts_another_song_is_named_at_quit_and_reaches_a_run() -> void:
	await open("first.blip", DRONE)
	editor.toolbar.fields.tempo.value = 77
	await open("second.blip", DRONE)
	check(
		(
			"first.blip" in plugin._get_unsaved_status("")
			and plugin._get_unsaved_status("a.tscn") == ""
		)
	)
	EditorInterface.edit_resource(load("res://first.blip"))
	await built()
	check_eq(editor.toolbar.fields.tempo.value, 77.0)
	# This is what the editor does before it starts a game.
	save()
	check(plugin._build())
	var imported := ResourceLoader.load("res://first.blip", "", ResourceLoader.CACHE_MODE_IGNORE)
	check_eq([imported.bpm, plugin._get_unsaved_status("")], [77.0, ""])


func test_an_embedded_song_is_edited_in_place() -> void:
	var song := AudioStreamBlipKitSong.new()
	song.source = DRONE
	await inspect_saved(song, "embedded.tres")
	await built()
	await check_undoable(song, click_note.bind(8, 71))
	check_eq(played("lead"), [[0, 8, 69], [8, 2, 71]])
	await check_saves(song)


func test_what_the_roll_cannot_express_is_shown_and_kept() -> void:
	var text := "[track:square:lead; [grp:0; a:a3; s:4; e:vb:9:30; s:4; r; s:8]; g:0; x]"
	await open("fancy.blip", text)
	check_eq(editor.song.track().notes, PackedInt32Array([0, 8 * STEP, 69, 0]))
	await click_note(12, 69)
	check(editor.song.file.text == text and "read-only" in text_of(editor), text_of(editor))


func _type(line: int, column: int, text: String) -> void:
	editor.text_tab.code.insert_text(text, line, column)
	await built()
