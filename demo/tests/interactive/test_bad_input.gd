extends "res://tests/suite.gd"

const Clips := preload("res://tests/interactive/clips.gd")

var left := Clips.steady(Clips.LEFT, 1000, true)


## Hides a stream inside, as a script's stream may.
class Wrapper:
	extends AudioStream

	signal instantiating

	var inner: AudioStream

	func _instantiate_playback() -> AudioStreamPlayback:
		instantiating.emit()
		return inner.instantiate_playback() if inner else null


func test_bad_edits_are_refused_and_change_nothing() -> void:
	var music := Clips.music([left, left], 120.0)
	music.add_transition(0, 1, 1, 1, 1, 1.0)
	var before := var_to_bytes_with_objects(music)
	for case: Array in [
		["set_clip_count", [64], "clip_count is 64; it must be from 0 to 63"],
		["set_initial_clip", [2], "clip_index is 2; it must be from 0 to 1"],
		["set_clip_name", [63, &"x"], "clip_index is 63; it must be from 0 to 62"],
		["set_clip_stream", [-1, left], "clip_index is -1"],
		["set_clip_stream", [0, music], "the stream of clip 0 contains this stream"],
		["set_clip_auto_advance", [0, 3], "mode is 3; it must be one of"],
		["set_clip_bpm", [0, NAN], "bpm is NaN; it must be from 0 to 10000"],
		["set_clip_bar_beats", [0, -1], "bar_beats is -1"],
		["set_clip_beat_count", [0, 1 << 40], "beat_count is 1099511627776"],
		["set_clip_pickup_beats", [0, -1.0], "beats is -1"],
		["move_clip", [0, 2], "to_index is 2"],
		["remove_clip", [2], "clip_index is 2"],
		["add_transition", [0, 2, 0, 0, 0, 1.0], "to_clip is 2; it must be CLIP_ANY"],
		["add_transition", [0, 1, 5, 0, 0, 1.0], "from_time is 5"],
		["add_transition", [0, 1, 0, 0, 0, -1.0], "fade_beats is -1"],
		["erase_transition", [1, 0], "there is no transition from 1 to 0"],
		["set_transition_fade_curve", [0, 1, 2], "curve is 2"],
	]:
		expect_error("AudioStreamBlipKitInteractive.%s: %s" % [case[0], case[2]])
		music.callv(case[0], case[1])
	check_eq(var_to_bytes_with_objects(music), before)


func test_the_getters_of_a_missing_rule_answer_as_in_godot() -> void:
	var music := Clips.music([left])
	var answers := {"from_time": 3, "to_time": 1, "fade_mode": 0, "fade_beats": -1, "filler_clip": -1}
	for setting: String in answers:
		expect_error("there is no transition from 0 to 9")
		check_eq(music.call("get_transition_" + setting, 0, 9), answers[setting])
	check(not music.has_transition(0, 9))


func test_a_bad_stored_rule_is_left_out() -> void:
	var music := Clips.music([left, left])
	var good := {"from_time": 1, "to_time": 1, "fade_mode": 0, "fade_beats": 1}
	expect_error("_transitions[(1, 0)]: to_time is of type Nil; it must be a number")
	expect_error("the key is of type String")
	music.set("_transitions", {Vector2i(1, 0): {"from_time": 1}, "x": good, Vector2i(0, 1): good})
	check_eq(music.get_transition_list(), PackedInt32Array([0, 1]))


func test_bad_requests_leave_the_waiting_one() -> void:
	var playback := Clips.play(Clips.music([left, left, null], 120.0))
	playback.switch_to_clip(1)
	for case: Array in [
		["switch_to_clip", [3], "clip_index is 3; it must be from 0 to 2"],
		["switch_to_clip", [2], "clip 2 has no stream"],
		["switch_to_clip_by_name", [&"x"], 'no clip is named "x"; the names are ["a", "b", "c"]'],
		["get_clip_playback", [-1], "clip_index is -1"],
		["get_layer_playback", [0, 0], "the stream of clip 0 is no AudioStreamSynchronized"],
		["play_stinger", [null], "stream is null"],
		["play_stinger", [left, 9], "from_time is 9"],
		["play_stinger", [left, 1, NAN], "volume_db is NaN"],
	]:
		expect_error("AudioStreamPlaybackBlipKitInteractive.%s: %s" % [case[0], case[2]])
		playback.callv(case[0], case[1])
	check_eq(playback.get_pending_clip_index(), 1)


func test_too_many_stingers() -> void:
	var playback := Clips.play(Clips.music([left]))
	expect_error("16 stingers are waiting already")
	for i in 17:
		playback.play_stinger(left)
	check_eq(playback.mix_audio(1.0, 1)[0], Clips.LEFT * 17)


func test_nothing_to_play_ends_at_once() -> void:
	for streams: Array in [[], [null], [AudioStreamWAV.new()], [AudioStreamSynchronized.new()]]:
		var playback := Clips.play(Clips.music(streams))
		playback.mix_audio(1.0, 512)
		check(not playback.is_playing(), str(streams))


func test_a_stream_without_a_playback_is_reported_once() -> void:
	var music := Clips.music([left, Wrapper.new()])
	Clips.advance(music, 0, 1)
	expect_error("clip_1/stream: the AudioStream made no playback")
	var playback := Clips.play(music)
	music.set_clip_bpm(0, 90.0)
	check_eq(playback.mix_audio(1.0, 3000).count(Clips.LEFT), 3000)


func test_a_circle_through_other_streams() -> void:
	var layers := AudioStreamSynchronized.new()
	layers.stream_count = 1
	var music := Clips.music([left, layers])
	var outer := Clips.music([music])
	expect_error("the stream of clip 0 contains this stream")
	music.set_clip_stream(0, outer)
	layers.set_sync_stream(0, music)
	var playback := Clips.play(outer)
	expect_error("the stream of clip 1 contains this stream")
	expect_error("clip 1 has no stream that can play")
	playback.get_clip_playback(0).switch_to_clip(1)
	check_eq(playback.mix_audio(1.0, 1)[0], Clips.LEFT)
	layers.set_sync_stream(0, null)


func test_a_circle_that_a_script_hides() -> void:
	var wrapper := Wrapper.new()
	var music := Clips.music([left, wrapper])
	wrapper.inner = music
	expect_error("a stream must not contain itself")
	check_eq(Clips.play(music).mix_audio(1.0, 1)[0], Clips.LEFT)
	wrapper.inner = null


func test_a_script_that_asks_for_a_playback_while_it_makes_one() -> void:
	var wrapper := Wrapper.new()
	wrapper.inner = left
	var music := Clips.music([left, null])
	var playback := Clips.play(music)
	wrapper.instantiating.connect(playback.get_clip_playback.bind(0), CONNECT_ONE_SHOT)
	expect_error("the playbacks of the clips are being made")
	music.set_clip_stream(1, wrapper)
	check(playback.get_clip_playback(1) != null)


func test_nesting_has_a_limit() -> void:
	var stream: AudioStream = left
	for depth in 8:
		stream = Clips.music([stream])
	check_eq(Clips.play(stream).mix_audio(1.0, 1)[0], Clips.LEFT)
	expect_error("streams lie more than 8 deep")
	check_eq(Clips.offset(Clips.play(Clips.music([stream])).mix_audio(1.0, 10)), 0)
