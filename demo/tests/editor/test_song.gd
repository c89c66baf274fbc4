@tool
extends "editor_suite.gd"

const Specimens := preload("specimens.gd")

## Sixteen seconds of one note, sixteen of another and eight of silence.
const HALVES := "st:240; [track:triangle:tune; a:a3; s:16; a:a4; s:16; r; s:8]"
const DUET := """st:30
[track:triangle:low; xb; a:a2; s:16; x]
[track:triangle:high; xb; a:e4; s:16; x]
"""


func test_a_song_is_pictured_played_sought_and_stopped() -> void:
	var shown = await inspect(Specimens.song(HALVES))
	var overview = shown.transport.overview
	await check_soon(func(): return overview.peaks.size() == overview.SLICES, "the picture is done")
	check(overview.peaks[300].y > 0.05 and overview.peaks[480].y < 0.001, "sound, then silence")
	await hand.press(shown, "Play")
	await check_hears_note(45)
	await hand.click(overview, Vector2(overview.x_of(0.45), 20))
	check(overview.playhead >= 17.9, "the playhead jumps")
	await check_hears_note(57)
	await hand.press(shown, "Play")
	await check_falls_silent()
	check(overview.playhead >= 17.9, "a pause keeps the place")
	await hand.press(shown, "Stop")
	check_eq(overview.playhead, 0.0)


func test_parts_are_muted_and_soloed_without_changing_the_song() -> void:
	var song := Specimens.song(DUET)
	var before := stored(song)
	var shown = await inspect(song)
	await hand.press(shown, "Mute low")
	await hand.press(shown, "Play")
	await check_hears_note(52)
	await hand.press(shown, "Solo low")
	await check_hears_note(33)
	await hand.press(shown, "Solo low")
	await hand.press(shown, "Mute high")
	await check_falls_silent()
	check_eq(stored(song), before)


func test_a_typed_song_shows_its_error_and_is_saved() -> void:
	var song := Specimens.song(DUET)
	var shown = await inspect_saved(song, "typed.tres")
	var type := func(text):
		hand.row(inspector, "source").emit_changed("source", text)
		await hand.settle()
	await check_undoable(song, type.bind(DUET + "[track:square; a:q9]"))
	check("Line 4, column 18" in text_of(shown), text_of(shown))
	await hand.undo()
	check("Line" not in text_of(shown))
	check("BPM only says where beats are counted" in text_of(inspector))
	await check_undoable(song, hand.enter.bind(inspector, "bpm", 90.0))
	await check_saves(song)


func test_the_parts_of_byte_code_are_added_edited_and_removed() -> void:
	var song := Specimens.bytecode_song()
	var parts: Control = (await inspect_saved(song, "parts.tres")).part_editor
	check_eq(hand.row(inspector, "parts"), null)
	await check_undoable(song, hand.press.bind(parts, "Add a part"))
	check_eq(song.parts[2], {"name": "rest", "label": "rest", "waveform": 0})
	await check_undoable(song, hand.press.bind(parts, "Remove this part", 1))
	var choose := func(menu, item):
		hand.buttons(parts, menu)[1].get_popup().index_pressed.emit(item)
		await hand.settle()
	await check_undoable(song, choose.bind("The label", 1))
	await check_undoable(song, choose.bind("The waveform", BlipKitTrack.WAVEFORM_SINE))
	var fields := parts.find_children("*", "LineEdit", true, false)
	var title: LineEdit = fields.filter(func(it): return it.text == "rest")[0]
	var rename := func(text):
		await hand.click(title, title.size / 2)
		title.text = text
		await hand.key(KEY_ENTER, true)
	await check_undoable(song, rename.bind("bass"))
	for refused in ["", "melody"]:
		await rename.call(refused)
		check_eq(title.text, "bass")
	check_eq(song.parts.slice(1), [{"name": "bass", "label": "lead", "waveform": 4}])
	await check_saves(song)


func test_a_mistake_is_quoted_in_any_encoding_and_line_ending() -> void:
	write("res://quoted.blip", "a:c4; s:1".to_utf8_buffer())
	await inspect(await import("res://quoted.blip"))
	var text := "%% Étude%sa:q%d %% café"
	var versions := [
		(text % ["\n", 0]).to_utf8_buffer(),
		(text % ["\r", 1]).to_utf8_buffer(),
		(text % ["\r\n", 2]).to_utf16_buffer(),
		PackedByteArray(Array((text % ["\n", 3]).split()).map(func(it): return it.unicode_at(0))),
		(text % ["\n", 4]).to_utf32_buffer(),
	]
	for index in versions.size():
		write("res://quoted.blip", versions[index])
		var line := "\na:q%d %% café" % index
		await check_soon(func(): return line in text_of(panel()), "version %d" % index)
	write("res://quoted.blip", "a:c4; s:1".to_utf8_buffer())
	await inspect(Resource.new())


func test_an_exported_wav_keeps_the_sound_and_the_loop() -> void:
	var song := Specimens.song("st:30; [track:triangle; a:c4; s:4; xb; a:a3; s:8; r; s:4; x]")
	var shown = await inspect(song)
	await hand.press(shown, "Export")
	await hand.pick_file(shown, "res://exported.wav")
	var wav: AudioStreamWAV = await imported("res://exported.wav")
	var rendered := song.render_to_wav()
	check_eq(wav.loop_mode, AudioStreamWAV.LOOP_FORWARD)
	check_eq([wav.loop_begin, wav.loop_end], [rendered.loop_begin, rendered.loop_end])
	check_near(Sound.note(Sound.render(wav, 0.3, 0.7)), 45, 0.1)


func test_saving_a_blip_file_reloads_it_while_it_plays() -> void:
	var text := "st:30\n[track:triangle; xb; a:%s; s:16; x]"
	write("res://live.blip", (text % "a3").to_utf8_buffer())
	await hand.press(await inspect(await import("res://live.blip")), "Play")
	await check_hears_note(45)
	write("res://live.blip", (text % "e4").to_utf8_buffer())
	await check_hears_note(52)

	write("res://live.blip", (text % "q4").to_utf8_buffer())
	await check_soon(func(): return "Line 2, column 24" in text_of(panel()), "the error is shown")
	await check_hears_note(52)
	write("res://live.blip", (text % "c4").to_utf8_buffer())
	await check_hears_note(48)
	check("Line" not in text_of(panel()))
	await hand.press(panel(), "Stop")
