extends "res://tests/suite.gd"

const RenderTune := preload("res://render_tune.gd")
const Sound := preload("res://tests/sound.gd")
const Tune := preload("res://scenes/bytecode/tune.gd")
const STEP := Tune.STEP_TICKS / 240.0


func test_the_chime_plays_its_four_notes_alone() -> void:
	var tune := Tune.new()
	var frames := Sound.render(tune.stream, 4 * STEP)
	var notes := [45, 52, 50, 57]
	for i in notes.size():
		check_near(Sound.note(_step(frames, i)), notes[i], 0.1)


func test_the_melody_and_the_bass_enter_after_the_chime() -> void:
	var openings := {"Melody": {8: 50, 11: 45, 14: 53}, "Bass": {8: 14, 12: 21, 14: 26}}
	for part in openings:
		var frames := _solo(part, 16 * STEP)
		check_near(Sound.onset(frames) / AudioServer.get_mix_rate(), 8 * STEP, 0.005, part)
		for step in openings[part]:
			check_near(Sound.note(_step(frames, step)), openings[part][step], 0.15, part)


func test_every_part_sounds() -> void:
	for part in Tune.new().tracks:
		check(Sound.peak(_solo(part, 12 * STEP)) > 0.03, part)


func test_every_part_loops_after_sixteen_bars() -> void:
	var track := BlipKitTrack.new()
	var byte_code := Tune.new().byte_code
	byte_code.erase("Chime")
	for part in byte_code:
		var interpreter := BlipKitInterpreter.new()
		interpreter.step_ticks = 1
		interpreter.load_byte_code(byte_code[part], "loop")
		var waits: int = byte_code[part].get_listing().get_slice("loop:", 1).count("STEP")
		var steps := 0
		for wait in waits:
			steps += interpreter.advance(track)
		check_eq(steps, 16 * Tune.BAR_STEPS, part)


func test_the_rendered_file_is_loud_and_does_not_clip() -> void:
	var wav := RenderTune.render()
	check_near(wav.get_length(), Tune.SECONDS, 0.001)
	var peak := Sound.peak(Sound.render(wav, Tune.SECONDS))
	check(peak > 0.4 and peak < 0.95, "peak %f" % peak)


func _solo(part: String, seconds: float) -> PackedVector2Array:
	var tune := Tune.new()
	for other in tune.tracks:
		if other != part:
			tune.tracks[other].detach()
	return Sound.render(tune.stream, seconds)


func _step(frames: PackedVector2Array, step: int) -> PackedVector2Array:
	return Sound.part(frames, (step + 0.3) * STEP, (step + 0.9) * STEP)
