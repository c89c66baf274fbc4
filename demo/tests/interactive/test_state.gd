extends "res://tests/suite.gd"
## Saved games.

const Clips := preload("res://tests/interactive/clips.gd")
const Sound := preload("res://tests/sound.gd")

const TWO_PARTS := "st:30\n[track:sine:low; a:a2; s:64; x]\n[track:sine:high; a:a4; s:64; x]"

var music: AudioStreamBlipKitInteractive
var layers := Clips.layered([Clips.song(TWO_PARTS), Clips.song(TWO_PARTS)])


## A playback in clip b, which holds clip a and waits for a bar to go back there.
func advanced() -> AudioStreamPlayback:
	music = Clips.music([Clips.counter(Clips.RATE), layers, Clips.steady(Clips.LEFT, 9000)])
	music.add_transition(0, 1, 0, 1, 0, 0.0, false, -1, true)
	music.add_transition(1, 0, 2, music.TRANSITION_TO_TIME_PREVIOUS_POSITION, 0, 0.0)
	var playback := Clips.play(music)
	playback.tempo_scale = 1.25
	playback.get_layer_playback(1, 0).set_part_volume("high", 0.25)
	layers.set_sync_stream_volume(1, -INF)
	Sound.mix(playback, 0.2)
	playback.switch_to_clip(1)
	Sound.mix(playback, 0.4)
	playback.return_to_hold()
	Sound.mix(playback, 0.1)
	return playback


func test_a_state_goes_through_json_and_plays_on_alike() -> void:
	var first := advanced()
	var state: Dictionary = JSON.parse_string(JSON.stringify(first.get_state()))
	var expected := Sound.mix(first, 1.5)
	for when: String in ["before the start", "after the start", "while it plays"]:
		layers.set_sync_stream_volume(1, 0.0)
		var second := music.instantiate_playback()
		if when != "before the start":
			second.start()
		if when == "while it plays":
			second.get_layer_playback(1, 0).set_part_volume("low", 0.0)
			Sound.mix(second, 0.1)
		check(second.restore_state(state))
		if when == "before the start":
			second.start()
		check_eq([second.get_current_clip_index(), second.get_held_clip_index()], [1, 0], when)
		check_eq([second.get_pending_clip_index(), second.tempo_scale], [0, 1.25], when)
		var frames := Sound.mix(second, 1.5)
		for hertz: float in [220.0, 880.0]:
			var level := Sound.amplitude(Sound.part(expected, 0.2, 0.8), hertz)
			check_near(Sound.amplitude(Sound.part(frames, 0.2, 0.8), hertz), level, level * 0.02, when)
		check_eq([second.get_current_clip_index(), second.get_held_clip_index()], [0, -1], when)
		check_near(second.get_playback_position(), first.get_playback_position(), 1e-4, when)


func test_a_state_in_a_filler_goes_on_to_the_destination() -> void:
	var left := Clips.steady(Clips.LEFT, 3000)
	music = Clips.music([left, Clips.steady(Clips.RIGHT, 3000), left])
	music.add_transition(0, 1, 0, 1, 0, 0.0, true, 2)
	var first := Clips.play(music)
	first.switch_to_clip(1)
	first.mix_audio(1.0, 1000)
	var second := Clips.play(music)
	second.restore_state(first.get_state())
	check_eq(Clips.onset(second.mix_audio(1.0, 3000)), 2000)


func test_a_clip_that_has_moved_is_found_by_its_name() -> void:
	var state: Dictionary = advanced().get_state()
	music.move_clip(1, 2)
	var playback := Clips.play(music)
	check(playback.restore_state(state))
	check_eq(playback.get_current_clip_index(), 2)


func test_a_state_that_does_not_fit_changes_nothing() -> void:
	var short := Clips.layered([Clips.steady(Clips.LEFT, 99)])
	for case: Array in [
		[func() -> void: music.remove_clip(1), 'needs clip 1, named "b"'],
		[func() -> void: music.set_clip_stream(1, short), "which now lasts only"],
		[func() -> void: layers.stream_count = 1, "needs a layer 1 in clip 1"],
		[func() -> void: layers.set_sync_stream(0, Clips.song("s:999")), 'needs a part "high"'],
	]:
		layers.stream_count = 2
		var state: Dictionary = advanced().get_state()
		case[0].call()
		var playback := Clips.play(music)
		expect_error(case[1])
		check(not playback.restore_state(state))
		check_eq([playback.get_current_clip_index(), playback.tempo_scale], [0, 1.0])


func test_a_damaged_state_is_refused() -> void:
	var playback := advanced()
	var state: Dictionary = playback.get_state()
	for damage: Dictionary in [
		{"version": 2},
		{"clip": 3},
		{"position": NAN},
		{"tempo_scale": "fast"},
		{"clips": [1, 2, 3]},
		{"pending_reason": "none"},
	]:
		expect_error("restore_state: ")
		check(not playback.restore_state(state.merged(damage, true)))
	check_eq(playback.get_state(), state)
