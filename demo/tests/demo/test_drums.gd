extends "res://tests/demo/scene_suite.gd"


func test_the_pattern_plays_until_it_is_stopped_and_keys_hit_drums() -> void:
	await open("drums/drums")
	check(Sound.peak(await listener.record(0.6)) > 0.1)
	click(button("Play"))
	await listener.record(0.4)
	check(await listener.falls_silent())
	var kick := await listener.sound_of(tap.bind(KEY_1), 0.12)
	check(await listener.falls_silent())
	var hat := await listener.sound_of(tap.bind(KEY_3), 0.02)
	check(Sound.hertz(kick) > 40.0 and Sound.hertz(kick) < 150.0, "the kick is low")
	check(Sound.hertz(hat) > 2000.0, "the hat is high")


func test_the_cells_and_the_tempo_decide_when_a_drum_sounds() -> void:
	await open("drums/drums")
	click(button("Play"))
	var grid := scene.get_node("%Grid")
	for cell: Button in grid.get_children():
		var is_wanted := cell.get_index() - 2 * 17 in [1, 4]
		if cell.button_pressed != is_wanted:
			click(cell)
	scene.get_node("%Tempo").value = 180
	await listener.record(0.2)
	check(await listener.falls_silent())
	var frames := await listener.sound_of(click.bind(button("Play")), 0.4)
	var second := Sound.onset(Sound.part(frames, 0.1, 0.4)) / AudioServer.get_mix_rate() + 0.1
	check_near(second, 3 * 60.0 / 180.0 / 4.0, 0.002)
