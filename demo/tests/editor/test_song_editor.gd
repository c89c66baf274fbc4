@tool
extends "song_editor_suite.gd"
## Composing in the roll.

const EMPTY := "bpm:120\n[track:sine:lead\n\ts:16; s:16\n\tx\n]\n"
const DRONE := """bpm:120
[track:sine:lead
	[grp:1; a:a3; s:16]
	[grp:2; a:a4; s:16]
	g:1; g:2
	x
]
"""


func test_a_loop_of_ones_own_gets_into_the_scene_with_no_typing_but_its_name() -> void:
	await _show_panel()
	await hand.press(editor, "New Song")
	await hand.pick_file(editor, "res://my_theme.blip")
	var is_open := func(): return editor.toolbar.get_child(1).text == "my_theme.blip"
	await check_soon(is_open, "the new song opens")
	await built()
	await tap(KEY_SPACE)
	await check_soon(func(): return Sound.peak(await hear()) > 0.05, "Space plays it")

	await click_note(7, 79)
	await hand.press(editor, "Edit bass")
	await click_note(3, 50)
	await hand.press(editor, "Edit drums")
	await click_note(1, 5)
	check(editor.player.playing, "it plays on")
	await hand.press(editor, "Add a player")
	save()
	var is_imported := func(): return load("res://my_theme.blip").source == editor.song.file.text
	await check_soon(is_imported, "saving the scene saves and imports the song")

	var root := EditorInterface.get_edited_scene_root()
	var scene: PackedScene = ResourceLoader.load(
		root.scene_file_path, "", ResourceLoader.CACHE_MODE_IGNORE
	)
	var game := scene.instantiate()
	var player: AudioStreamPlayer = game.get_node("MyTheme")
	check(
		(
			player.autoplay
			and player.stream.loop
			and player.stream.resource_path == "res://my_theme.blip"
		)
	)
	var mine := func(it):
		return [it.part, it.time] in [["lead", 0.875], ["bass", 0.375], ["drums", 0.125]]
	check_eq(player.stream.get_timeline().get_notes(0.0, 1.0).filter(mine).size(), 3)
	game.free()
	root.get_node("MyTheme").free()


func test_notes_are_added_moved_resized_and_deleted_and_all_of_it_is_undone() -> void:
	await open("roll.blip", EMPTY)
	var roll := editor.roll_tab.roll
	var heard := await BusListener.new().sound_of(hand.click.bind(roll, spot(2, 69)), 0.1)
	check_near(Sound.note(heard), 45.0, 0.2, "it sounds as it is placed")
	await built()
	check_eq(played("lead"), [[2, 2, 69]])
	await hand.drag(roll, spot(2, 69), spot(5, 71))
	await built()
	check_eq(played("lead"), [[5, 2, 71]])
	var end := spot(6.5, 71) - Vector2(2, 0)
	await hand.drag(roll, end, spot(9.5, 71))
	await built()
	check_eq(played("lead"), [[5, 5, 71]])
	await click_note(6, 71, MOUSE_BUTTON_RIGHT)
	check_eq(played("lead"), [])
	for step in 4:
		await hand.undo()
	check_eq(editor.song.file.text, EMPTY)
	await hand.redo()
	await built()
	check_eq(played("lead"), [[2, 2, 69]])


func test_a_box_selects_notes_to_transpose_and_paste() -> void:
	await open(
		"box.blip",
		"bpm:120\n[track:sine:lead; a:a3; s:2; r; a:b3; s:2; r; s:12; a:c4; s:1; r; s:15]"
	)
	var roll := editor.roll_tab.roll
	hand.is_shift_down = true
	await hand.drag(roll, spot(6, 72), spot(0, 68))
	hand.is_shift_down = false
	await tap(KEY_UP, false, true)
	await tap(KEY_DOWN)
	await tap(KEY_C, true)
	await hand.pull(roll, spot(8, 70))
	await tap(KEY_V, true)
	check_eq(played("lead", 0, 32), [[0, 2, 80], [2, 2, 82], [8, 2, 80], [10, 2, 82], [16, 1, 72]])
	await tap(KEY_DELETE)
	check_eq(played("lead").size(), 2)


func test_the_pattern_row_arranges_every_track() -> void:
	await open("arranged.blip")
	await arrange(1, "Repeat Column")
	await arrange(1, "Loop from Here")
	await arrange(0, "Rest")
	await arrange(2, "Marker…")
	editor.roll_tab.patterns.marker_name.text = "[b]chorus"
	editor.roll_tab.patterns.marker_dialog.get_ok_button().pressed.emit()
	await built()
	var song := editor.song.playable
	check_eq([song.get_length(), song.get_loop_offset(), song.get_problems()], [10.0, 2.0, []])
	check_eq(editor.song.timeline.get_markers(), [{"name": "[b]chorus", "time": 4.0}])
	check(played("lead").is_empty() and not played("bass").is_empty())

	editor.toolbar.fields.tempo.value = 93.5
	editor.toolbar.fields.meter.value = 3
	await hand.choose(editor.add_track, "Drums")
	await built()
	check_near(editor.song.playable.get_length(), 15 * 60 / 93.5, 1e-6)
	check_eq([editor.song.track().name, editor.song.track().kit.size()], ["drums2", 6])


func test_an_edit_is_heard_at_once_and_the_loop_range_holds() -> void:
	await open("drone.blip", DRONE)
	var ruler := editor.roll_tab.ruler
	await hand.drag(ruler, Vector2(spot(18, 69).x, 5), Vector2(spot(28, 69).x, 5))
	editor.toolbar.fields.tempo.value = 480
	await built()
	await hand.press(editor, "Play or stop")
	await check_hears_note(57)
	await hear(0.3)
	var frames := await hear(1.2)
	check(Sound.amplitude(frames, 440.0) < 0.01, "the first bar is left out")
	await click_note(20, 81)
	await tap(KEY_UP)
	await check_hears_note(58)
	await hand.press(editor, "Mute lead")
	await check_falls_silent()


func test_an_instrument_is_edited_in_the_inspector_and_saved_with_the_song() -> void:
	await open("voiced.blip", DRONE)
	await hand.choose(editor.track_settings.instrument, "New…")
	var instrument := inspector.get_edited_object() as BlipKitInstrument
	check(editor.is_visible_in_tree() and panel() != null, "both are shown")
	instrument.set_envelope(instrument.ENVELOPE_PITCH, [7.0], [], 0, 1)
	await built()
	await hand.press(editor, "Play or stop")
	await check_hears_note(52)
	await hand.press(editor, "Save the song")
	check("a:<:700:>" in FileAccess.get_file_as_string("res://voiced.blip"))


func test_a_saved_sound_is_dropped_on_a_track_and_every_starter_plays() -> void:
	await open("dropped.blip", DRONE)
	var wave := BlipKitWaveform.create_with_frames([1.0, -1.0, 1.0, -1.0])
	ResourceSaver.save(wave, "res://double.tres")
	EditorInterface.get_resource_filesystem().update_file("res://double.tres")
	var title: Button = hand.buttons(editor, "Edit lead")[0]
	await hand.drop(title, {type = "files", files = PackedStringArray(["res://double.tres"])})
	await built()
	check_near(Sound.note(Sound.part(Sound.render(editor.song.playable, 0.3), 0.1, 0.3)), 57.0, 0.1)

	var starters := editor.sounds.starters(editor.get_script())
	check(starters.size() >= 20)
	for path in starters:
		var song := AudioStreamBlipKitSong.new()
		song.source = editor.song.tools.edit(DRONE, "assign_sound", ["new", load(path), 0]).text
		check(song.get_problems().is_empty() and Sound.peak(Sound.render(song, 0.2)) > 0.02, path)
	await hand.choose(editor.track_settings.instrument, "Starter: Bass Triangle")
	check_eq(
		[editor.song.track().instrument, editor.song.track().waveform],
		["bass_triangle", "triangle"]
	)


func _show_panel() -> void:
	plugin.make_bottom_panel_item_visible(editor)
	await hand.settle()
