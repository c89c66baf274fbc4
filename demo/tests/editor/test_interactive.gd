@tool
extends "editor_suite.gd"

const Specimens := preload("specimens.gd")


func test_clips_are_added_named_and_given_streams() -> void:
	var music := AudioStreamBlipKitInteractive.new()
	await inspect_saved(music, "clips.tres")
	for clip in 2:
		await check_undoable(music, func(): await hand.press(panel(), "Add a clip"))
	await check_undoable(music, hand.enter.bind(inspector, "name", "[b]boss: one, two"))
	await check_undoable(music, hand.enter.bind(inspector, "stream", Specimens.drone("c3")))
	await check_undoable(music, hand.enter.bind(inspector, "auto_advance", "Enabled"))
	await check_undoable(music, hand.enter.bind(inspector, "initial_clip", "[b]boss  one  two"))
	check_eq(music.get_clip_name(1), "[b]boss: one, two")
	check_eq(music.initial_clip, 1)
	check_eq(hand.buttons(inspector, "Add Clip"), [], "there is one list of clips")
	await check_saves(music)


func test_moving_and_removing_clips_keeps_every_reference() -> void:
	var music := Specimens.music()
	music.initial_clip = 2
	await inspect_saved(music, "order.tres")
	await hand.press(panel().clips, "fill")
	await check_undoable(music, hand.press.bind(panel(), "Move the clip up"))
	check_eq(music.get_clip_name(1), "fill")
	check_eq(music.get_transition_filler_clip(2, 0), 1)
	check_eq([music.initial_clip, music.get_clip_auto_advance_next_clip(3)], [1, 1])

	await check_undoable(music, hand.press.bind(panel(), "Remove the clip"))
	check_eq(range(music.clip_count).map(music.get_clip_name), [&"explore", &"battle", &"victory"])
	check_eq(music.get("_transitions").keys(), [Vector2i(-1, 2), Vector2i(0, 1), Vector2i(1, 0)])
	check(not music.is_transition_using_filler_clip(1, 0))
	check_eq(music.get_clip_auto_advance(2), AudioStreamBlipKitInteractive.AUTO_ADVANCE_DISABLED)
	await check_saves(music)


func test_a_cell_of_the_table_gets_a_rule_of_its_own() -> void:
	var music := Specimens.music()
	var editor = (await inspect_saved(music, "rules.tres")).transitions
	await hand.click(editor.table, editor.table.cell_center(Vector2i(2, 0)))
	check("fill → explore" in text_of(editor) and "the default" in text_of(editor), text_of(editor))
	await check_undoable(music, hand.enter.bind(editor, "from_time", "Next Bar"))
	await check_undoable(music, hand.enter.bind(editor, "fade_beats", 2.5))
	await check_undoable(music, hand.enter.bind(editor, "fade_curve", "Equal Power"))
	await check_undoable(music, hand.enter.bind(editor, "filler", "victory"))
	await check_undoable(music, hand.enter.bind(editor, "hold_previous", true))
	check_eq(
		music.get_transition_from_time(2, 0),
		AudioStreamBlipKitInteractive.TRANSITION_FROM_TIME_NEXT_BAR
	)
	check_eq(music.get_transition_fade_beats(2, 0), 2.5)
	check_eq(
		music.get_transition_fade_curve(2, 0), AudioStreamBlipKitInteractive.FADE_CURVE_EQUAL_POWER
	)
	check_eq(music.get_transition_filler_clip(2, 0), 3)
	check(music.is_transition_holding_previous(2, 0))
	check_eq(editor.table.get_selected().get_text(editor.table.get_selected_column()), "Bar")
	await check_saves(music)
	await check_undoable(music, hand.press.bind(editor, "Remove this rule"))
	check(not music.has_transition(2, 0))


func test_switches_are_heard_and_edits_do_not_stop_the_music() -> void:
	await inspect(Specimens.music())
	await hand.press(panel(), "Play from")
	await check_hears_note(36)
	check("explore, bar 1" in text_of(panel()), text_of(panel()))
	var playback := panel().preview.get_stream_playback()
	await hand.press(panel(), "Move the clip down")
	await hand.press(panel(), "Switch to", 0)
	await check_hears_note(40)
	check("battle" in panel().play_bar.status.text)
	check_eq(panel().preview.get_stream_playback(), playback)
	await hand.press(panel(), "Play from")
	await check_falls_silent()


func test_dropped_files_become_clips() -> void:
	var music := AudioStreamBlipKitInteractive.new()
	await inspect_saved(music, "dropped.tres")
	for file: String in ["res://calm.tres", "res://storm.tres"]:
		ResourceSaver.save(Specimens.drone("c3"), file)
		EditorInterface.get_resource_filesystem().update_file(file)
	var paths := ["res://calm.tres", "res://project.godot", "res://storm.tres"]
	var drop := func() -> void:
		var hint: Control = panel().clips.find_children("*", "Label", false, false)[0]
		await hand.grab(hint, hint.size / 4.0)
		hint.force_drag({type = "files", files = paths}, null)
		await hand.pull(hint, hint.size / 2.0)
		await hand.let_go(hint, hint.size / 2.0)
	await check_undoable(music, drop)
	check_eq(range(music.clip_count).map(music.get_clip_name), [&"calm", &"storm"])
	check_eq(music.get_clip_stream(1).resource_path, "res://storm.tres")


func test_a_timeline_a_pickup_and_the_markers_of_a_rule_are_edited() -> void:
	var music := Specimens.music()
	var shown = await inspect_saved(music, "timeline.tres")
	check("BPM, from the stream" in shown.clips.summary.text, shown.clips.summary.text)
	var song := AudioStreamBlipKitSong.new()
	song.source = "st:30; s:8; st:15; s:56"
	await check_undoable(music, hand.enter.bind(shown.clips, "timeline", song))
	await check_undoable(music, hand.enter.bind(shown.clips, "pickup_beats", 1.0))
	music.get_clip_timeline(0).add_marker(1.5, "exit")
	await hand.click(shown.transitions.table, shown.transitions.table.cell_center(Vector2i(0, 0)))
	await check_undoable(music, hand.enter.bind(shown.transitions, "from_time", "Next Marker"))
	await check_undoable(music, hand.enter.bind(shown.transitions, "from_marker", "exit"))
	await check_undoable(music, hand.enter.bind(shown.transitions, "to_marker", "exit"))
	check_eq(music.get_transition_from_marker(0, 0), "exit")
	check_eq(music.get_transition_to_marker(0, 0), "exit")
	check_eq(
		shown.clips.summary.text,
		"120 to 240 BPM, from the timeline. 1 to 4 beats a bar.\nMarkers: exit at 1.5 s."
	)
	await check_saves(music)


func test_a_stinger_is_heard_over_the_music() -> void:
	var music := AudioStreamBlipKitInteractive.new()
	music.clip_count = 1
	music.set_clip_stream(0, AudioStreamBlipKitSong.new())
	music.get_clip_stream(0).source = "s:64; x"
	var shown = await inspect(music)
	await hand.enter(shown.stingers, "stinger", Specimens.drone("e3"))
	await hand.press(shown, "Play the stinger")
	await check_hears_note(40)
	await hand.press(shown, "Play from")
	await check_falls_silent()


func test_a_clips_song_unfolds_with_its_own_panel() -> void:
	var shown = await inspect(Specimens.music())
	await hand.unfold(shown, "stream")
	await hand.press(shown.clips.form, "Play or pause")
	await check_hears_note(36)
	await hand.press(shown.clips, "battle")
	await check_falls_silent()
	await hand.press(shown.clips.form, "Play or pause")
	await check_hears_note(40)


func test_one_click_converts_the_built_in_stream_of_a_player() -> void:
	var original := Specimens.music().to_interactive()
	var scene := EditorInterface.get_edited_scene_root()
	var player := AudioStreamPlayer.new()
	player.stream = original
	scene.add_child(player)
	player.owner = scene
	await inspect(player)
	await hand.unfold(inspector, "stream")
	await hand.press(panel(), "Convert to BlipKit")
	check(player.stream is AudioStreamBlipKitInteractive)
	check_eq(player.stream.get("_transitions"), original.get("_transitions"))
	await hand.undo()
	check_eq(player.stream, original)
	await hand.redo()
	save()
	check(
		(
			'type="AudioStreamBlipKitInteractive"'
			in FileAccess.get_file_as_string(scene.scene_file_path)
		)
	)
	await inspect(Resource.new())
	player.free()


func test_a_built_in_stream_is_converted_inside_another_resource() -> void:
	var music := Specimens.music()
	music.set_clip_stream(0, Specimens.music().to_interactive())
	await hand.unfold(await inspect(music), "stream")
	await check_undoable(music, hand.press.bind(inspector, "Convert to BlipKit"))
	check(music.get_clip_stream(0) is AudioStreamBlipKitInteractive)


func test_a_converted_file_is_saved_beside_the_original() -> void:
	var shown := await inspect_saved(Specimens.music().to_interactive(), "old.tres")
	var text := FileAccess.get_file_as_string("res://old.tres")
	await hand.press(shown, "Convert to BlipKit")
	check_eq(inspector.get_edited_object(), load("res://old_blipkit.tres"))
	check_eq(inspector.get_edited_object().get_clip_name(3), "victory")
	check_eq(FileAccess.get_file_as_string("res://old.tres"), text)
