extends "res://tests/demo/scene_suite.gd"


func test_keys_play_a_chord_until_they_are_let_go() -> void:
	await open("keyboard/keyboard")
	click(button("Sine"))
	key(KEY_A, true)
	key(KEY_H, true)
	var frames := await settled(0.2)
	check(Sound.amplitude(frames, 261.6) > 0.1 and Sound.amplitude(frames, 440.0) > 0.1)
	check(Sound.amplitude(frames, 3 * 440.0) < 0.01, "a sine has no third harmonic")
	key(KEY_A, false)
	key(KEY_H, false)
	check(await listener.falls_silent())


func test_the_mouse_slides_from_a_white_key_to_a_black_one() -> void:
	await open("keyboard/keyboard")
	var piano: Control = scene.get_node("%Piano")
	var white := piano.global_position + Vector2(10, piano.size.y - 10)
	var black: Vector2 = piano.global_position + piano.key_rect(6).get_center()
	scene.get_node("%Octave").value = 4
	move_mouse(white)
	mouse(white, true)
	check_near(Sound.note(await settled(0.1)), 48.0, 0.1)
	move_mouse(black, true)
	await listener.record(0.15)
	check_near(Sound.note(await settled(0.1)), 54.0, 0.1)
	mouse(black, false)
	check(await listener.falls_silent())


func test_more_keys_than_voices_leave_no_note_hanging() -> void:
	await open("keyboard/keyboard")
	for is_down in [true, false]:
		for code in scene.get_node("%Piano").KEYCODES:
			key(code, is_down)
		check_eq(await listener.falls_silent(0.5), not is_down)


func test_the_oscilloscope_draws_the_tone() -> void:
	await open("keyboard/keyboard")
	key(KEY_H, true)
	await settled(0.1)
	var scope: Control = scene.get_node("%Oscilloscope")
	check_near(Sound.hertz(scope.trace(), Vector2.AXIS_Y), 440.0, 2.0)


func test_instruments_differ_in_whether_a_held_note_lasts() -> void:
	await open("instruments/instruments")
	click(button("Pluck"))
	var pluck := await listener.sound_of(key.bind(KEY_H, true), 0.1)
	check_near(Sound.note(Sound.part(pluck, 0.05, 0.1)), 45.0, 0.1)
	check(await listener.falls_silent())
	key(KEY_H, false)
	click(button("Bass"))
	key(KEY_H, true)
	check(not await listener.falls_silent(0.7))
	key(KEY_K, true)
	check_near(Sound.note(await settled(0.1)), 48.0, 0.1)
	key(KEY_K, false)
	check_near(Sound.note(await settled(0.1)), 45.0, 0.1)
