extends "res://tests/suite.gd"
## What games that were made for AudioStreamInteractive store and do.

const Clips := preload("res://tests/interactive/clips.gd")
const Sound := preload("res://tests/sound.gd")

var left := Clips.steady(Clips.LEFT, 1000)
var right := Clips.steady(Clips.RIGHT, 1000, true)


func test_a_stale_rule_and_a_bad_initial_clip_are_skipped() -> void:
	var path := "user://real_game_%d.tres" % OS.get_process_id()
	ResourceSaver.save(Clips.music([left, right]), path)
	var text := FileAccess.get_file_as_string(path)
	var rule := '{"from_time": 1, "to_time": 1, "fade_mode": 0, "fade_beats": -1.0}'
	var rules := "_transitions = {Vector2i(0, 2): %s, Vector2i(0, 1): %s}\n" % [rule, rule]
	for case: Array in [
		[text + rules, "to_clip is 2"],
		[text + "initial_clip = 5\n", "clip_index is 5"],
		[text.replace("clip_count", "initial_clip = 1\nclip_count"), "clip_index is 1"],
	]:
		FileAccess.open(path, FileAccess.WRITE).store_string(case[0])
		expect_error(case[1])
		var music: AudioStream = ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)
		check_eq(Clips.play(music).mix_audio(1.0, 1)[0], Clips.LEFT)
	DirAccess.remove_absolute(path)


func test_a_switch_after_the_end_works_if_kept_alive_and_warns_if_not() -> void:
	var music := Clips.music([left, right])
	var ended := Clips.play(music)
	ended.mix_audio(1.0, 5000)
	expect_error("Set keep_alive")
	ended.switch_to_clip(1)
	var kept := Clips.play(AudioStreamBlipKitInteractive.from_interactive(music.to_interactive()))
	check_eq(kept.mix_audio(1.0, 5000).size(), 5000)
	kept.switch_to_clip(1)
	check_eq(kept.mix_audio(1.0, 1)[0], Clips.RIGHT)


func test_the_initial_clip_is_read_at_each_start() -> void:
	var music := Clips.music([left, right])
	var playback := music.instantiate_playback()
	for clip: int in [1, 0]:
		music.initial_clip = clip
		playback.start()
		music.initial_clip = 1 - clip
		check_eq(playback.get_current_clip_index(), clip)
		check_eq(playback.mix_audio(1.0, 1)[0], [Clips.LEFT, Clips.RIGHT][clip])


func test_a_new_or_replaced_layer_joins_in_step_and_without_a_click() -> void:
	var layers := Clips.layered([Clips.steady(Clips.LEFT, 20000, true)])
	var playback := Clips.play(Clips.music([layers]))
	playback.mix_audio(1.0, 28000)
	layers.stream_count = 2
	layers.set_sync_stream(1, Clips.counter(20000, true))
	await tree.process_frame
	var frames: PackedVector2Array = playback.mix_audio(1.0, 1000)
	check_eq([frames[400].x, Clips.count_at(frames, 400)], [0.5, 8400])
	layers.set_sync_stream(0, Clips.steady(Clips.LEFT / 2.0, 20000, true))
	await tree.process_frame
	frames += playback.mix_audio(1.0, 1000)
	check_eq([frames[1400].x, Clips.count_at(frames, 1400)], [0.25, 9400])
	check_near(Clips.distance(frames, frames.slice(1)), 0.0, 0.002)
	check_near(playback.get_playback_position(), 10000.0 / Clips.RATE, 1e-6)


func test_a_wav_that_is_pitched_up_does_not_alias() -> void:
	var wav := Clips.steady(Clips.LEFT, Clips.RATE)
	var data := wav.data
	for i in Clips.RATE:
		data.encode_s16(4 * i, roundi(32000.0 * sin(TAU * 15000.0 * i / Clips.RATE)))
	wav.data = data
	for pitch: float in [1.5, 2.0, 4.0]:
		var frames := Clips.play(Clips.music([wav])).mix_audio(pitch, 9000)
		check_near(Sound.peak(frames.slice(100)), 0.0, 0.001, str(pitch))


func test_clips_without_names_are_listed_and_can_be_switched_to() -> void:
	var player := AudioStreamPlayer.new()
	var music := Clips.music([right, right])
	music.set_clip_name(1, &"")
	player.stream = music
	tree.root.add_child(player)
	var is_parameter := func(it: Dictionary) -> bool: return it.name == "parameters/switch_to_clip"
	check_eq(player.get_property_list().filter(is_parameter)[0].hint_string, ",a,Clip 1")
	player.play()
	player.set("parameters/switch_to_clip", "Clip 1")
	var playback := player.get_stream_playback()
	while playback.get_current_clip_index() != 1:
		await tree.process_frame


func test_clips_that_do_not_play_get_no_playback() -> void:
	var streams := range(60).map(func(_clip: int) -> AudioStream: return Clips.ogg())
	var music := Clips.music(streams)
	var before := Performance.get_monitor(Performance.OBJECT_COUNT)
	var playback := Clips.play(music)
	check(Performance.get_monitor(Performance.OBJECT_COUNT) - before < 10)
	playback.switch_to_clip(59)
	playback.mix_audio(1.0, 100)
	check_eq(playback.get_current_clip_index(), 59)
