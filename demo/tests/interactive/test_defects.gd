extends "res://tests/suite.gd"
## One test for each fault of Godot's own AudioStreamInteractive.

const Clips := preload("res://tests/interactive/clips.gd")

var left := Clips.steady(Clips.LEFT, 88200, true)
var right := Clips.steady(Clips.RIGHT, 88200, true)


func test_beats_and_bars_are_not_early() -> void:
	var ogg := Clips.ogg()
	ogg.bpm = 600.0
	ogg.bar_beats = 4
	for case: Array in [[1, 4410], [2, 17640]]:
		var music := Clips.music([ogg, right])
		Clips.cut(music, case[0])
		var playback := Clips.play(music)
		playback.mix_audio(1.0, 512)
		playback.switch_to_clip(1)
		playback.mix_audio(1.0, case[1] - 512)
		check_eq(playback.get_current_clip_index(), 0)
		playback.mix_audio(1.0, 1)
		check_eq(playback.get_current_clip_index(), 1)


func test_auto_advance_is_not_early_in_either_order() -> void:
	var music := Clips.music([Clips.steady(Clips.LEFT, 3000), Clips.steady(Clips.RIGHT, 2000)])
	Clips.advance(music, 0, 1)
	Clips.advance(music, 1, 0)
	var frames := Clips.play(music).mix_audio(1.0, 6000)
	check_eq([Clips.onset(frames), Clips.onset(frames, 0, 3000)], [3000, 5000])


func test_a_filler_forces_no_fade_in() -> void:
	for mode: int in [0, 2]:
		var music := Clips.music([left, right, Clips.steady(Clips.LEFT, 3000)])
		music.add_transition(0, 1, 0, 1, mode, 0.01, true, 2)
		var playback := Clips.play(music)
		playback.switch_to_clip(1)
		var frames: PackedVector2Array = playback.mix_audio(1.0, 4000)
		check_eq([frames[2999], frames[3000]], [Clips.LEFT, Clips.RIGHT])


func test_a_filler_keeps_the_auto_advance_and_the_return_to_hold() -> void:
	for mode: int in [1, 2]:
		var short := Clips.steady(Clips.RIGHT, 1000)
		var music := Clips.music([left, short, short])
		music.set_clip_auto_advance(1, mode)
		music.add_transition(0, 1, 0, 1, 0, 0.0, true, 2, true)
		var playback := Clips.play(music)
		playback.switch_to_clip(1)
		check_eq(Clips.onset(playback.mix_audio(1.0, 4000), 0, 100), 2000)


func test_return_to_hold_works_from_the_first_time() -> void:
	var music := Clips.music([left, right, Clips.steady(Clips.BOTH, 1000)])
	music.set_clip_auto_advance(2, music.AUTO_ADVANCE_RETURN_TO_HOLD)
	Clips.cut(music, 0)
	music.add_transition(-1, 2, 0, 1, 0, 0.0, false, -1, true)
	var playback := Clips.play(music)
	for home: int in [0, 1, 0]:
		playback.switch_to_clip(home)
		playback.mix_audio(1.0, 100)
		playback.switch_to_clip(2)
		playback.mix_audio(1.0, 1001)
		check_eq(playback.get_current_clip_index(), home)


func test_a_clip_moves_to_itself_without_a_gap() -> void:
	var music := Clips.music([left], 120.0)
	music.add_transition(0, 0, 1, 1, music.FADE_CROSS, 1.0)
	var playback := Clips.play(music)
	playback.mix_audio(1.0, 50)
	playback.switch_to_clip(0)
	var steady := Clips.play(music).mix_audio(1.0, 50000)
	check_near(Clips.distance(playback.mix_audio(1.0, 50000), steady), 0.0, 1e-6)
	check_near(playback.get_playback_position(), 28000.0 / Clips.RATE, 1e-9)


func test_entering_a_clip_that_fades_out_does_not_cut_it() -> void:
	var music := Clips.music([left, right])
	music.add_transition(-1, -1, 0, 1, music.FADE_CROSS, 0.2)
	var playback := Clips.play(music)
	var frames := PackedVector2Array()
	for i in 12:
		playback.switch_to_clip((i + 1) % 2)
		frames += playback.mix_audio(1.0, 1500)
	check_near(Clips.distance(frames, frames.slice(1)), 0.0, 0.0003)


func test_pitch_scale_start_offset_seek_position_and_loop_count() -> void:
	var music := Clips.music([Clips.counter(44100, true), Clips.counter(44100)])
	var playback := Clips.play(music, 0.2)
	check_eq(Clips.count_at(playback.mix_audio(2.0, 22050), 100), 9020)
	check_near(playback.get_playback_position(), 0.2, 1e-9)
	check_eq(playback.get_loop_count(), 1)
	playback.switch_to_clip(1)
	playback.mix_audio(1.0, 44100 - 10)
	playback.seek(0.4)
	check_eq(Clips.count_at(playback.mix_audio(1.0, 100), 60), 17700)
	check_eq(playback.get_current_clip_index(), 1)


func test_finished_fires_after_the_last_signal() -> void:
	var player := AudioStreamPlayer.new()
	player.stream = Clips.music([Clips.steady(Clips.LEFT, 8000)])
	tree.root.add_child(player)
	player.play()
	var ended := []
	player.get_stream_playback().connect("clip_ended", ended.append)
	await player.finished
	await tree.process_frame
	check_eq(ended, [0])


func test_a_looping_wav_stops_after_its_end_and_as_a_filler() -> void:
	var loop := Clips.steady(Clips.LEFT, 2000, true)
	for mode: int in [0, 1]:
		for uses_filler: bool in [false, true]:
			var music := Clips.music([loop, right, loop])
			music.add_transition(0, 1, 3, 1, mode, 0.01, uses_filler, 2)
			var playback := Clips.play(music)
			playback.switch_to_clip(1)
			check_eq(Clips.offset(playback.mix_audio(1.0, 9000)), 4045 if uses_filler else 2045)


func test_a_restart_opens_on_the_initial_clip() -> void:
	var playback := Clips.play(Clips.music([left, right]))
	playback.switch_to_clip(1)
	playback.mix_audio(1.0, 100)
	playback.stop()
	playback.start()
	check_eq(playback.get_current_clip_index(), 0)
	check_eq(playback.mix_audio(1.0, 1)[0], Clips.LEFT)


func test_the_end_asked_for_in_a_tail_comes_at_once() -> void:
	var music := Clips.music([Clips.steady(Clips.LEFT, 40000), right], 120.0)
	music.set_clip_beat_count(0, 1)
	Clips.cut(music, 3)
	var playback := Clips.play(music)
	playback.mix_audio(1.0, 30000)
	playback.switch_to_clip(1)
	check_eq(Clips.onset(playback.mix_audio(1.0, 512)), 0)


func test_a_clip_that_ends_in_a_block_leaves_no_stale_samples() -> void:
	var music := Clips.music([Clips.steady(Clips.LEFT, 700), right])
	music.add_transition(0, 1, 0, 1, music.FADE_OUT, 1.0)
	var playback := Clips.play(music)
	playback.switch_to_clip(1)
	var frames: PackedVector2Array = playback.mix_audio(1.0, 3000)
	check_eq(frames.slice(700).count(Clips.RIGHT), 2300)


func test_a_restart_after_a_clip_was_nulled_is_silent() -> void:
	var music := Clips.music([left, right])
	var playback := Clips.play(music)
	playback.mix_audio(1.0, 100)
	music.set_clip_stream(0, null)
	playback.start()
	check_eq(Clips.offset(playback.mix_audio(1.0, 512)), 0)
	check(not playback.is_playing())


func test_edits_leave_no_dangling_indices() -> void:
	var music := Clips.music([left, right, left, right])
	music.initial_clip = 3
	Clips.advance(music, 0, 3)
	music.add_transition(0, 1, 0, 1, 0, 0.0, true, 3)
	music.add_transition(3, -1, 0, 1, 0, 0.0)
	music.move_clip(3, 2)
	check_eq([music.initial_clip, music.get_transition_filler_clip(0, 1)], [2, 2])
	check_eq(music.get_transition_list(), PackedInt32Array([0, 1, 2, -1]))
	music.clip_count = 2
	check_eq([music.initial_clip, music.get_clip_auto_advance(0)], [0, 0])
	check_eq(music.get_transition_list(), PackedInt32Array([0, 1]))
	check(not music.is_transition_using_filler_clip(0, 1))


func test_waits_follow_the_playback_speed_scale() -> void:
	var music := Clips.music([left, right], 120.0)
	var playback := Clips.play(music)
	playback.switch_to_clip(1)
	AudioServer.playback_speed_scale = 2.0
	check_eq(Clips.onset(playback.mix_audio(1.0, 20000)), 11025)
	AudioServer.playback_speed_scale = 1.0
