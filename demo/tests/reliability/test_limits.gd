extends "res://tests/suite.gd"
## The limits of doc/limits.md past which input is refused.

const Excesses := preload("excesses.gd")
const Specimens := preload("specimens.gd")


func test_input_past_a_limit_is_refused_with_that_limit() -> void:
	allow_errors("ERROR: Failed loading resource")
	allow_errors("WARNING: AudioStreamBlipKitSong")
	for excess: Array in Excesses.all():
		expect_error(excess[0])
		excess[1].call()
	Excesses.remove_files()


func test_a_song_at_a_limit_is_taken() -> void:
	for text: String in [
		"s:1" + " ".repeat(16 * Excesses.MIB - 3),
		"[track:sqr]".repeat(256),
		"[grp]".repeat(256),
		"[instr]".repeat(1024),
		"[wave; s:0:1]".repeat(1024),
		"[samp; data:1:8s:abcd]".repeat(1024),
		"octave" + ":a".repeat(100),
		"s:72000",
	]:
		check(AudioStreamBlipKitSong.load_from_buffer(text.to_utf8_buffer()) != null, text.left(30))


func test_a_value_at_a_limit_is_taken() -> void:
	var song := Specimens.text_song()
	var playback := song.instantiate_playback()
	for case: Array in [
		[Specimens.sample(), "mix_rate", 768000],
		[song, "bpm", 10000],
		[song, "beat_count", 1000000],
		[playback, "tempo_scale", 16],
		[playback, "tempo_scale", 0.0625],
		[playback, "transposition", -48],
		[Specimens.interactive(), "clip_count", 63],
		[Specimens.interactive(), "clip_0/bpm", 10000],
		[Specimens.interactive(), "clip_0/bar_beats", 1000000],
	]:
		case[0].set(case[1], case[2])
		check_eq(case[0].get(case[1]), case[2], case[1])
	check_eq(BlipKitWaveform.create_with_frames(range(64)).size(), 64)
	var instrument := BlipKitInstrument.new()
	instrument.set_envelope(0, range(1, 65537))
	check_eq(instrument.get_envelope_values(0).size(), 65536)
