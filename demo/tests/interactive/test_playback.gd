extends "res://tests/suite.gd"
## What a playback tells, and what it can be asked beside a switch.

const BusListener := preload("res://tests/bus_listener.gd")
const Sound := preload("res://tests/sound.gd")
const Clips := preload("res://tests/interactive/clips.gd")

var left := Clips.steady(Clips.LEFT, 176400, true)
var right := Clips.steady(Clips.RIGHT, 176400, true)
var heard: Array = []


func listen(playback: AudioStreamPlayback) -> void:
	for name: String in ["clip_started", "clip_ended", "beat", "bar"]:
		playback.connect(name, func(number: int) -> void: heard.append([name, number]))
	playback.connect(
		"transition_scheduled",
		func(from: int, to: int, seconds: float) -> void: heard.append([from, to, seconds])
	)


func test_signals_come_in_order_on_the_next_frame() -> void:
	var playback := Clips.play(Clips.music([left, right], 120.0))
	listen(playback)
	playback.mix_audio(1.0, 33075)
	playback.switch_to_clip(1)
	playback.mix_audio(1.0, 40000)
	check_eq(heard, [])
	await tree.process_frame
	var before := [["clip_started", 0], ["beat", 0], ["bar", 0], ["beat", 1], [0, 1, 0.25]]
	var after := [["clip_started", 1], ["beat", 0], ["bar", 0], ["clip_ended", 0], ["beat", 1]]
	check_eq(heard, before + after)


func test_a_player_signals_on_the_main_thread_and_takes_the_parameter() -> void:
	var player := AudioStreamPlayer.new()
	player.stream = Clips.music([left, right], 600.0)
	tree.root.add_child(player)
	player.set("parameters/switch_to_clip", "b")
	player.play()
	var playback := player.get_stream_playback()
	check_eq(await playback.clip_started, 0)
	check_eq(await playback.clip_started, 1)
	check_eq(OS.get_thread_caller_id(), OS.get_main_thread_id())
	player.set("parameters/switch_to_clip", &"a")
	check_eq(await playback.clip_started, 0)
	player.play()
	check_eq(player.get_stream_playback().get_pending_clip_index(), -1, "it opens there anyway")


func test_position_beat_and_bar() -> void:
	var playback := Clips.music([left], 120.0).instantiate_playback()
	check_eq([playback.get_current_clip_index(), playback.get_current_beat()], [-1, -1])
	playback.start(1.0)
	check_eq([playback.get_current_clip_index(), playback.get_current_beat()], [0, 2])
	playback.mix_audio(1.0, 44099)
	check_eq([playback.get_current_beat(), playback.get_current_bar()], [3, 0])
	playback.mix_audio(1.0, 1)
	check_eq([playback.get_current_beat(), playback.get_current_bar()], [4, 1])
	playback.mix_audio(1.0, 88200)
	check_eq([playback.get_current_beat(), playback.get_current_bar()], [0, 0])
	check_near(playback.get_playback_position(), 0.0, 1e-9)


func test_the_time_to_a_switch_and_cancelling_it() -> void:
	var playback := Clips.play(Clips.music([left, right], 120.0))
	check_eq(playback.get_time_to_switch(), -1.0)
	playback.switch_to_clip(1)
	check_eq(playback.get_pending_clip_index(), 1)
	playback.mix_audio(2.0, 2205)
	check_near(playback.get_time_to_switch(), 0.2, 1e-9)
	playback.cancel_switch()
	check_eq([playback.get_pending_clip_index(), playback.get_time_to_switch()], [-1, -1.0])
	check_eq(playback.mix_audio(1.0, 50000).count(Clips.LEFT), 50000)


func test_an_auto_advance_can_be_cancelled_but_not_the_way_on_from_a_filler() -> void:
	var music := Clips.music([left, right, Clips.steady(Clips.LEFT, 1000)])
	Clips.advance(music, 0, 1)
	music.add_transition(0, 1, 0, 1, 0, 0.0, true, 2)
	var playback := Clips.play(music)
	playback.cancel_switch()
	check_eq(Clips.onset(playback.mix_audio(1.0, 200000)), -1)
	playback.switch_to_clip(1)
	playback.mix_audio(1.0, 100)
	check_eq(playback.get_current_clip_index(), 2)
	playback.cancel_switch()
	check_eq(Clips.onset(playback.mix_audio(1.0, 2000)), 900)


func test_a_stinger_plays_once_over_the_music() -> void:
	var playback := Clips.play(Clips.music([left], 120.0))
	playback.mix_audio(1.0, 50)
	playback.play_stinger(Clips.steady(Clips.RIGHT, 1000))
	playback.play_stinger(Clips.steady(Clips.RIGHT, 1000, true), 2, linear_to_db(0.5))
	var frames: PackedVector2Array = playback.mix_audio(1.0, 100000)
	check_eq([Clips.onset(frames), frames.count(Clips.LEFT + Clips.RIGHT)], [22000, 1000])
	check_eq([Clips.onset(frames, 1, 23000), Clips.offset(frames, 1)], [88150, 89195])
	check(frames[88150].is_equal_approx(Vector2(0.5, 0.25)))


func test_edits_during_playback_keep_the_music_going() -> void:
	var music := Clips.music([left, right], 120.0)
	var playback := Clips.play(music)
	playback.switch_to_clip(1)
	playback.mix_audio(1.0, 50)
	music.move_clip(1, 0)
	check_eq([playback.get_current_clip_index(), playback.get_pending_clip_index()], [1, 0])
	music.remove_clip(0)
	check_eq(playback.mix_audio(1.0, 30000).count(Clips.LEFT), 30000)
	music.clip_count = 2
	music.set_clip_stream(1, right)
	music.set_clip_bpm(0, 60.0)
	playback.switch_to_clip(1)
	check_eq(Clips.onset(playback.mix_audio(1.0, 30000)), 44100 - 30050)


func test_taking_away_the_current_clip_ends_the_playback() -> void:
	var music := Clips.music([left])
	var playback := Clips.play(music)
	playback.mix_audio(1.0, 50)
	music.clip_count = 0
	check_eq(Clips.offset(playback.mix_audio(1.0, 512)), 45)
	check(not playback.is_playing())


func test_threads_may_edit_and_switch_while_a_player_plays() -> void:
	var music := Clips.music([left, right, Clips.ogg()], 900.0)
	var player := AudioStreamPlayer.new()
	player.stream = music
	tree.root.add_child(player)
	player.play()
	var playback := player.get_stream_playback()
	var until := Time.get_ticks_msec() + 400
	var thread := Thread.new()
	thread.start(
		func() -> void:
			while Time.get_ticks_msec() < until:
				playback.switch_to_clip(randi() % 3)
	)
	while Time.get_ticks_msec() < until:
		music.move_clip(randi() % 3, randi() % 3)
		music.set_clip_stream(randi() % 3, Clips.steady(Clips.BOTH, 500, true))
		await tree.process_frame
	thread.wait_to_finish()
	var listener := BusListener.new()
	check(Sound.peak(await listener.record(0.1)) > 0.1, "it plays on")


func test_a_playback_that_nobody_holds_is_freed() -> void:
	var playback := Clips.play(Clips.music([Clips.ogg()]))
	var references := [weakref(playback), weakref(playback.get_clip_playback(0))]
	await tree.process_frame
	playback = null
	for i in 3:
		await tree.process_frame
	check_eq(references.map(func(it: WeakRef) -> Variant: return it.get_ref()), [null, null])
