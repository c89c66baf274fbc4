extends "res://tests/demo/scene_suite.gd"


func test_a_kind_or_a_slider_plays_the_effect_that_it_shows() -> void:
	await open("sound_effects/sound_effects")
	await listener.record(0.3)
	check(await listener.falls_silent())
	var jump := await listener.sound_of(click.bind(button("Jump")), 0.2)
	check(Sound.note(Sound.part(jump, 0.1, 0.14)) > Sound.note(Sound.part(jump, 0.0, 0.04)) + 3.0)
	check("Jump, seed 0" in scene.get_node("%Source").text)
	check(await listener.falls_silent())

	scene.get_node("%Pitch").grab_focus()
	var higher := await listener.sound_of(tap.bind(KEY_RIGHT), 0.2)
	var notes := [jump, higher].map(func(frames): return Sound.note(Sound.part(frames, 0.1, 0.14)))
	check_near(notes[1] - notes[0], 1.0, 0.3)
	click(button("Another Seed"))
	await listener.record(0.3)
	check("Jump, seed 0" not in scene.get_node("%Source").text)
