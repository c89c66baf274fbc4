extends "res://tests/suite.gd"
## When a switch lands, where the next clip begins, and how the two fade.

const Clips := preload("res://tests/interactive/clips.gd")
const IMMEDIATE := AudioStreamBlipKitInteractive.TRANSITION_FROM_TIME_IMMEDIATE
const NEXT_BEAT := AudioStreamBlipKitInteractive.TRANSITION_FROM_TIME_NEXT_BEAT
const NEXT_BAR := AudioStreamBlipKitInteractive.TRANSITION_FROM_TIME_NEXT_BAR
const END := AudioStreamBlipKitInteractive.TRANSITION_FROM_TIME_END
const SAME := AudioStreamBlipKitInteractive.TRANSITION_TO_TIME_SAME_POSITION
const START := AudioStreamBlipKitInteractive.TRANSITION_TO_TIME_START
const PREVIOUS := AudioStreamBlipKitInteractive.TRANSITION_TO_TIME_PREVIOUS_POSITION
const SAME_BEAT := AudioStreamBlipKitInteractive.TRANSITION_TO_TIME_SAME_BEAT
const DISABLED := AudioStreamBlipKitInteractive.FADE_DISABLED
const CROSS := AudioStreamBlipKitInteractive.FADE_CROSS

var left := Clips.steady(Clips.LEFT, 132300, true)
var right := Clips.steady(Clips.RIGHT, 132300, true)


## Asks for clip 1 after `before` frames, and returns all frames from the start.
func switched(music: AudioStream, before: int, after: int, pitch := 1.0) -> PackedVector2Array:
	var playback := Clips.play(music)
	var frames := playback.mix_audio(pitch, before)
	playback.switch_to_clip(1)
	return frames + playback.mix_audio(pitch, after)


func test_each_from_time_lands_on_its_frame_at_any_pitch() -> void:
	var music := Clips.music([left, right], 100.0)
	for pitch: float in [1.0, 0.75, 1.3]:
		var seconds := {NEXT_BEAT: 0.6, NEXT_BAR: 2.4, END: 3.0}
		for from_time: int in seconds:
			Clips.cut(music, from_time)
			var frames := switched(music, 1000, 180000, pitch)
			check_eq(Clips.onset(frames), roundi(seconds[from_time] * Clips.RATE / pitch))
	Clips.cut(music, IMMEDIATE)
	check_eq(Clips.onset(switched(music, 777, 100)), 777)


func test_without_a_tempo_beats_and_bars_come_at_once() -> void:
	var music := Clips.music([left, right])
	for from_time: int in [NEXT_BEAT, NEXT_BAR]:
		Clips.cut(music, from_time)
		check_eq(Clips.onset(switched(music, 300, 100)), 300)


func test_the_beat_count_sets_the_end() -> void:
	var music := Clips.music([left, right], 120.0)
	music.set_clip_beat_count(0, 3)
	Clips.cut(music, END)
	check_eq(Clips.onset(switched(music, 10, 70000)), 66150)


func test_the_most_specific_rule_wins() -> void:
	var music := Clips.music([left, right], 120.0)
	check_eq(Clips.onset(switched(music, 10, 30000)), 22050, "the default")
	var rules := [[-1, -1, END, 132300], [-1, 1, NEXT_BAR, 88200], [0, -1, IMMEDIATE, 10]]
	for rule: Array in rules + [[0, 1, NEXT_BEAT, 22050]]:
		music.add_transition(rule[0], rule[1], rule[2], START, DISABLED, 0.0)
		check_eq(Clips.onset(switched(music, 10, 140000)), rule[3], str(rule))


func test_fade_modes() -> void:
	var music := Clips.music([left, right], 120.0)
	var halfway := [Vector2(0, 0.5), Vector2(0, 0.25), Vector2(0.25, 0.5), Vector2(0.25, 0.25)]
	for mode in 4:
		music.add_transition(0, 1, NEXT_BEAT, START, mode, 2.0)
		var frames := switched(music, 10, 70000)
		check(frames[44100].is_equal_approx(halfway[mode]), "mode %d" % mode)
		check_eq(Clips.offset(frames), 66150 if mode >= 2 else 22095)
	for to_time: int in [START, SAME]:
		music.add_transition(0, 1, NEXT_BEAT, to_time, music.FADE_AUTOMATIC, 2.0)
		check(switched(music, 10, 50000)[44100].is_equal_approx(halfway[3 - to_time]))


func test_a_fade_in_seconds_with_equal_power() -> void:
	var music := Clips.music([left, right], 120.0)
	music.add_transition(0, 1, NEXT_BEAT, START, CROSS, 1.0)
	music.set_transition_fade_unit(0, 1, music.FADE_UNIT_SECONDS)
	music.set_transition_fade_curve(0, 1, music.FADE_CURVE_EQUAL_POWER)
	var frames := switched(music, 10, 70000)
	check_eq(Clips.offset(frames), 66150)
	check(frames[44100].is_equal_approx(Vector2.ONE * sqrt(0.125)))


func test_a_cross_fade_can_finish_at_the_end() -> void:
	var music := Clips.music([Clips.steady(Clips.LEFT, 88200), right], 120.0)
	music.add_transition(0, 1, END, START, CROSS, 1.0)
	music.set_transition_overlap_end(0, 1, true)
	for asked_at: int in [10, 80000]:
		var frames := switched(music, asked_at, 90000)
		var begin := maxi(asked_at, 66150)
		check_eq(Clips.onset(frames), begin + 1)
		check(frames[(begin + 88200) >> 1].is_equal_approx(Clips.BOTH))
		check_eq(frames[88200], Clips.RIGHT)


func test_a_tail_rings_out_after_the_end() -> void:
	var music := Clips.music([Clips.steady(Clips.LEFT, 30000), right], 120.0)
	music.set_clip_beat_count(0, 1)
	Clips.cut(music, END)
	var frames := switched(music, 10, 40000)
	check_eq([Clips.onset(frames), Clips.offset(frames)], [22050, 30000])


func test_the_same_position_unless_that_is_past_the_end() -> void:
	for case: Array in [[50000, 44100], [40000, 0]]:
		var music := Clips.music([left, Clips.counter(case[0])], 120.0)
		music.add_transition(0, 1, NEXT_BEAT, SAME, DISABLED, 0.0)
		check_eq(Clips.count_at(switched(music, 30000, 20000), 44100), case[1])


func test_the_same_beat_at_another_tempo() -> void:
	for case: Array in [[4, 52920], [2, 17640]]:
		var music := Clips.music([left, Clips.counter(70560)], 120.0)
		music.set_clip_bpm(1, 150.0)
		music.set_clip_beat_count(1, case[0])
		music.add_transition(0, 1, NEXT_BEAT, SAME_BEAT, DISABLED, 0.0)
		check_eq(Clips.count_at(switched(music, 50000, 20000), 66150), case[1])


func test_the_previous_position_includes_the_fade() -> void:
	var music := Clips.music([Clips.counter(50000), left])
	music.add_transition(-1, -1, IMMEDIATE, PREVIOUS, music.FADE_OUT, 0.25)
	var playback := Clips.play(music)
	playback.mix_audio(1.0, 975)
	playback.switch_to_clip(1)
	playback.mix_audio(1.0, 20000)
	playback.switch_to_clip(0)
	check_eq(Clips.count_at(playback.mix_audio(1.0, 1), 0), 12000)


func test_a_new_request_replaces_the_waiting_one() -> void:
	var playback := Clips.play(Clips.music([left, right, left], 120.0))
	playback.switch_to_clip(1)
	playback.mix_audio(1.0, 100)
	playback.switch_to_clip_by_name(&"c")
	check_eq(Clips.onset(playback.mix_audio(1.0, 50000)), -1)
	check_eq(playback.get_current_clip_index(), 2)
	playback.switch_to_clip(1)
	playback.switch_to_clip(-1)
	check_eq(Clips.onset(playback.mix_audio(1.0, 50000)), -1)


func test_the_block_size_changes_nothing() -> void:
	var music := Clips.music([Clips.ogg(), Clips.mp3()], 333.0)
	music.add_transition(0, 1, NEXT_BEAT, SAME, CROSS, 0.7)
	var whole := switched(music, 1, 15000, 1.1)
	for block: int in [3, 127, 1000]:
		var playback := Clips.play(music)
		var frames := playback.mix_audio(1.1, 1)
		playback.switch_to_clip(1)
		while frames.size() < whole.size():
			frames.append_array(playback.mix_audio(1.1, block))
		check_eq(Clips.distance(frames, whole), 0.0)


func test_a_recording_advances_to_itself_only_by_a_rule_of_its_own() -> void:
	var music := Clips.music([Clips.counter(1000)])
	Clips.advance(music, 0, 0)
	Clips.cut(music, END)
	check_eq(Clips.offset(Clips.play(music).mix_audio(1.0, 5000), 1), 1000)
	music.add_transition(0, 0, END, START, DISABLED, 0.0)
	check_eq(Clips.count_at(Clips.play(music).mix_audio(1.0, 5000), 4400), 400)
