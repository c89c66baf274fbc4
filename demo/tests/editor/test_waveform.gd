@tool
extends "editor_suite.gd"


func test_a_waveform_is_preset_drawn_typed_and_resized() -> void:
	var waveform := BlipKitWaveform.new()
	var shown = await inspect_saved(waveform, "drawn.tres")
	await check_undoable(waveform, hand.choose.bind(shown.presets, "Triangle"))
	check_eq([0, 8, 16, 24].map(func(i): return waveform.get_frames()[i]), [0.0, 1.0, 0.0, -1.0])

	var plot = shown.plot
	var ends := [Vector2(plot.x_of(2.5), plot.y_of(-0.5)), Vector2(plot.x_of(6.5), plot.y_of(0.5))]
	await check_undoable(waveform, hand.drag.bindv([plot] + ends))
	check_eq(waveform.get_frames().slice(2, 7), PackedFloat32Array([-0.5, -0.25, 0, 0.25, 0.5]))
	await check_undoable(waveform, hand.enter.bind(shown, "level", -0.125))
	check_eq(waveform.get_frames()[6], -0.125)

	var detailed := waveform.get_frames()
	await check_undoable(waveform, hand.enter.bind(shown, "frames", 4))
	check_eq(waveform.size(), 4)
	await check_saves(waveform)
	await hand.enter(shown, "frames", 32)
	check_eq(waveform.get_frames(), detailed, "passing through 4 frames loses nothing")


func test_a_new_shape_is_heard_while_a_note_is_held() -> void:
	var shown = await inspect(BlipKitWaveform.new())
	var third_partial := func():
		var frames := await hear(0.2)
		return Sound.amplitude(frames, 3 * 523.25) / Sound.amplitude(frames, 523.25)
	await hand.choose(shown.presets, "Square")
	await hand.press(shown, "Hold")
	await check_soon(func(): return absf(await third_partial.call() - 0.333) < 0.02, "a square")
	await hand.choose(shown.presets, "Sine")
	await check_soon(func(): return await third_partial.call() < 0.01, "a sine")
	await inspect(Resource.new())
	await check_falls_silent()
