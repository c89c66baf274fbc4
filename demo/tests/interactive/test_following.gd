extends "res://tests/suite.gd"
## Switches, fades and signals follow each clip's timeline and its tempo scale.

const Clips := preload("res://tests/interactive/clips.gd")
const Sound := preload("res://tests/sound.gd")

## Four silent bars at 120 bpm, which loop.
const RESTS := "st:30; s:64; x"
const SECOND := Clips.RATE

var left := Clips.steady(Clips.LEFT, 4 * SECOND, true)
var right := Clips.steady(Clips.RIGHT, 4 * SECOND, true)


func cutting(streams: Array, from_time: int) -> AudioStreamBlipKitInteractive:
	var music := Clips.music(streams)
	Clips.cut(music, from_time)
	return music


func marked(markers: Dictionary) -> BlipKitTimeline:
	var timeline := BlipKitTimeline.new()
	for name: String in markers:
		timeline.add_marker(markers[name], name)
	return timeline


func test_a_switch_follows_a_change_of_tempo_in_a_song() -> void:
	var playback := Clips.play(cutting([Clips.song("st:30; s:8; st:15; s:56"), right], 2))
	playback.switch_to_clip(1)
	check_eq(Clips.onset(playback.mix_audio(1.0, 2 * SECOND)), 66150)


func test_a_switch_and_a_stinger_follow_a_tempo_scale_that_is_set_after_the_request() -> void:
	for is_stinger: bool in [false, true]:
		for is_of_clip: bool in [false, true]:
			for scale: float in [0.5, 2.0]:
				var playback := Clips.play(cutting([Clips.song(RESTS), right], 2))
				var song: AudioStreamPlayback = playback.get_clip_playback(0)
				if is_stinger:
					playback.play_stinger(right, 2)
				else:
					playback.switch_to_clip(1)
				playback.mix_audio(1.0, SECOND)
				(song if is_of_clip else playback).tempo_scale = scale
				# A song takes up a new tempo a few frames late, so ask it where it is.
				playback.mix_audio(1.0, 1000)
				var due := (2.0 - song.get_playback_position()) / scale * SECOND
				check_near(Clips.onset(playback.mix_audio(1.0, 3 * SECOND)), due, 0.51)
				check_near(due, SECOND / scale - 1000, 300.0)


func test_the_two_tempo_scales_multiply_and_leave_recordings_alone() -> void:
	var playback := Clips.play(cutting([Clips.song(RESTS), right], 0))
	playback.tempo_scale = 2.0
	playback.get_clip_playback(0).tempo_scale = 1.25
	playback.mix_audio(1.0, SECOND / 2)
	check_near(playback.get_beat_position(), 2.5, 1e-6)
	check_eq([playback.get_beat(), playback.get_bar()], [2, 0])
	playback.switch_to_clip(1)
	playback.mix_audio(1.0, SECOND)
	check_near(playback.get_playback_position(), 1.0, 1e-9)
	check_eq(playback.get_beat_position(), -1.0)
	expect_error("tempo_scale is 0")
	playback.tempo_scale = 0.0


func test_a_fade_in_beats_follows_a_tempo_scale_that_changes_during_it() -> void:
	var music := Clips.music([Clips.song(RESTS), right])
	music.add_transition(0, 1, 0, 1, music.FADE_CROSS, 2.0)
	var playback := Clips.play(music)
	playback.switch_to_clip(1)
	check_near(playback.mix_audio(1.0, SECOND / 2)[-1].y, 0.25, 0.001)
	playback.tempo_scale = 2.0
	check_near(playback.mix_audio(1.0, SECOND).find(Clips.RIGHT), SECOND / 4.0, 2.0)


func test_a_switch_is_timed_from_where_a_script_has_moved_the_song() -> void:
	var playback := Clips.play(cutting([Clips.song(RESTS), right], 2))
	playback.switch_to_clip(1)
	playback.mix_audio(1.0, 1000)
	playback.get_clip_playback(0).seek(5.5)
	check_eq(Clips.onset(playback.mix_audio(1.0, SECOND)), SECOND / 2)


func test_a_switch_and_the_beats_follow_a_jump_of_the_song() -> void:
	var playback := Clips.play(cutting([Clips.song(RESTS), right], 2))
	var beats := []
	playback.beat.connect(beats.append)
	playback.switch_to_clip(1)
	playback.mix_audio(1.0, 1000)
	check(playback.get_clip_playback(0).jump_to_time(5.0, 1))
	check_eq(Clips.onset(playback.mix_audio(1.0, 2 * SECOND)), 66150 - 1000)
	await tree.process_frame
	check_eq(beats, [0, 10, 11])


func test_a_rule_leaves_on_one_marker_and_lands_on_another() -> void:
	var music := cutting([left, Clips.counter(SECOND)], 4)
	music.set_clip_timeline(0, marked({"early": 0.25, "exit": 0.5}))
	music.set_clip_timeline(1, marked({"entry": 0.2}))
	music.set_transition_from_marker(-1, -1, "exit")
	music.set_transition_to_marker(-1, -1, "entry")
	var playback := Clips.play(music)
	var told := []
	playback.marker_reached.connect(func(name: String, time: float) -> void: told.append([name, time]))
	playback.switch_to_clip(1)
	var frames: PackedVector2Array = playback.mix_audio(1.0, SECOND)
	check_eq([Clips.onset(frames), Clips.count_at(frames, SECOND / 2)], [SECOND / 2, 8820])
	await tree.process_frame
	check_eq(told, [["early", 0.25], ["exit", 0.5], ["entry", 0.2]])


func test_an_edit_of_a_timeline_reaches_a_switch_that_waits() -> void:
	var music := cutting([left, right], 2)
	music.set_clip_timeline(0, BlipKitTimeline.new())
	var playback := Clips.play(music)
	playback.switch_to_clip(1)
	playback.mix_audio(1.0, 100)
	music.get_clip_timeline(0).add_meter(0, 3)
	check_eq(Clips.onset(playback.mix_audio(1.0, 2 * SECOND)), 66150 - 100)


func test_the_timeline_property_takes_a_song_and_the_figures_come_first() -> void:
	var music := Clips.music([left])
	check_eq(music.get_effective_clip_timeline(0), null)
	music.set("clip_0/timeline", Clips.song("st:30; s:8; st:15; s:56"))
	check_eq(music.get_effective_clip_timeline(0).get_bpm_at(1.5), 240.0)
	music.set_clip_bpm(0, 90.0)
	check_eq(music.get_effective_clip_timeline(0).get_bpm_at(1.5), 90.0)
	expect_error("the AudioStreamWAV has no timeline")
	music.set("clip_0/timeline", left)
	check_eq(music.get_clip_timeline(0).get_bpm_at(1.5), 240.0)


func test_a_pickup_puts_its_downbeat_on_the_switch() -> void:
	var music := Clips.music([left, right], 120.0)
	Clips.cut(music, 2)
	music.set_clip_pickup_beats(1, 1.0)
	var playback := Clips.play(music)
	var frames := PackedVector2Array()
	# A game may ask in every frame.
	for i in 20:
		playback.switch_to_clip(1)
		frames += playback.mix_audio(1.0, 4400)
	frames += playback.mix_audio(1.0, 1000)
	check_eq([Clips.onset(frames), Clips.offset(frames)], [66150, 88245])
	check_eq([playback.get_current_clip_index(), playback.get_beat(), playback.get_bar()], [1, 1, 1])


func test_one_object_tells_of_every_pass_of_a_song_that_advances_to_itself() -> void:
	for ending: String in ["", "; x"]:
		for is_layer: bool in [false, true]:
			var song := Clips.song("st:15; a:c3; s:15; r; s:1" + ending)
			var music := cutting([Clips.layered([song]) if is_layer else song], 3)
			Clips.advance(music, 0, 0)
			var playback := Clips.play(music)
			var find: Callable = (
				playback.get_layer_playback.bind(0, 0) if is_layer else playback.get_clip_playback.bind(0)
			)
			var clip: AudioStreamPlayback = find.call()
			var beats := []
			clip.beat.connect(func(beat: int, _time: float) -> void: beats.append(beat))
			for i in 13:
				playback.mix_audio(1.0, 13230)
				await tree.process_frame
				check(find.call() == clip and clip.is_playing())
				check_near(wrapf(clip.get_playback_position() - 0.3 * (i + 1), -0.5, 0.5), 0.0, 1e-6)
			playback.start()
			playback.mix_audio(1.0, 13230)
			await tree.process_frame
			check_eq(beats, range(18).map(func(it: int) -> int: return it % 4))


func test_a_call_returns_to_the_held_clip() -> void:
	var music := Clips.music([Clips.counter(SECOND), left])
	music.add_transition(0, 1, 0, 1, 0, 0.0, false, -1, true)
	music.add_transition(1, 0, 0, music.TRANSITION_TO_TIME_PREVIOUS_POSITION, 0, 0.0)
	var playback := Clips.play(music)
	expect_error("no clip is held")
	playback.return_to_hold()
	playback.mix_audio(1.0, 8003)
	playback.switch_to_clip(1)
	playback.mix_audio(1.0, 1000)
	check_eq(playback.get_held_clip_index(), 0)
	playback.return_to_hold()
	check_eq(Clips.count_at(playback.mix_audio(1.0, 100), 0), 8048)
	check_eq(playback.get_held_clip_index(), -1)


func test_the_heard_position_trails_the_mix_and_does_not_go_back() -> void:
	var player := AudioStreamPlayer.new()
	player.stream = Clips.music([Clips.song("st:30; s:6400")])
	tree.root.add_child(player)
	player.play()
	var playback := player.get_stream_playback()
	var heard := 0.0
	while heard < 0.5:
		await tree.process_frame
		playback.tempo_scale = 1.0 + heard
		var now: float = playback.get_heard_position()
		check(now >= heard and now <= playback.get_playback_position() + 1e-5, "%s, %s" % [heard, now])
		heard = now


func test_a_sunvox_clip_loops_to_its_own_loop_point_and_stays_one_object() -> void:
	var walk: AudioStreamSunVox = load("res://scenes/sunvox/lantern_walk.sunvox").duplicate()
	walk.loop = true
	var from := walk.get_length() - 0.2
	var alone := Clips.play(walk, from)
	var playback := Clips.play(cutting([walk], 0), from)
	var clip: AudioStreamPlayback = playback.get_clip_playback(0)
	Sound.mix(alone, 0.5)
	Sound.mix(playback, 0.5)
	check_near(playback.get_playback_position(), alone.get_playback_position(), 1e-4)
	playback.switch_to_clip(0)
	Sound.mix(playback, 0.1)
	check_eq(playback.get_clip_playback(0), clip)
	check_near(clip.get_playback_position(), 0.1, 1e-4)
