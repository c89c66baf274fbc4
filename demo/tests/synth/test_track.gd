extends "rig.gd"


func test_a_note_has_its_pitch_and_the_master_volume_as_its_peak():
	track.note = BlipKitTrack.NOTE_A_3
	track.panning = 0.5
	var frames := hear()
	check_near(Sound.hertz(frames), 440.0, 0.2)
	check_near(Sound.amplitude(frames, 440.0, 1), 0.3, 0.003)
	check_near(Sound.amplitude(frames, 440.0, 0), 0.15, 0.003)


func test_pitch_scale_and_playback_speed_move_pitch_and_tempo():
	var ticks := [0]
	track.note = BlipKitTrack.NOTE_A_3
	track.add_divider(1, func(): ticks[0] += 1)
	AudioServer.playback_speed_scale = 0.5
	var frames := hear(0.94, 3.0)
	AudioServer.playback_speed_scale = 1.0
	check_near(Sound.hertz(frames), 660.0, 0.2)
	check_near(ticks[0], 360, 1)


func test_a_stream_is_local_to_its_scene_and_has_one_playback():
	check(stream.resource_local_to_scene and stream.is_monophonic())
	check_eq(stream.instantiate_playback(), stream.instantiate_playback())
	stream.clock_rate = 120
	var copy: AudioStreamBlipKit = stored(stream, "tres")
	check_eq([copy.clock_rate, copy.resource_local_to_scene], [120, true])


func test_a_stream_can_be_made_on_another_thread():
	var thread := Thread.new()
	thread.start(func(): return AudioStreamBlipKit.new())
	check(thread.wait_to_finish().resource_local_to_scene)


func test_the_clock_rate_is_clamped_and_paces_the_dividers():
	var ticks := [0]
	track.add_divider(1, func(): ticks[0] += 1)
	for rates in [[1, 60], [100, 100], [1 << 40, 960]]:
		stream.clock_rate = rates[0]
		check_eq(stream.clock_rate, rates[1])
		ticks[0] = 0
		Sound.mix(playback, 1.0)
		check_near(ticks[0], rates[1], 10)


func test_getters_return_what_was_set_within_its_range():
	var cases := {
		note = [[60.5, 60.5], [INF, 96.0], [-0.5, -1.0], [-7.0, -1.0]],
		volume = [[0.25, 0.25], [-1.0, 0.0], [9.0, 1.0]],
		panning = [[-0.5, -0.5], [2.0, 1.0]],
		pitch = [[-12.0, -12.0], [99.0, 48.0]],
		sample_pitch = [[7.0, 7.0]],
		duty_cycle = [[0, 1], [9, 9], [1 << 40, 15]],
		phase_wrap = [[1, 2], [-4, 0]],
		volume_slide = [[30, 30], [1 << 40, 65536]],
		panning_slide = [[12, 12]],
		portamento = [[-1, 0]],
		effect_divider = [[3, 3]],
		arpeggio_divider = [[0, 0]],
		instrument_divider = [[18, 18]],
		arpeggio = [[range(10), PackedFloat32Array(range(8))]],
	}
	for property in cases:
		for pair in cases[property]:
			track.set(property, pair[0])
			check_eq(track.get(property), pair[1], property)
	track.set_tremolo(12, 2.0, 5)
	track.set_vibrato(6, -0.5)
	check_eq(track.get_tremolo(), {ticks = 12, delta = 1.0, slide_ticks = 5})
	check_eq(track.get_vibrato(), {ticks = 6, delta = -0.5, slide_ticks = 0})


func test_the_master_volume_follows_the_waveform_until_it_is_set():
	track.waveform = BlipKitTrack.WAVEFORM_NOISE
	check_near(track.master_volume, 0.15, 1e-6)
	track.master_volume = 0.5
	track.waveform = BlipKitTrack.WAVEFORM_SINE
	track.note = 57
	check_near(Sound.amplitude(hear(), 880.0), 0.5, 0.005)


func test_a_track_keeps_its_resources_and_gives_them_back():
	track.instrument = BlipKitInstrument.create_with_adsr(0, 0, 0.5, 0)
	track.custom_waveform = BlipKitWaveform.create_with_frames([1.0, -1.0])
	check_eq(track.waveform, BlipKitTrack.WAVEFORM_CUSTOM)
	check_eq(track.custom_waveform.size(), 2)
	var instrument = weakref(track.instrument)
	check(instrument.get_ref().has_envelope(BlipKitInstrument.ENVELOPE_VOLUME))

	track.instrument = null
	track.custom_waveform = null
	check_eq([track.waveform, track.custom_waveform], [BlipKitTrack.WAVEFORM_SQUARE, null])
	hear()
	await tree.process_frame
	await tree.process_frame
	check_eq(instrument.get_ref(), null, "an instrument that nothing plays is freed")


func test_a_track_survives_being_rebuilt_from_text_or_bytes():
	var track := BlipKitTrack.new()
	track.pitch = 7.0
	var bytes := var_to_bytes_with_objects(track)
	for copy in [str_to_var(var_to_str(track)), bytes_to_var_with_objects(bytes)]:
		check_eq(copy.pitch, 7.0)


func test_bad_values_are_named_and_change_nothing():
	track.note = 57
	for property in ["note", "volume", "master_volume", "panning", "pitch", "sample_pitch"]:
		expect_error("BlipKitTrack.%s: the value is NaN" % property)
		track.set(property, NAN)
	expect_error("BlipKitTrack.arpeggio: an offset is NaN")
	track.arpeggio = [12.0, NAN]
	expect_error("BlipKitTrack.set_vibrato: delta is NaN")
	track.set_vibrato(4, NAN)
	expect_error("BlipKitTrack.waveform: the value is 99; it must be one of WAVEFORM_SQUARE (0)")
	track.set("waveform", 99)
	expect_error("so set sample instead")
	track.waveform = BlipKitTrack.WAVEFORM_SAMPLE
	expect_error("BlipKitTrack.sample: the sample has no frames")
	track.sample = BlipKitSample.new()
	expect_error("BlipKitTrack.attach: stream is null")
	track.attach(null)
	check_eq(track.note, 57.0)
	check_near(Sound.amplitude(hear(), 880.0), 0.3, 0.003)


func test_a_freed_track_falls_silent_and_a_freed_stream_mutes_its_tracks():
	var other := BlipKitTrack.new()
	other.attach(stream)
	other.note = 40
	track.note = 40
	check(Sound.level(hear()) > 0.1)
	other = null
	var second := AudioStreamBlipKit.new()
	track.attach(second)
	second = null
	check_eq(track.note, -1.0)
	check(Sound.peak(hear()) < 0.005)


func test_a_track_survives_being_turned_into_text():
	var sample := BlipKitSample.new()
	sample.set_frames([0.0, 1.0, 0.0, -1.0])
	var waveform := BlipKitWaveform.create_with_frames([1.0, 0.0, -1.0])
	for settings: Dictionary in [
		{waveform = BlipKitTrack.WAVEFORM_SAWTOOTH, master_volume = 0.5, portamento = 9},
		{custom_waveform = waveform, instrument = BlipKitInstrument.create_with_adsr(1, 2, 0.5, 3)},
		{custom_waveform = waveform, waveform = BlipKitTrack.WAVEFORM_NOISE, phase_wrap = 32},
		{sample = sample, sample_pitch = 3.0, arpeggio = [0.0, 7.0], volume = 0.25},
	]:
		var original := BlipKitTrack.new()
		for property: String in settings:
			original.set(property, settings[property])
		original.note = 40.0
		original.set_vibrato(12, 0.5, 6)
		var text := var_to_str(original)
		var copy: BlipKitTrack = str_to_var(text)
		check_eq(var_to_str(copy), text)
		check_eq([copy.waveform, copy.note], [original.waveform, 40.0])
		check_eq(copy.get_vibrato(), original.get_vibrato())
		copy.waveform = BlipKitTrack.WAVEFORM_SINE
		check_near(copy.master_volume, settings.get("master_volume", 0.3), 1e-6)
