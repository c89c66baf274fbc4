extends "res://tests/sunvox/base.gd"

## Godot is handed this much silence after the end.
const PADDING := 64


func test_a_stream_equals_the_library_s_own_render() -> void:
	var stream: AudioStreamSunVox = load("res://scenes/sunvox/lantern_walk.sunvox")
	compose()
	sv.load_from_memory(0, stream.data)
	check_near(stream.get_length() * RATE, sv.get_song_length_frames(0), 2)
	sv.play_from_beginning(0)
	var seconds := stream.get_length() + 1.0
	var expected := listen(seconds)
	check(Sound.peak(expected) > 0.1)
	check(Sound.render(stream, seconds) == expected, "every frame is the same, past the loop")


func test_the_length_and_the_tempo_are_the_song_s() -> void:
	var stream := stream_of({}, 32, {0: [0x1F, 150]})
	check_near(stream.get_length(), 3.2, 1e-9)
	check_eq([stream.get_bpm(), stream.get_beat_count(), stream.get_bar_beats()], [150.0, 8, 4])
	check_eq([stream.has_loop(), stream.get_song_name()], [false, "Test tune"])
	check_eq(Sound.render(stream, 9.0).size(), sv.get_song_length_frames(0) + PADDING)


func test_properties_are_checked_and_stored() -> void:
	var stream := stream_of()
	stream.loop = true
	stream.bpm = 62.5
	stream.bar_beats = 3
	check_refused(stream.set_bpm.bind(NAN), "bpm is NaN")
	check_refused(stream.set_beat_count.bind(-1), "beat_count is -1")
	ResourceSaver.save(stream, "user://sunvox_stream.tres")
	for copy: AudioStreamSunVox in [stream.duplicate(), load("user://sunvox_stream.tres")]:
		check_eq([copy.loop, copy.bpm, copy.beat_count, copy.bar_beats], [true, 62.5, 2, 3])
		check_tone(Sound.render(copy, 0.1), 440.0)
	DirAccess.remove_absolute("user://sunvox_stream.tres")
	stream.bpm = 0.0
	check_eq(stream.bpm, 125.0)


func test_overrides_have_a_song_s_limits_and_outlast_its_data() -> void:
	var stream := stream_of()
	check_refused(stream.set_bpm.bind(10000.5), "at most 10000")
	check_refused(stream.set_bar_beats.bind(1000001), "at most 1000000")
	check_refused(stream.set_beat_count.bind(1000001), "at most 1000000")
	stream.bpm = 10000.0
	stream.bar_beats = 1000000
	stream.data = stream_of({}, 32, {0: [0x1F, 150]}).data
	check_eq([stream.bpm, stream.bar_beats, stream.beat_count], [10000.0, 1000000, 8])
	stream.bpm = 0.0
	var copy: AudioStreamSunVox = stream.duplicate()
	copy.data = stream_of({}, 16, {0: [0x1F, 90]}).data
	check_eq([copy.bpm, copy.bar_beats, copy.beat_count], [90.0, 1000000, 4], "the rest follow")
	var empty := AudioStreamSunVox.new()
	empty.bpm = 77.0
	empty.data = copy.data
	check_eq(empty.bpm, 77.0)


func test_a_stream_without_a_song_ends_at_once() -> void:
	var stream: AudioStreamSunVox = AudioStreamSunVox.new().duplicate()
	check_eq([stream.get_length(), Sound.render(stream, 1.0).size()], [0.0, PADDING])


func test_a_loop_wraps_the_position_and_can_be_turned_off() -> void:
	var stream := stream_of({0: A4, 2: A5}, 4)
	stream.loop = true
	var playback := _started(stream)
	Sound.mix(playback, 8 * LINE)
	check_eq([playback.get_loop_count(), playback.get_playback_position()], [2, 0.0])
	check_tone(Sound.mix(playback, LINE), 440.0)
	check_near(playback.get_playback_position(), LINE, 1e-6)
	stream.loop = false
	check_eq(Sound.mix(playback, 1.0).size(), 3 * LINE_FRAMES + PADDING)
	check(not playback.is_playing())


func test_the_line_follows_jumps_stops_and_tempo_changes() -> void:
	var notes := {0: A4, 1: A5, 2: A4, 4: A4, 5: A5, 6: A4}
	var cases := [{1: [0x31, 4], 6: [0x31, 5]}, {2: [0x30, 0]}, {2: [0x0F, 3], 5: [0x1F, 97]}]
	for effects: Dictionary in cases:
		var stream := stream_of(notes, 7, effects)
		stream.loop = true
		var playback := _started(stream)
		var checked := 0
		for i in 150:
			var line := playback.get_current_line()
			var frames := Sound.mix(playback, 0.03)
			if playback.get_current_line() == line and line in notes:
				checked += 1
				check_tone(frames, 880.0 if notes[line] == A5 else 440.0, "%s: %d" % [effects, line])
		check(checked > 50 and playback.get_loop_count() >= 4)


func test_a_seek_lands_on_its_frame_with_the_tempo_of_that_line() -> void:
	var stream := stream_of({6: A5}, 8, {1: [0x1F, 250]})
	var onset := Sound.onset(Sound.render(stream, 1.0))
	var playback := _started(stream)
	for seconds: float in [0.3, 0.05, 0.333, 0.0]:
		playback.seek(seconds)
		check_near(Sound.onset(Sound.mix(playback, 0.45 - seconds)), onset - seconds * RATE, 3)
		check_near(playback.get_playback_position(), 0.45, 0.0001)


func test_a_start_past_the_end_wraps_or_ends() -> void:
	var stream := stream_of({0: A4, 4: A5})
	check_eq(Sound.render(stream, 1.0, 1e300).size(), PADDING)
	stream.loop = true
	check_tone(Sound.render(stream, 0.1, 12 * LINE), 880.0)


func test_a_restart_undoes_everything() -> void:
	var playback := _started(stream_of({0: A4}, 8, {3: [0x1F, 300]}))
	var first := Sound.mix(playback, 0.5)
	playback.set_controller(1, WAVEFORM, 1)
	playback.note_on(1, A5)
	Sound.mix(playback, 0.05)
	playback.start(0.0)
	check(Sound.mix(playback, 0.5) == first)


func test_the_pitch_scale_moves_pitch_and_tempo() -> void:
	var stream := stream_of()
	for scale: float in [0.25, 0.9, 2.0, 7.0]:
		var frames := Sound.mix(_started(stream), 9.0, scale)
		check_tone(frames.slice(0, 4000), 440.0 * scale)
		check_near(frames.size() - PADDING, 8 * LINE_FRAMES / scale, 1.0)
	var playback := _started(stream)
	Sound.mix(playback, 0.2, 1.5)
	check_near(playback.get_playback_position(), 0.3, 1e-5)


func test_playbacks_are_independent_of_each_other_and_of_the_singletons() -> void:
	var stream := stream_of({0: A4, 1: A5})
	var one := _started(stream)
	var alone := Sound.mix(one, 0.1) + Sound.mix(one, 0.1)
	one = _started(stream)
	var other := _started(stream)
	var heard := Sound.mix(one, 0.1)
	other.set_controller(1, VOLUME, 0)
	check_eq(Sound.peak(Sound.mix(other, 0.3).slice(1000)), 0.0)
	sv.deinit()
	check(heard + Sound.mix(one, 0.1) == alone)


func test_notes_and_controllers_reach_the_modules() -> void:
	var playback := _started(stream_of({}, 32))
	var tone := playback.find_module("Tone")
	var panning := playback.find_controller(tone, "Panning")
	check_eq([tone, panning, playback.find_module("Nothing")], [1, PANNING, -1])
	check(playback.note_on(tone, A4) and playback.note_on(tone, A5, 65, 1))
	var chord := Sound.mix(playback, 0.1)
	check(Sound.onset(chord) < 64, "they sound in the next block")
	check_near(Sound.amplitude(chord, 880.0) / Sound.amplitude(chord, 440.0), 0.5, 0.02)
	check(playback.note_off(0) and playback.set_controller(tone, panning, -128))
	playback.set_controller(tone, playback.find_controller(tone, "Mode"), 0)
	var left := Sound.mix(playback, 0.1).slice(1000)
	check_tone(left, 880.0)
	check(Sound.level(left, 1) < 0.001)
	check_refused(playback.note_on.bind(9, A4), "module is 9; it must be from 0 to")
	check_refused(playback.note_on.bind(tone, 131), "note is 131")
	check_refused(playback.note_off.bind(32), "track is 32")
	check_refused(playback.set_controller.bind(tone, panning, 129), "from -128 to 128")


func test_the_last_state_wins_when_nothing_mixes_for_long() -> void:
	var playback := _started(stream_of({}, 32))
	for i in 5000:
		playback.note_on(1, 20 + i % 30, 129, i % 3)
		playback.set_controller(1, VOLUME, i % 2)
	playback.note_off(0)
	playback.note_off(1)
	playback.note_on(1, A5, 129, 2)
	playback.set_controller(1, VOLUME, 200)
	var frames := Sound.mix(playback, 0.2).slice(2000)
	check_near(Sound.amplitude(frames, 880.0), Sound.peak(frames), 0.03, "one note alone")
	check(Sound.peak(frames) > 0.1)


func _started(stream: AudioStreamSunVox) -> AudioStreamPlaybackSunVox:
	var playback: AudioStreamPlaybackSunVox = stream.instantiate_playback()
	playback.start()
	return playback
