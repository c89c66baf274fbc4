extends "res://tests/suite.gd"
## A song's timeline, its note signals, the heard position, and effects that borrow its parts.

const Sound := preload("res://tests/sound.gd")

## Two beats at 120 bpm, then 240.
const FASTER := "st:30; [track:sqr:lead; a:c3; s:4; r; s:4; st:15; v:51; a:a3; s:2; r; s:22; x]"
const DUET := "[track:sine:lead; a:a3; s:64; x] [track:sine:bass; a:a1; s:64; x]"


func test_a_timeline_follows_the_tempo_and_lists_the_notes() -> void:
	var timeline := _song(FASTER).get_timeline()
	check_eq([timeline.get_bpm_at(0.9), timeline.get_bpm_at(1.0)], [120.0, 240.0])
	check_eq([timeline.get_time_of_bar(1), timeline.get_beat_at(1.125)], [1.5, 2.5])
	check_eq([timeline.get_bar_at(2.0), timeline.get_bar_beats_at(2.0)], [1.5, 4.0])
	check_eq(timeline.get_notes(0.0, 1.0), [_note(60.0, 1.0, 0.0, 0.5)])
	var second := timeline.get_notes(1.0, INF)[0]
	check_eq([second.key, second.time, second.duration], [69.0, 1.0, 0.125])
	check_near(second.velocity, 0.2, 1e-6)
	check_eq(timeline.get_notes(2.0, 0.0), [])


func test_editing_a_timeline_leaves_the_song_and_overrides_reach_it() -> void:
	var song := _song(FASTER)
	var edited := song.get_timeline()
	edited.add_tempo(0.0, 60.0)
	check_eq(edited.get_time_of_beat(3), 2.25)
	check_eq(edited.get_notes(0.0, 9.0), song.get_timeline().get_notes(0.0, 9.0))
	check_eq(song.get_timeline().get_bpm_at(0.0), 120.0)
	song.bpm = 90.0
	song.bar_beats = 3
	check_eq(song.get_timeline().get_time_of_bar(1), 2.0)


func test_a_timeline_is_built_in_any_order_and_survives_saving() -> void:
	var timeline := _song(FASTER).get_timeline()
	timeline.add_meter(2, 3.5)
	timeline.add_meter(0, 3)
	timeline.add_marker(2.0, "[b]end")
	timeline.add_marker(0.5, "verse")
	for path in ["user://timeline.tres", "user://timeline.res"]:
		ResourceSaver.save(timeline, path)
		var loaded: BlipKitTimeline = ResourceLoader.load(
			path, "", ResourceLoader.CACHE_MODE_IGNORE
		)
		check_eq(loaded.get_time_of_bar(3), 1.0 + 7.5 * 0.25)
		check_eq(
			loaded.get_markers(), [{"name": "verse", "time": 0.5}, {"name": "[b]end", "time": 2.0}]
		)
		check_eq(loaded.get_notes(0.0, 9.0), timeline.get_notes(0.0, 9.0))


func test_a_timeline_refuses_bad_values_and_fills_in_new_entries() -> void:
	var timeline := BlipKitTimeline.new()
	expect_error("bpm is 0")
	timeline.add_tempo(0.0, 0.0)
	expect_error("bar is -1")
	timeline.add_meter(-1, 4)
	expect_error("time is NaN")
	timeline.add_marker(NAN, "x")
	expect_error("beat is inf")
	timeline.get_time_of_beat(INF)
	check_eq([timeline.tempos, timeline.meters, timeline.markers], [[], [], []])
	timeline.set("tempos", [{"bpm": 90}, {}])
	check_eq(timeline.tempos, [{"beat": 0.0, "bpm": 90.0}, {"beat": 4.0, "bpm": 90.0}])


func test_notes_and_beats_are_told_in_order_across_the_loop() -> void:
	var playback := _start(FASTER)
	var told := []
	playback.note_started.connect(func(part, key, _level, time): told.append([part, key, time]))
	playback.note_ended.connect(func(_part, key, time): told.append(["end", key, time]))
	playback.bar.connect(func(index, time): told.append(["bar", index, time]))
	Sound.mix(playback, 1.6)
	playback.seek(0.99)
	Sound.mix(playback, 0.1)
	playback.seek(1.4)
	Sound.mix(playback, 0.05)
	await tree.process_frame
	await tree.process_frame
	check_eq(told.slice(0, 3), [["bar", 0, 0.0], ["lead", 60.0, 0.0], ["end", 60.0, 0.5]])
	check_eq(told.slice(3, 6), [["lead", 69.0, 1.0], ["end", 69.0, 1.125], ["bar", 1, 1.5]])
	check_eq([told[6], told[7][0], told.size()], [["lead", 69.0, 1.0], "end", 8])
	check_near(told[7][2], 1.09, 1e-6)


func test_the_heard_position_trails_the_mix_and_goes_back_only_at_the_loop() -> void:
	var player := AudioStreamPlayer.new()
	player.stream = _song("a:c3; s:5; x")
	tree.root.add_child(player)
	player.play()
	var playback: AudioStreamBlipKitSongPlayback = player.get_stream_playback()
	var positions := [playback.get_heard_position()]
	while playback.get_loop_count() < 3:
		await tree.process_frame
		positions.append(playback.get_heard_position())
	var steps_back := range(1, positions.size()).filter(
		func(i): return positions[i] < positions[i - 1]
	)
	check(steps_back.size() <= 3 and positions.min() >= 0.0 and positions.max() <= 0.5)
	var distinct := {}
	for position: float in positions:
		distinct[position] = true
	# The driver has mixed about 17 times by now.
	check(distinct.size() > mini(25, positions.size() / 2), "it moves between mixes")


func test_any_stream_borrows_a_part_for_as_long_as_it_sounds() -> void:
	var beep := _song("w:sine; a:a6; s:4")
	for effect: AudioStream in [beep, beep.render_to_wav()]:
		var playback := _start(DUET)
		Sound.mix(playback, 0.2)
		check(playback.play_effect(effect, ["lead"], -6.0206))
		var frames := Sound.mix(playback, 0.7)
		var during := Sound.part(frames, 0.02, 0.38)
		check_near(Sound.amplitude(during, 440.0), 0.0, 0.002)
		check_near(Sound.amplitude(during, 3520.0), 0.15, 0.005)
		check_near(Sound.amplitude(during, 110.0), 0.3, 0.005)
		var end := 0.41 if effect == beep else effect.get_length() + 0.01
		check_near(Sound.amplitude(Sound.part(frames, end, end + 0.1), 440.0), 0.3, 0.005)


func test_a_jump_to_a_marker_waits_for_the_bar_and_is_told() -> void:
	var playback := _start("bpm:128; w:noise; s:64; mark:finale; a:c4; s:16")
	var told := []
	playback.marker_reached.connect(func(name, time): told.append([name, time]))
	var frames := Sound.mix(playback, 0.1)
	check(playback.jump_to_marker("finale", playback.FADE_NEXT_BAR))
	frames += Sound.mix(playback, 2.0)
	check_near(Sound.onset(frames, 0.02), 1.875 * AudioServer.get_mix_rate() + 15, 2)
	await tree.process_frame
	await tree.process_frame
	check_eq(told, [["finale", 7.5]])


func test_an_unknown_part_or_marker_changes_nothing() -> void:
	var playback := _start(DUET)
	expect_error('it must be one of ["lead", "bass"]')
	check(not playback.play_effect(_song("a:c4; s:9"), ["lead", "drums"]))
	expect_error("stream is null")
	check(not playback.play_effect(null))
	expect_error('name is "boss"')
	check(not playback.jump_to_marker("boss"))
	check_near(Sound.amplitude(Sound.mix(playback, 0.2), 440.0), 0.3, 0.005)


func _note(key: float, velocity: float, time: float, duration: float) -> Dictionary:
	return {"part": "lead", "key": key, "velocity": velocity, "time": time, "duration": duration}


func _song(text: String) -> AudioStreamBlipKitSong:
	var song := AudioStreamBlipKitSong.new()
	song.source = text
	return song


func _start(text: String) -> AudioStreamBlipKitSongPlayback:
	var playback := _song(text).instantiate_playback()
	playback.start()
	return playback
