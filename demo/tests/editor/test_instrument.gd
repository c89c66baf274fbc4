@tool
extends "editor_suite.gd"

const Envelope := preload("res://addons/blipkit/editor/instrument/envelope.gd")
const Specimens := preload("specimens.gd")
const VOLUME := BlipKitInstrument.ENVELOPE_VOLUME
const PITCH := BlipKitInstrument.ENVELOPE_PITCH


func test_envelope_points_are_dragged_added_and_removed() -> void:
	var instrument := Specimens.instrument()
	var plot = (await inspect_saved(instrument, "points.tres")).envelopes[VOLUME].ramps
	var twice_as_wide: float = 2 * plot.x_of(1) - plot.x_of(0)
	var target := Vector2(twice_as_wide, plot.y_of(0.75))
	await check_undoable(instrument, hand.drag.bind(plot, plot.point(0), target))
	check_eq(instrument.get_envelope_values(VOLUME)[0], 0.75)
	check_eq(instrument.get_envelope_steps(VOLUME), PackedInt32Array([32, 24, 240, 48]))

	var middle := Vector2((plot.x_of(2) + plot.x_of(3)) / 2, plot.y_of(0.25))
	await check_undoable(instrument, hand.click.bind(plot, middle, MOUSE_BUTTON_LEFT, true))
	check_eq(instrument.get_envelope_values(VOLUME)[2], 0.25)
	check_eq(instrument.get_envelope_steps(VOLUME), PackedInt32Array([32, 24, 120, 120, 48]))
	check_eq(instrument.get_envelope_sustain_length(VOLUME), 2)

	await check_undoable(instrument, hand.click.bind(plot, plot.point(0), MOUSE_BUTTON_RIGHT))
	check_eq(instrument.get_envelope_steps(VOLUME), PackedInt32Array([56, 120, 120, 48]))
	check_eq(instrument.get_envelope_sustain_offset(VOLUME), 1)
	await check_saves(instrument)


func test_an_envelope_is_added_drawn_sustained_typed_and_removed() -> void:
	var instrument := BlipKitInstrument.new()
	var editor = (await inspect_saved(instrument, "steps.res")).envelopes[PITCH]
	await check_undoable(instrument, hand.press.bind(editor, "Add"))
	var plot = editor.bars
	var from := Vector2(plot.x_of(0.5), plot.y_of(-5))
	await check_undoable(
		instrument, hand.drag.bind(plot, from, Vector2(plot.x_of(4.5), plot.y_of(3)))
	)
	check_eq(instrument.get_envelope_values(PITCH), PackedFloat32Array([-5, -3, -1, 1, 3, 7]))

	var ends := [Vector2(plot.x_of(0), 5), Vector2(plot.x_of(4), 5)]
	await check_undoable(instrument, hand.drag.bindv([editor.sustain_bar] + ends))
	check_eq(instrument.get_envelope_sustain_offset(PITCH), 4)
	check_eq(instrument.get_envelope_sustain_length(PITCH), 2)

	await hand.press(editor, "Show the exact")
	await hand.enter(editor, "point", 1)
	await check_undoable(instrument, hand.enter.bind(editor, "value", 30.5))
	check_eq(instrument.get_envelope_values(PITCH)[1], 30.5)
	check(plot.high >= 30.5, "the graph makes room")
	await check_undoable(instrument, hand.enter.bind(editor, "shape", "Ramps"))
	await check_undoable(instrument, hand.enter.bind(editor, "time", 100))
	check_eq(instrument.get_envelope_steps(PITCH), PackedInt32Array([4, 100, 4, 4, 4, 4]))
	await check_saves(instrument)
	await check_undoable(instrument, hand.press.bind(editor, "Remove"))
	check(not instrument.has_envelope(PITCH))


func test_a_drag_is_heard_while_a_note_is_held() -> void:
	var instrument := BlipKitInstrument.new()
	instrument.set_envelope(PITCH, [0.0], [], 0, 1)
	var shown = await inspect(instrument)
	var keys = shown.keyboard.keys
	await hand.press(shown, "Hold")
	await hand.click(keys, keys.key_rect(9).end - Vector2(4, 4))
	await check_hears_note(45)
	var plot = shown.envelopes[PITCH].bars
	var point := Vector2(plot.x_of(0.5), plot.y_of(7))
	await hand.grab(plot, point)
	await check_hears_note(52)
	await hand.let_go(plot, point)
	await hand.undo()
	await check_hears_note(45)
	await hand.press(shown, "Hold")
	await check_falls_silent()

	keys.grab_focus()
	await hand.key(KEY_W, true)
	await check_hears_note(37)
	await hand.key(KEY_W, false)
	await check_falls_silent()


func test_letters_play_on_after_an_envelope_is_dragged_but_not_in_a_text_field() -> void:
	var instrument := BlipKitInstrument.create_with_adsr(8, 24, 0.8, 4)
	instrument.set_envelope(PITCH, [0.0], [], 0, 1)
	var shown = await inspect(instrument)
	var ramps = shown.envelopes[VOLUME].ramps
	var bars = shown.envelopes[PITCH].bars
	var on_bar := Vector2(bars.x_of(0.5), bars.y_of(0))
	var point: Vector2 = ramps.point(1)
	for drag: Array in [[ramps, point, point + Vector2(9, 0)], [bars, on_bar, on_bar]]:
		await hand.drag.callv(drag)
		await hand.key(KEY_H, true)
		await check_hears_note(45)
		await hand.key(KEY_H, false)
		await check_falls_silent()
	var field := LineEdit.new()
	shown.add_child(field)
	for elsewhere: Control in [field, EditorInterface.get_file_system_dock()]:
		await hand.click(elsewhere, Vector2(9, 9))
		await hand.key(KEY_H, true)
		check_eq(shown.keyboard.keys.lit, -1)
		await hand.key(KEY_H, false)


func test_an_instrument_is_heard_on_a_custom_waveform() -> void:
	var shown = await inspect(BlipKitInstrument.new())
	await hand.press(shown, "Hold")
	await check_hears_note(48)
	shown.waveforms.get_popup().index_pressed.emit(BlipKitTrack.WAVEFORM_CUSTOM)
	check(shown.custom_waveform.visible)
	var octave_up := BlipKitWaveform.create_with_frames([1.0, -1.0, 1.0, -1.0])
	shown.custom_waveform.edited_resource = octave_up
	shown.custom_waveform.resource_changed.emit(octave_up)
	await check_hears_note(60)
	shown.waveforms.get_popup().index_pressed.emit(BlipKitTrack.WAVEFORM_SINE)
	await check_hears_note(48)


func test_a_starter_instrument_is_heard_as_it_was_meant() -> void:
	var shown = await inspect(load("res://addons/blipkit/instruments/bass_triangle.tres"))
	check_eq(shown.keyboard.track.waveform, BlipKitTrack.WAVEFORM_TRIANGLE)
	check_eq(shown.keyboard.keys.octave, 1)


func test_the_duty_is_drawn_no_higher_than_15() -> void:
	var instrument := BlipKitInstrument.new()
	instrument.set_envelope(BlipKitInstrument.ENVELOPE_DUTY_CYCLE, [4.0])
	var plot = (await inspect(instrument)).envelopes[BlipKitInstrument.ENVELOPE_DUTY_CYCLE].bars
	await hand.click(plot, Vector2(plot.x_of(0.5), 1))
	check_eq(instrument.get_envelope_values(BlipKitInstrument.ENVELOPE_DUTY_CYCLE)[0], 15.0)
	check_eq(plot.high, 15.0)


func test_the_instrument_accepts_every_preset() -> void:
	var instrument := BlipKitInstrument.new()
	var shown = await inspect(instrument)
	for type in 4:
		var menu: MenuButton = shown.envelopes[type].presets
		for index in menu.item_count:
			var before := stored(instrument)
			await hand.choose(menu, menu.get_popup().get_item_text(index))
			check(stored(instrument) != before, menu.get_popup().get_item_text(index))


func test_the_instrument_accepts_any_run_of_edits_unchanged() -> void:
	var random := RandomNumberGenerator.new()
	random.seed = 7
	var instrument := Specimens.instrument()
	var envelope := Envelope.new(instrument.get("envelope/volume"))
	for turn in 1000:
		var count := envelope.values.size()
		var index := random.randi_range(0, count - 1)
		match random.randi_range(0, 5):
			0:
				envelope.insert(random.randi_range(0, count), 0.5, random.randi_range(0, 2))
			1 when count > 1:
				envelope.remove(index)
			2 when envelope.has_ramps():
				envelope.set_ticks(index, random.randi_range(-1, 1))
			3:
				envelope.set_sustain(index, random.randi_range(0, count + 1))
			4:
				envelope.set_ramps(random.randf() < 0.8)
			5:
				envelope.resize(random.randi_range(1, 8))
		instrument.set("envelope/volume", envelope.to_stored())
		if not check_eq(instrument.get("envelope/volume"), envelope.to_stored()):
			return
