extends "res://tests/suite.gd"

const Rig := preload("rig.gd")
const Sound := preload("res://tests/sound.gd")

var rig := Rig.new()
var track := rig.track


func test_each_mode_cuts_its_side() -> void:
	track.note = 45
	track.filter_cutoff = 1760.0
	var plain := _level()
	for row in [
		[BlipKitTrack.FILTER_LOW_PASS, 0.998],
		[BlipKitTrack.FILTER_BAND_PASS, 0.351],
		[BlipKitTrack.FILTER_HIGH_PASS, 0.062],
		[BlipKitTrack.FILTER_OFF, 1.0],
	]:
		track.filter_mode = row[0]
		check_near(_level() / plain, row[1], 0.005)


func test_resonance_and_the_envelope_are_heard() -> void:
	track.note = 45
	var plain := _level()
	track.filter_mode = BlipKitTrack.FILTER_LOW_PASS
	track.filter_cutoff = 110.0
	track.filter_resonance = 0.5
	track.set_filter_envelope(48.0, 0, 4, 0.5, 0)
	check_near(_level() / plain, 4.0, 0.05)


func test_bad_values_are_refused_or_clamped_and_a_reset_ends_the_filter() -> void:
	expect_error("BlipKitTrack.filter_mode: the value is 4")
	track.set(&"filter_mode", 4)
	expect_error("BlipKitTrack.filter_cutoff")
	track.filter_cutoff = NAN
	expect_error("sustain is NaN")
	track.set_filter_envelope(1.0, 1, 1, NAN, 1)
	var initial := [0, 2000.0, 0.0, 0, [0.0, 0, 0, 0.0, 0]]
	check_eq(_settings(track), initial)
	track.filter_mode = BlipKitTrack.FILTER_HIGH_PASS
	track.filter_cutoff = INF
	track.filter_resonance = 7.0
	track.filter_slide = 1 << 40
	track.set_filter_envelope(-INF, -1, 2, 9.0, 3)
	check_eq(_settings(track), [3, 20000.0, 1.0, 65536, [-120.0, 0, 2, 1.0, 3]])
	check_eq(_settings(bytes_to_var_with_objects(var_to_bytes_with_objects(track))), _settings(track))
	track.reset()
	check_eq(_settings(track), initial)


func test_byte_code_sets_all_of_it() -> void:
	var interpreter := BlipKitInterpreter.new()
	interpreter.load_byte_code(
		Rig.assemble(
			[
				[BlipKitAssembler.OP_FILTER_MODE, BlipKitTrack.FILTER_BAND_PASS],
				[BlipKitAssembler.OP_FILTER_CUTOFF, 800.0],
				[BlipKitAssembler.OP_FILTER_RESONANCE, 0.25],
				[BlipKitAssembler.OP_FILTER_SLIDE, 2.0],
				[BlipKitAssembler.OP_FILTER_ENVELOPE, [12.0, 0.5, 1.0, 0.75, 3.0]],
			]
		)
	)
	interpreter.advance(track)
	check_eq(_settings(track), [2, 800.0, 0.25, 48, [12.0, 12, 24, 0.75, 72]])
	expect_error("it must be an array of 5 numbers")
	BlipKitAssembler.new().put(BlipKitAssembler.OP_FILTER_ENVELOPE, [12.0])


func _level() -> float:
	rig.hear()
	return Sound.amplitude(rig.hear(), 440.0)


func _settings(of: BlipKitTrack) -> Array:
	var envelope := of.get_filter_envelope().values()
	return [of.filter_mode, of.filter_cutoff, of.filter_resonance, of.filter_slide, envelope]
