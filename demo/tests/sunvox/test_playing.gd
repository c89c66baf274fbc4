extends "res://tests/sunvox/base.gd"


func test_play_stop_and_rewind() -> void:
	compose({0: A4, 4: A5})
	check_eq([sv.end_of_song(0), sv.rewind(0, 4), sv.play(0), sv.end_of_song(0)], [1, 0, 0, 0])
	check_tone(listen(0.1), 880.0)
	check_eq(sv.play_from_beginning(0), 0)
	check_tone(listen(0.1), 440.0)
	check_eq([sv.stop(0), sv.end_of_song(0)], [0, 1])
	listen(0.05)
	check_eq(Sound.peak(listen(0.05)), 0.0)


func test_a_song_loops_unless_it_stops_by_itself() -> void:
	compose({0: A4}, 2)
	sv.play(0)
	listen(3 * LINE)
	check_eq([sv.get_autostop(0), sv.end_of_song(0)], [0, 0])
	check_eq([sv.set_autostop(0, 1), sv.get_autostop(0)], [0, 1])
	listen(2 * LINE)
	check_eq(sv.end_of_song(0), 1)


func test_a_pause_loses_no_frame() -> void:
	compose()
	sv.play(0)
	var unbroken := listen(0.2)
	compose()
	sv.play(0)
	var heard := listen(0.1)
	check_eq(sv.pause(0), 0)
	check_eq(Sound.peak(listen(0.1)), 0.0)
	check_eq(sv.resume(0), 0)
	check(heard + listen(0.1) == unbroken)


func test_sync_resume_waits_for_another_slot_s_effect() -> void:
	_let_slot_1_wait_for_line_2()
	sv.play(0)
	check_near(Sound.onset(listen(3 * LINE)), 2 * LINE_FRAMES, 64)


func test_a_wait_for_sync_outlasts_a_resume_and_another_slot_s_edit() -> void:
	_let_slot_1_wait_for_line_2()
	sv.resume(1)
	sv.set_module_ctl_value(0, 1, VOLUME, 100)
	sv.play(0)
	check_near(Sound.onset(listen(3 * LINE)), 2 * LINE_FRAMES, 64)


func test_a_pause_outlasts_two_stops_once_a_wait_for_sync_is_over() -> void:
	_let_slot_1_wait_for_line_2()
	sv.play(0)
	listen(3 * LINE)
	for method: String in ["pause", "stop", "stop", "play_from_beginning"]:
		check_eq(sv.call(method, 1), 0)
	check_eq(Sound.peak(listen(0.1)), 0.0)
	sv.resume(1)
	check_tone(listen(0.1), 440.0)


func test_volume_scales_the_sound_and_returns_the_old_one() -> void:
	compose()
	sv.play(0)
	var full := Sound.peak(listen(0.1))
	check_eq([sv.volume(0, 64), sv.volume(0, -1), sv.volume(0, -1)], [256, 64, 64])
	check_near(Sound.peak(listen(0.1)), full / 4.0, 0.002)


func test_events_play_notes_and_set_controllers() -> void:
	var tone := compose({})
	check_eq(sv.send_event(0, 3, A5, 129, tone, 0, 0, 0), 0)
	check_tone(listen(0.1), 880.0)
	sv.send_event(0, 0, 0, 0, tone, VOLUME + 1, 0, 0x2000)
	sv.send_event(0, 0, 0, 0, -1, 0, 0x1F, 90)
	sv.send_event(0, 3, Sunvox.NOTECMD_NOTE_OFF, 0, -1, 0, 0, 0)
	listen(0.05)
	check_eq([sv.get_module_ctl_value(0, tone, VOLUME), sv.get_song_bpm(0)], [64, 90])
	check_eq(Sound.peak(listen(0.05)), 0.0)


func test_an_event_waits_for_its_time() -> void:
	var tone := compose({})
	check_eq(sv.set_event_t(0, 1, 1000 + sv.get_ticks_per_second()), 0)
	sv.send_event(0, 0, A4, 129, tone, 0, 0, 0)
	check_eq(sv.audio_callback(512, 0, 1000).count(0), 4096)
	check(sv.audio_callback(512, 0, 1000 + sv.get_ticks_per_second()).count(0) < 1000)


func test_the_line_and_the_level_follow_the_sound() -> void:
	compose({0: A5})
	sv.play(0)
	listen(3.4 * LINE)
	OS.delay_msec(1)
	listen(0.01)
	check_eq(sv.get_current_line(0), 3)
	check_near(sv.get_current_line2(0), 3.4, 0.2)
	var levels := []
	for i in 20:
		OS.delay_msec(1)
		listen(0.0013)
		levels.append(sv.get_current_signal_level(0, i % 2))
	check_near(levels.max(), 255 * Sound.peak(listen(0.01)), 20)


func test_tempo_length_and_the_time_map() -> void:
	compose({}, 4, {2: [0x0F, 3]})
	check_eq([sv.get_song_bpm(0), sv.get_song_tpl(0), sv.get_song_length_lines(0)], [125, 6, 4])
	check_eq(sv.get_song_length_frames(0), 3 * LINE_FRAMES)
	var starts := sv.get_time_map(0, 0, 4, Sunvox.SV_TIME_MAP_FRAMECNT)
	check_eq(starts, PackedInt64Array([0, 5292, 10584, 13230]))
	check_eq(sv.get_time_map(0, 0, 4, Sunvox.SV_TIME_MAP_SPEED)[3], 125 | 3 << 16)
	check_eq([sv.set_song_name(0, "Größe ♪"), sv.get_song_name(0)], [0, "Größe ♪"])


func test_the_scope_shows_a_module_s_sound() -> void:
	var tone := compose()
	sv.play(0)
	listen(0.1)
	OS.delay_msec(1)
	listen(0.01)
	var frames := PackedVector2Array()
	for sample in sv.get_module_scope2(0, tone, 0, 2000):
		frames.append(Vector2.ONE * sample)
	check_eq(frames.size(), 2000)
	check_tone(frames, 440.0)


## Slot 1 holds a tone, and slot 0 a silent song with the sync effect.
func _let_slot_1_wait_for_line_2() -> void:
	compose()
	var song := sv.save_to_memory(0)
	compose({}, 8, {2: [0x33, 0]})
	sv.load_from_memory(sv.acquire_slot(), song)
	sv.pause(1)
	sv.play(1)
	check_eq(sv.sync_resume(1), 0)
