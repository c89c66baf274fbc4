@tool
extends "editor_suite.gd"

const Specimens := preload("specimens.gd")


func test_a_sample_is_filled_sustained_and_repeated() -> void:
	Specimens.wav().save_to_wav("res://tone.wav")
	await import("res://tone.wav")
	var sample := BlipKitSample.new()
	var shown = await inspect_saved(sample, "filled.tres")
	await hand.press(shown, "Load")
	var path := ProjectSettings.globalize_path("res://tone.wav")
	await check_undoable(sample, hand.pick_file.bind(shown, path))
	check_eq(sample.size(), 11025)
	check_eq(sample.mix_rate, 22050)
	check_near(shown.plot.peaks[0].y, 30000 / 32768.0, 0.01, "the picture's start")
	check_near(shown.plot.peaks[256].y - shown.plot.peaks[256].x, 0.45, 0.17, "its middle")

	var ends := [Vector2(shown.plot.x_of(8000), 5), Vector2(shown.plot.x_of(2000), 5)]
	await check_undoable(sample, hand.drag.bindv([shown.sustain_bar] + ends))
	check_eq([sample.sustain_offset, sample.sustain_end], [2000, 8000])
	await check_undoable(sample, hand.enter.bind(inspector, "repeat_mode", "Ping-Pong"))
	check_eq(sample.repeat_mode, BlipKitSample.REPEAT_PING_PONG)
	await check_saves(sample)

	await hand.press(shown, "Hold")
	await check_hears_note(45)
	await inspect(Resource.new())
	await check_falls_silent()


func test_a_24_bit_stereo_wav_with_the_extensible_header_fills_a_sample() -> void:
	var hex := "52494646 4e000000 57415645 666d7420 28000000 feff 0200 80bb0000 00650400 0600 1800"
	hex += "1600 1800 03000000 01000000 0000 1000 800000aa00389b71"
	hex += "64617461 12000000 000040 000040 0000c0 0000c0 000020 000020"
	write("user://wide.wav", hex.replace(" ", "").hex_decode())
	var sample := BlipKitSample.new()
	(await inspect(sample)).fill_from("user://wide.wav")
	check_eq(sample.mix_rate, 48000)
	check_eq(Array(sample.get_frames()).map(func(it): return snappedf(it, 0.25)), [0.5, -0.5, 0.25])


func test_a_wav_is_dropped_on_the_picture() -> void:
	Specimens.wav().save_to_wav("res://dropped.wav")
	await import("res://dropped.wav")
	var sample := BlipKitSample.new()
	var shown = await inspect(sample)
	for file in ["res://stage.tscn", "res://dropped.wav"]:
		check_eq(sample.size(), 0)
		await hand.grab(shown.plot, Vector2(20, 20))
		shown.force_drag({type = "files", files = PackedStringArray([file])}, null)
		await hand.pull(shown.plot, Vector2(40, 40))
		await hand.let_go(shown.plot, Vector2(40, 40))
	check_eq(sample.size(), 11025)


func test_a_file_that_is_no_wav_changes_nothing() -> void:
	write("user://notes.wav", "[b]No sound".repeat(9).to_utf8_buffer())
	var sample := Specimens.sample()
	var before := stored(sample)
	var shown = await inspect(sample)
	shown.fill_from("user://notes.wav")
	check("notes.wav: it is not a WAV file" in text_of(shown))
	check_eq(stored(sample), before)
