extends "res://tests/sunvox/base.gd"
## The timeline, the signals and the heard position.


func test_the_timeline_has_the_beats_and_the_notes() -> void:
	var stream := stream_of({0: A4, 2: 128, 6: A5}, 16, {4: [0x1F, 250]})
	var timeline := stream.get_timeline()
	check_eq([timeline.get_bpm_at(0.0), timeline.get_bpm_at(0.5)], [125.0, 250.0])
	check_near(timeline.get_time_of_beat(2.0), 6 * LINE, 1e-9)
	var notes := timeline.get_notes(0.0, 99.0)
	var facts := func(note): return [note.part, note.key, note.velocity]
	check_eq(notes.map(facts), [["Tone", 69.0, 1.0], ["Tone", 81.0, 1.0]])
	check_near(notes[0].duration, 2 * LINE, 1e-9)
	check_near(notes[1].time, 5 * LINE, 1e-9)
	check_eq(stream.get_part_names(), PackedStringArray(["Tone"]))
	timeline.add_tempo(0.0, 60.0)
	check_eq(stream.bpm, 125.0, "an edit does not reach the song")
	stream.bpm = 60.0
	check_near(stream.get_timeline().get_beat_at(1.0), 1.0, 1e-9)


func test_signals_come_in_order_across_a_loop_and_a_seek_at_any_pitch() -> void:
	var stream := stream_of({0: A4, 1: 128, 6: A5}, 8, {7: [0x31, 4]})
	stream.loop = true
	check_near(stream.get_loop_offset(), 4 * LINE, 1e-9)
	for pitch: float in [1.0, 1.37]:
		var playback: AudioStreamPlaybackSunVox = stream.instantiate_playback()
		var told := _listen_to(playback)
		playback.start()
		Sound.mix(playback, 9.5 * LINE / pitch, pitch)
		check_eq([playback.get_beat(), playback.get_bar()], [1, 0])
		check_near(playback.get_beat_position(), 5.5 / 4, 0.001)
		playback.seek(5.9 * LINE)
		Sound.mix(playback, 0.5 * LINE, pitch)
		await wait_for(func(): return told.size() >= 10, "the signals come")
		var expected := (
			"bar 0 at 0, beat 0 at 0, on 69 at 0, off 69 at 1, beat 1 at 4, on 81 at 6, "
			+ "off 81 at 8, looped 1 at 4, beat 1 at 4, on 81 at 6"
		)
		check_eq(", ".join(told), expected)


func test_the_last_note_ends_with_the_song() -> void:
	var playback: AudioStreamPlaybackSunVox = stream_of({3: A4}, 4).instantiate_playback()
	var told := _listen_to(playback)
	playback.start()
	Sound.mix(playback, 1.0)
	await wait_for(func(): return told.size() >= 4, "the signals come")
	check_eq(", ".join(told), "bar 0 at 0, beat 0 at 0, on 69 at 3, off 69 at 4")


func test_the_heard_position_rises_behind_the_mixed_one() -> void:
	var player := AudioStreamPlayer.new()
	player.stream = stream_of({}, 1000)
	tree.root.add_child(player)
	player.play(1.0)
	var playback: AudioStreamPlaybackSunVox = player.get_stream_playback()
	var last := 1.0
	var deadline := Time.get_ticks_msec() + 10000
	while last < 1.3 and Time.get_ticks_msec() < deadline:
		var heard := playback.get_heard_position()
		check(heard >= last and heard <= playback.get_playback_position() + 0.001, str(heard))
		last = heard
		await tree.process_frame
	check(last >= 1.3)
	player.stop()


func _listen_to(playback: AudioStreamPlaybackSunVox) -> Array[String]:
	var told: Array[String] = []
	var tell := func(number: float, time: float, what: String) -> void:
		told.append("%s %d at %s" % [what, number, String.num(time / LINE, 5).trim_suffix(".0")])
	for name: String in ["beat", "bar", "looped"]:
		playback.connect(name, tell.bind(name))
	playback.note_started.connect(func(_part, key, _velocity, time): tell.call(key, time, "on"))
	playback.note_ended.connect(func(_part, key, time): tell.call(key, time, "off"))
	return told
