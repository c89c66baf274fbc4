extends "res://tests/suite.gd"
## The demo's scene of interactive music.

const Clips := preload("res://tests/interactive/clips.gd")
const Sound := preload("res://tests/sound.gd")


func test_the_music_goes_through_battle_and_victory_and_back_without_clipping() -> void:
	var playback := Clips.play(load("res://scenes/interactive/music.tres"))
	var started := []
	playback.clip_started.connect(started.append)
	var frames := Sound.mix(playback, 2.0)
	playback.switch_to_clip_by_name(&"battle")
	frames += Sound.mix(playback, 4.0)
	playback.play_stinger(load("res://scenes/interactive/treasure.blip"))
	playback.switch_to_clip_by_name(&"victory")
	frames += Sound.mix(playback, 9.0)
	await tree.process_frame
	check_eq(started, [0, 3, 1, 2, 0])
	check(Sound.peak(frames) < 1.0, str(Sound.peak(frames)))
	for second in 15:
		check(Sound.level(Sound.part(frames, second, second + 1)) > 0.02, "second %d" % second)


func test_each_piece_is_a_whole_number_of_bars() -> void:
	var beats := {"explore": 32, "battle": 32, "victory": 12, "alarm": 4}
	for piece: String in beats:
		check_eq(load("res://scenes/interactive/%s.blip" % piece).beat_count, beats[piece], piece)


func test_the_buttons_steer_the_music() -> void:
	var scene: Control = load("res://scenes/interactive/adventure.tscn").instantiate()
	tree.root.add_child(scene)
	var playback: AudioStreamPlayback = scene.get_node("Music").get_stream_playback()
	await playback.beat
	scene.get_node("%Drums").button_pressed = true
	check_eq(playback.get_clip_playback(0).get_part_volume("drums"), 1.0)
	scene.get_node("%Stinger").pressed.emit()
	scene.get_node("%Battle").pressed.emit()
	await playback.clip_started
	check_eq(scene.get_node("%Clip").text, "Alarm")
