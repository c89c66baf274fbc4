extends "rig.gd"

const PITCH := BlipKitInstrument.ENVELOPE_PITCH
const VOLUME := BlipKitInstrument.ENVELOPE_VOLUME


func envelope(instrument: BlipKitInstrument, type: int) -> Array:
	return [
		Array(instrument.get_envelope_values(type)),
		Array(instrument.get_envelope_steps(type)),
		instrument.get_envelope_sustain_offset(type),
		instrument.get_envelope_sustain_length(type),
	]


## A WAV file with 441 Hz on the left and silence on the right, loaded with the given options.
func wav(rate: int, frames: int, options: Dictionary) -> AudioStreamWAV:
	var source := AudioStreamWAV.new()
	var data := PackedByteArray()
	data.resize(4 * frames)
	for i in frames:
		data.encode_s16(4 * i, roundi(26214.0 * sin(TAU * 441.0 * i / rate)))
	source.format = AudioStreamWAV.FORMAT_16_BITS
	source.stereo = true
	source.mix_rate = rate
	source.data = data
	var path := "user://source_%d.wav" % OS.get_process_id()
	source.save_to_wav(path)
	var loaded := AudioStreamWAV.load_from_file(path, options)
	DirAccess.remove_absolute(path)
	return loaded


func test_resources_survive_both_file_formats_and_duplication():
	var instrument := BlipKitInstrument.create_with_adsr(4, 16, 0.75, 36)
	instrument.set_envelope(PITCH, [12, 0, 3], [], -3, 9)
	var waveform := BlipKitWaveform.create_with_frames([4, -2, 1], true, 0.5)
	var sample := BlipKitSample.new()
	sample.set_frames([0.0, 0.5, -1.0, 2.0])
	var settings := {sustain_offset = 1, sustain_end = 3, repeat_mode = 3, mix_rate = 8000}
	settings.interpolation = BlipKitSample.INTERPOLATION_SMOOTH
	for property in settings:
		sample.set(property, settings[property])

	for copy in [stored.bind("tres"), stored.bind("res"), func(it): return it.duplicate()]:
		var copied: BlipKitInstrument = copy.call(instrument)
		check_eq(envelope(copied, VOLUME), [[1.0, 0.75, 0.75, 0.0], [4, 16, 240, 36], 2, 1])
		check_eq(envelope(copied, PITCH), [[12.0, 0.0, 3.0], [], 1, 2])
		check(not copied.has_envelope(BlipKitInstrument.ENVELOPE_PANNING))
		check_eq(copy.call(waveform).get_frames(), PackedFloat32Array([0.5, -0.25, 0.125]))
		var copied_sample: BlipKitSample = copy.call(sample)
		check_eq(copied_sample.get("_frames").hex_encode(), "000000400180ff7f")
		for property in settings:
			check_eq(copied_sample.get(property), settings[property], property)


func test_a_sustain_range_may_be_stored_before_its_frames():
	var sample := BlipKitSample.new()
	sample.sustain_end = 3
	sample.set_frames([0, 1, 0, -1])
	sample.sustain_offset = -4
	check_eq([sample.sustain_offset, sample.sustain_end], [1, 3])


func test_edits_reach_a_sounding_note():
	var instrument := BlipKitInstrument.new()
	var waveform := BlipKitWaveform.create_with_frames([1.0, -1.0])
	var changes := []
	instrument.changed.connect(changes.append.bind("instrument"))
	waveform.changed.connect(changes.append.bind("waveform"))
	track.custom_waveform = waveform
	track.instrument = instrument
	track.note = 45
	check_near(Sound.hertz(hear()), 440.0, 1.0)
	instrument.set_envelope(PITCH, [12.0], [], 0, 1)
	check_near(Sound.hertz(hear()), 880.0, 1.0)
	waveform.set_frames([1.0, -1.0, 1.0, -1.0])
	check_near(Sound.hertz(hear()), 1760.0, 1.0)
	check_eq(changes, ["instrument", "waveform"])


func test_every_wav_format_gives_a_sample_of_its_length_and_pitch():
	var formats := {
		AudioStreamWAV.FORMAT_8_BITS: {"force/8_bit": true},
		AudioStreamWAV.FORMAT_16_BITS: {},
		AudioStreamWAV.FORMAT_IMA_ADPCM: {"compress/mode": 1},
		AudioStreamWAV.FORMAT_QOA: {"compress/mode": 2},
	}
	for format in formats:
		var source := wav(22050, 6000, formats[format])
		check_eq(source.format, format)
		track.sample = BlipKitSample.create_with_wav(source)
		check_eq(track.sample.size(), 6000, "format %d" % format)
		check_near(track.sample.get_frames()[5012], 0.4, 0.02, "format %d" % format)
		track.note = BlipKitTrack.NOTE_C_4
		check_near(Sound.amplitude(hear(), 441.0), 0.4 * 0.6, 0.01, "format %d" % format)


func test_a_damaged_wav_is_refused():
	var source := wav(22050, 6000, {"compress/mode": 2})
	source.data = source.data.slice(0, 1001)
	expect_error("BlipKitSample.create_with_wav: the WAV's QOA data is damaged")
	check_eq(BlipKitSample.create_with_wav(source), null)
	expect_error("there are 0 frames; there must be from 2 to")
	check_eq(BlipKitSample.create_with_wav(AudioStreamWAV.new()), null)
	expect_error("wav is null")
	check_eq(BlipKitSample.create_with_wav(null), null)


func test_a_bad_envelope_is_named_and_changes_nothing():
	var instrument := BlipKitInstrument.create_with_adsr(1, 2, 0.5, 3)
	var before := envelope(instrument, VOLUME)
	var mistakes := {
		"value 1 is NaN": [VOLUME, [0.0, NAN]],
		"there are 1 steps for 2 values": [VOLUME, [0.0, 1.0], [4]],
		"step 0 is -4": [VOLUME, [1.0], [-4]],
		"the sustain range at offset 0 takes 0 ticks": [VOLUME, [1.0, 0.0], [0, 5], 0, 1],
		"kind is 4; it must be one of ENVELOPE_VOLUME (0)": [4, [1.0]],
	}
	for text in mistakes:
		expect_error("BlipKitInstrument.set_envelope: " + text)
		instrument.callv("set_envelope", mistakes[text])
	for value in [[1, 2], "loud", [[], ["x"], 0, 0]]:
		expect_error("BlipKitInstrument.envelope/volume: the value must be [steps, values")
		instrument.set("envelope/volume", value)
	check_eq(envelope(instrument, VOLUME), before)


func test_bad_frames_are_named_and_change_nothing():
	var waveform := BlipKitWaveform.create_with_frames([1.0, 0.0])
	var sample := BlipKitSample.new()
	sample.set_frames([1.0, 0.0])
	for resource in [waveform, sample]:
		expect_error("%s.set_frames: there are 1 frames" % resource.get_class())
		resource.set_frames([1.0])
		expect_error("frame 2 is inf; it must be a finite number")
		resource.set_frames([0.0, 0.0, INF])
		expect_error("the amplitude is NaN")
		resource.set_frames([0.5, 0.5], true, NAN)
		check_eq(resource.get_frames(), PackedFloat32Array([1.0, 0.0]))
	expect_error("there are 65 frames; there must be from 2 to 64")
	check_eq(BlipKitWaveform.create_with_frames(range(65)), null)
	expect_error("BlipKitSample.repeat_mode: the value is 7")
	sample.set("repeat_mode", 7)
	expect_error("BlipKitSample.mix_rate: the value is 0; it must be from 1 to 768000")
	sample.mix_rate = 0
	check_eq([sample.repeat_mode, sample.mix_rate], [0, 44100])


func test_an_instrument_can_be_copied_when_it_announces_a_change():
	var instrument := BlipKitInstrument.new()
	var copies := []
	var copy := func(): copies.append(instrument.duplicate())
	instrument.changed.connect(copy)
	instrument.set_envelope(BlipKitInstrument.ENVELOPE_PITCH, [12.0])
	instrument.changed.disconnect(copy)
	check_eq(copies[0].get_envelope_values(BlipKitInstrument.ENVELOPE_PITCH), PackedFloat32Array([12]))
