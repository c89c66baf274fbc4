@tool
extends "song_editor_suite.gd"
## Leaves screenshots of the song editor, and shows the other formats in it.

signal drawn

const Looks := preload("looks.gd")
const MidiFiles := preload("res://tests/midi/files.gd")
const Modules := preload("res://tests/module/modules.gd")


func test_the_song_editor_in_both_themes() -> void:
	await open("pictured.blip")
	await arrange(1, "Loop from Here")
	editor.song.edit("Set Marker", "marker", [2, "chorus"])
	await click_note(26, 74)
	for preset in ["Light", "Default"]:
		await Looks.set_theme(preset)
		await hand.press(editor, "Edit lead")
		await _shoot("song_editor_" + preset)
		await hand.press(editor, "Edit drums")
		await _shoot("song_drums_" + preset)
		await hand.press(editor, "Text")
		editor.text_tab.code.set_caret_line(14)
		editor.text_tab.code.set_caret_column(3)
		await _shoot("song_text_" + preset)
		await hand.press(editor, "Text")


func test_modules_midi_and_mml_are_shown_read_only() -> void:
	await open("typed.mml", "t120 l4 o4 a b")
	check_eq(editor.song.track().notes[2], 69)
	var streams := [
		editor.song.file.stream,
		AudioStreamBlipKitModule.load_from_buffer(Modules.little_tune()),
		AudioStreamBlipKitMidi.load_from_buffer(MidiFiles.duet())
	]
	for stream: AudioStream in streams:
		EditorInterface.edit_resource(stream)
		await built()
		var notes: int = editor.song.tracks().reduce(func(sum, it): return sum + it.notes.size(), 0)
		check_eq(notes, 4 * stream.get_timeline().get_notes(0.0, INF).size())
		await click_note(3, 60)
		check(notes > 0 and "read-only" in text_of(editor), text_of(editor))
	await _shoot("song_read_only")


## It leaves its times in [code]song_editor_times.txt[/code] beside the screenshots.
func test_a_song_of_ten_thousand_notes_is_scrolled_and_edited() -> void:
	var text := "bpm:140\n"
	for track in 4:
		var patterns := ""
		for pattern in 40:
			var note := func(step):
				return "a:%s%d; s:1; r" % ["cdega"[(step + pattern) % 5], track + 2]
			patterns += "\t[grp:%d; %s]\n" % [pattern, "; ".join(range(64).map(note))]
		var calls := "; ".join(range(40).map(func(pattern): return "g:%d" % pattern))
		text += "[track:square\n%s\t%s; x\n]\n" % [patterns, calls]
	await open("long.blip", text)
	check_eq(editor.song.timeline.get_notes(0.0, INF).size(), 10240)
	var roll := editor.roll_tab.roll
	var times := {scroll = [], edit = []}
	editor.roll_tab.view.beat_width = 0.0
	for step in 15:
		editor.roll_tab.view.left = 1000 * step
		# The signal comes just before _draw(), and a call that is deferred then just after it.
		await roll.draw
		var began := Time.get_ticks_usec()
		drawn.emit.call_deferred()
		await drawn
		times.scroll.append(Time.get_ticks_usec() - began)
		began = Time.get_ticks_usec()
		editor.song.edit("Add Note", "notes", [0, [], [Vector3i(STEP * 100 * step, STEP, 100)]])
		times.edit.append(Time.get_ticks_usec() - began)
		await built()
	check(editor.song.file.text.count(":e6") == 15 and editor.song.problems.is_empty())
	for kind: String in times:
		times[kind].sort()
		times[kind] = "%.1f ms" % (times[kind][7] / 1000.0)
	write(
		OS.get_cmdline_user_args()[0].path_join("song_editor_times.txt"),
		str(times).to_utf8_buffer()
	)


func _shoot(title: String) -> void:
	await built()
	var area := editor.get_global_rect()
	check(Rect2(tree.root.get_visible_rect()).encloses(area), title + " fits the window")
	check(editor.get_combined_minimum_size().x <= 500 * EditorInterface.get_editor_scale(), title)
	check_eq(Looks.shoot(title.to_lower(), area), OK)
