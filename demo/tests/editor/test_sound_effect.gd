@tool
extends "editor_suite.gd"


func test_an_effect_is_picked_varied_heard_and_saved_as_a_song() -> void:
	var effect := BlipKitSoundEffect.new()
	var shown = await inspect_saved(effect, "effect.tres")
	await check_undoable(effect, hand.press.bind(shown, "Laser"))
	check_eq(effect.kind, BlipKitSoundEffect.KIND_LASER)
	await check_undoable(effect, hand.press.bind(shown, "Vary"))
	await check_undoable(effect, hand.enter.bind(inspector, "seed", 12))
	await check_saves(effect)

	await check_falls_silent()
	var capture := AudioEffectCapture.new()
	capture.buffer_length = 40.0
	AudioServer.add_bus_effect(0, capture)
	await hand.press(shown, "Explosion")
	var is_heard := func():
		return Sound.peak(capture.get_buffer(capture.get_frames_available())) > 0.02
	await check_soon(is_heard, "a change plays by itself")
	AudioServer.remove_bus_effect(0, 0)

	var expected := Sound.render(effect.create_song(), 0.2)
	for path in ["res://boom.blip", "res://boom.tres"]:
		await hand.press(shown, "Save as Song")
		await hand.pick_file(shown, path)
		var song: AudioStream = await imported(path) if path.ends_with("blip") else load(path)
		check(Sound.render(song, 0.2) == expected, path + " sounds the same")
