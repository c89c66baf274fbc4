extends "res://tests/suite.gd"

const Files := preload("res://tests/editor/fm_files.gd")
const Rig := preload("rig.gd")
const Sound := preload("res://tests/sound.gd")

var rig := Rig.new()
var track := rig.track


func test_a_track_plays_a_patch_and_follows_its_edits() -> void:
	var patch := BlipKitFMPatch.new()
	track.fm_patch = patch
	check_eq([track.fm_patch, track.waveform], [patch, BlipKitTrack.WAVEFORM_FM])
	track.note = 45
	rig.hear()
	check_near(Sound.amplitude(rig.hear(), 440.0), 0.15, 0.002)
	patch.operator_4_multiple = 3
	patch.operator_4_total_level = 8
	rig.hear()
	check_near(Sound.amplitude(rig.hear(), 1320.0), 0.075, 0.002)
	track.fm_patch = null
	check_eq([track.fm_patch, track.waveform], [null, BlipKitTrack.WAVEFORM_SQUARE])


func test_a_tracks_effects_work_on_a_patch() -> void:
	track.fm_patch = BlipKitFMPatch.new()
	track.arpeggio = [0, 7]
	track.arpeggio_divider = 42
	track.panning = -1.0
	track.note = 45
	check_near(Sound.note(rig.hear()), 45.0, 0.05)
	var second := rig.hear()
	check_near(Sound.note(second), 52.0, 0.05)
	check_eq(Sound.level(second, 1), 0.0)
	track.arpeggio = []
	track.portamento = 240
	track.note = 57
	check_near(Sound.note(Sound.part(rig.hear(0.46), 0.42, 0.46)), 51.0, 0.1)


func test_a_number_out_of_range_is_refused() -> void:
	var patch := BlipKitFMPatch.new()
	expect_error("BlipKitFMPatch.operator_2_attack_rate: the value is 32; it must be from 0 to 31")
	patch.operator_2_attack_rate = 32
	expect_error("BlipKitFMPatch.algorithm: the value is -1")
	patch.algorithm = -1
	check_eq([patch.operator_2_attack_rate, patch.algorithm], [31, 0])
	expect_error("operator is 0; it must be from 1 to 4")
	check(not patch.is_carrier(0))
	expect_error('there is no preset "kazoo"; the presets are piano, ')
	check_eq(BlipKitFMPatch.create_with_preset("kazoo"), null)


func test_a_patch_tells_its_wiring() -> void:
	var patch := BlipKitFMPatch.new()
	patch.algorithm = 2
	check_eq(patch.get_modulators(4), PackedInt32Array([1, 3]))
	patch.algorithm = 4
	check_eq([1, 2, 3, 4].map(patch.is_carrier), [false, true, false, true])


func test_every_preset_is_stored_and_copied_whole() -> void:
	for preset in BlipKitFMPatch.get_preset_names():
		var patch := BlipKitFMPatch.create_with_preset(preset)
		var sound := _sound_of(patch)
		check(Sound.peak(sound) > 0.002, preset)
		for copy in [patch.duplicate(), Rig.stored(patch, "tres"), Rig.stored(patch, "res")]:
			check(_sound_of(copy) == sound, preset)


func test_files_buffers_and_banks_load() -> void:
	check_near(Sound.note(_sound_of(BlipKitFMPatch.load_from_buffer(Files.tfi()))), 69.0, 0.05)
	FileAccess.open("user://Bank.OPM", FileAccess.WRITE).store_string(Files.BANK)
	check_near(Sound.note(_sound_of(load("user://Bank.OPM"))), 57.0, 0.05)
	check_near(Sound.note(_sound_of(BlipKitFMPatch.load_from_file("user://Bank.OPM", 1))), 64.02, 0.05)
	var bank := BlipKitFMPatch.load_bank_from_file("user://Bank.OPM")
	check_eq(bank.map(func(patch): return patch.resource_name), ["Octave", "Fifth"])
	check_eq(BlipKitFMPatch.load_bank_from_buffer(Files.tfi()).size(), 1)


func test_a_bad_file_gives_an_error_and_no_patch() -> void:
	expect_error("index is 2; it must be from 0 to 1")
	check_eq(BlipKitFMPatch.load_from_buffer(Files.BANK.to_utf8_buffer(), 2), null)
	expect_error("these 41 bytes are no FM patch")
	check_eq(BlipKitFMPatch.load_from_buffer(Files.tfi().slice(1)), null)
	expect_error("cannot load user://none.tfi: there is no such file")
	check(BlipKitFMPatch.load_bank_from_file("user://none.tfi").is_empty())


func test_byte_code_picks_a_patch() -> void:
	var interpreter := BlipKitInterpreter.new()
	var patch := BlipKitFMPatch.load_from_buffer(Files.tfi())
	interpreter.set_fm_patch(3, patch)
	interpreter.load_byte_code(
		Rig.assemble(
			[
				[BlipKitAssembler.OP_FM_PATCH, 3],
				[BlipKitAssembler.OP_ATTACK, 21.0],
				[BlipKitAssembler.OP_STEP, 1],
			]
		)
	)
	interpreter.advance(track)
	check_eq([track.fm_patch, interpreter.get_fm_patch(3)], [patch, patch])
	check_near(Sound.note(rig.hear()), 45.0, 0.05)


func _sound_of(patch: BlipKitFMPatch) -> PackedVector2Array:
	var other := Rig.new()
	other.track.fm_patch = patch
	other.track.note = 45
	return other.hear()
