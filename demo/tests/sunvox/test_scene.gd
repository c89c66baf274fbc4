extends "res://tests/sunvox/base.gd"


func test_the_demo_scene_plays_and_its_controls_work() -> void:
	var scene: Control = load("res://scenes/sunvox/sunvox.tscn").instantiate()
	tree.root.add_child(scene)
	var line: Label = scene.get_node("%Line")
	await wait_for(func() -> bool: return line.text.to_int() >= 2, "the line advances")

	var player: AudioStreamPlayer = scene.get_node("Player")
	var playback := player.get_stream_playback()
	AudioServer.lock()
	var overtones: Array[float] = []
	for hertz: float in [14000.0, 100.0]:
		playback.start()
		scene.get_node("%Filter").value = hertz
		overtones.append(Sound.amplitude(Sound.mix(playback, 0.4).slice(-4000), 3 * 440.0))
	check(overtones[1] < overtones[0] / 4.0, "the filter closes")
	scene.get_node("%Bells").get_child(3).button_down.emit()
	check(Sound.amplitude(Sound.mix(playback, 0.05), 1760.0) > 0.05, "the bell rings")
	AudioServer.unlock()
	scene.get_node("%Speed").value = 2.0
	check_eq(player.pitch_scale, 2.0)
