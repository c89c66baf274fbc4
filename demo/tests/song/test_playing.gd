extends "res://tests/suite.gd"
## A song's length, loop and sound, and what its playback does.

const Sound := preload("res://tests/sound.gd")

## One beat of intro, then a loop of four. A beat is 0.4 s.
const LOOP := "w:sine; a:a3; s:4; xb; a:c4; s:8; a:e4; s:8; x"
const DUET := "[track:sine:low; a:a3; s:16; x] [track:sine:high; a:a5; s:16; x]"


func test_it_knows_its_length_loop_and_tempo() -> void:
	var song := _song(LOOP)
	check_near(song.get_length(), 2.0, 1e-9)
	check_near(song.get_loop_offset(), 0.4, 1e-9)
	check_eq([song.bpm, song.beat_count, song.bar_beats, song.loop], [150.0, 5, 4, true])
	check_eq([song.get_bpm(), song.get_beat_count(), song.get_bar_beats()], [150.0, 5, 4])
	check(song.has_loop() and not song.is_monophonic())


func test_overrides_hold_until_they_are_cleared() -> void:
	var song := _song(LOOP)
	song.bpm = 300.0
	song.bar_beats = 3
	song.loop = false
	song.source = "st:12;" + LOOP
	check_eq([song.bpm, song.beat_count, song.bar_beats, song.loop], [300.0, 5, 3, false])
	song.source = LOOP
	check_eq(song.beat_count, 10)
	song.bpm = 0.0
	check_eq([song.bpm, song.bar_beats], [150.0, 3])
	song.clear_overrides()
	check_eq([song.bar_beats, song.loop], [4, true])
	expect_error("bpm is NaN")
	song.bpm = NAN
	expect_error("bar_beats is -1")
	song.bar_beats = -1
	check_eq([song.bpm, song.bar_beats], [150.0, 4])


func test_it_plays_its_intro_once_and_then_its_loop() -> void:
	var playback := _start(LOOP)
	var frames := Sound.mix(playback, 2.4)
	for expected: Array in [[0.0, 45.0], [0.4, 48.0], [1.2, 52.0], [2.0, 48.0]]:
		var part := Sound.part(frames, expected[0] + 0.1, expected[0] + 0.3)
		check_near(Sound.note(part), expected[1], 0.02)
	check_near(playback.get_playback_position(), 0.8, 1e-6)
	check_eq([playback.get_loop_count(), playback.get_beat(), playback.get_bar()], [1, 2, 0])


func test_a_start_in_the_middle_finds_the_envelope_under_way() -> void:
	var song := _song("[instr:i; vnv:0:255:240:0] w:sine; i:i; a:a3; s:10")
	var played := Sound.part(Sound.render(song, 0.8), 0.65, 0.75)
	var started := Sound.part(Sound.render(song, 0.2, 0.6), 0.05, 0.15)
	check_near(Sound.level(started), Sound.level(played), 0.001)
	check_near(Sound.amplitude(started, 440.0), 0.3 * 0.3, 0.003)


func test_it_ends_after_its_tail() -> void:
	var song := _song("[instr:i; adsr:0:0:255:120] w:sine; i:i; a:a3; s:1")
	var frames := Sound.render(song, 5.0)
	check_near(song.get_length(), 0.1, 1e-9)
	check_near(frames.size() / AudioServer.get_mix_rate(), 0.7, 0.02)
	check_near(Sound.amplitude(Sound.part(frames, 0.3, 0.4), 440.0), 0.15, 0.005)
	check(Sound.peak(frames.slice(-512)) < 1e-4)


func test_playbacks_of_one_song_are_independent() -> void:
	var song := _song(LOOP)
	var one: AudioStreamBlipKitSongPlayback = song.instantiate_playback()
	var two: AudioStreamBlipKitSongPlayback = song.instantiate_playback()
	one.start(0.4)
	two.start(1.2)
	two.transposition = 12.0
	for round_of_both in 2:
		check_near(Sound.note(Sound.mix(one, 0.3)), 48.0, 0.05)
		check_near(Sound.note(Sound.mix(two, 0.3)), 64.0, 0.05)


func test_tempo_leaves_the_pitch_and_pitch_scale_moves_both() -> void:
	var playback := _start(LOOP)
	playback.tempo_scale = 2.0
	check_near(Sound.note(Sound.part(Sound.mix(playback, 0.5), 0.25, 0.5)), 48.0, 0.02)
	check_near(playback.get_playback_position(), 1.0, 1e-6)
	playback = _start(LOOP)
	check_near(Sound.note(Sound.part(Sound.mix(playback, 0.5, 2.0), 0.25, 0.5)), 60.0, 0.02)
	check_near(playback.get_playback_position(), 1.0, 1e-6)


func test_a_part_fades_from_the_next_beat_or_bar() -> void:
	for case: Array in [
		[AudioStreamBlipKitSongPlayback.FADE_NEXT_BEAT, 0.4],
		[AudioStreamBlipKitSongPlayback.FADE_NEXT_BAR, 1.6]
	]:
		var playback := _start(DUET)
		var frames := Sound.mix(playback, 0.1)
		playback.set_part_volume("high", 0.0, 0.2, case[0])
		frames.append_array(Sound.mix(playback, case[1] + 0.3))
		for point: Array in [[-0.05, 0.3], [0.1, 0.15], [0.25, 0.0]]:
			var part := Sound.part(frames, case[1] + point[0] - 0.02, case[1] + point[0] + 0.02)
			check_near(Sound.amplitude(part, 1760.0), point[1], 0.005)
			check_near(Sound.amplitude(part, 440.0), 0.3, 0.005)
		check_eq([playback.get_part_volume(0), playback.get_part_volume(&"high")], [1.0, 0.0])


func test_a_part_muted_before_the_first_mix_is_never_heard() -> void:
	var playback := _start(DUET)
	playback.set_part_volume(0, 0.0)
	playback.set_part_volume(1, 0.0)
	check_eq(Sound.peak(Sound.mix(playback, 0.1)), 0.0)


func test_bad_controls_change_nothing() -> void:
	var playback := _start(DUET)
	expect_error('part is "solo"; it must be one of ["low", "high"]')
	playback.set_part_volume("solo", 0.0)
	expect_error("part is 2; it must be from 0 to 1")
	playback.set_part_volume(2, 0.0)
	expect_error("volume is NaN")
	playback.set_part_volume(0, NAN)
	expect_error("fade_time is -1")
	playback.set_part_volume(0, 0.0, -1.0)
	expect_error("tempo_scale is 0; it must be from 0.0625 to 16")
	playback.tempo_scale = 0.0
	expect_error("transposition is inf")
	playback.transposition = INF
	check_eq([playback.get_part_volume(0), playback.tempo_scale], [1.0, 1.0])
	check_eq(Sound.mix(playback, 0.1), Sound.mix(_start(DUET), 0.1))


func test_signals_come_on_the_main_thread_with_the_song_time() -> void:
	var playback := _start(LOOP)
	var heard: Array[String] = []
	for name: String in ["beat", "bar", "looped"]:
		var note := func(number: int, time: float) -> void:
			check_eq(OS.get_thread_caller_id(), OS.get_main_thread_id())
			heard.append("%s %d %.6f" % [name, number, time])
		playback.connect(name, note)
	var thread := Thread.new()
	thread.start(func() -> void: Sound.mix(playback, 2.1))
	thread.wait_to_finish()
	check_eq(heard.size(), 0)
	await tree.process_frame
	await tree.process_frame
	check_eq(
		", ".join(heard),
		(
			"bar 0 0.000000, beat 0 0.000000, beat 1 0.400000, beat 2 0.800000, beat 3 1.200000, "
			+ "bar 1 1.600000, beat 4 1.600000, looped 1 0.400000, beat 1 0.400000"
		)
	)


func test_a_wav_has_the_sound_and_the_loop() -> void:
	var wav := _song(LOOP).render_to_wav()
	check_eq([wav.loop_mode, wav.loop_begin, wav.loop_end], [wav.LOOP_FORWARD, 17640, 88200])
	var frames := Sound.render(wav, 2.4)
	check_near(Sound.amplitude(Sound.part(frames, 0.1, 0.3), 440.0), 0.3, 0.005)
	check_near(Sound.note(Sound.part(frames, 2.1, 2.3)), 48.0, 0.02)

	wav = _song("a:a3; s:2").render_to_wav(22050)
	check_eq([wav.loop_mode, wav.mix_rate], [wav.LOOP_DISABLED, 22050])
	check_near(wav.get_length(), 0.3, 0.01)
	expect_error("mix_rate is 0")
	check_eq(_song(LOOP).render_to_wav(0), null)


func _song(text: String) -> AudioStreamBlipKitSong:
	return AudioStreamBlipKitSong.load_from_buffer(text.to_utf8_buffer())


func _start(text: String) -> AudioStreamBlipKitSongPlayback:
	var playback: AudioStreamBlipKitSongPlayback = _song(text).instantiate_playback()
	playback.start()
	return playback
