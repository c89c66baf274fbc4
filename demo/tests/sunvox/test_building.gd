extends "res://tests/sunvox/base.gd"


func test_modules_are_added_linked_and_removed() -> void:
	var tone := compose()
	var echo := sv.sv_new_module(0, "Echo", "Hall", 0, 0, 0)
	check_eq([sv.find_module(0, "Hall"), sv.find_module(0, "Nothing")], [echo, -1])
	check(sv.get_number_of_modules(0) > echo)
	check_eq([sv.get_module_type(0, echo), sv.get_module_name(0, echo)], ["Echo", "Hall"])
	check_eq([sv.connect_module(0, tone, echo), sv.connect_module(0, tone, echo)], [0, 0])
	check_eq(sv.get_module_inputs(0, echo), PackedInt32Array([tone]), "linking twice keeps the link")
	check_eq(sv.get_module_outputs(0, tone), PackedInt32Array([0, echo]))
	var flags := sv.get_module_flags(0, echo)
	check_eq(flags & 0xFF, Sunvox.SV_MODULE_FLAG_EXISTS | Sunvox.SV_MODULE_FLAG_EFFECT)
	check(flags & Sunvox.SV_MODULE_INPUTS_MASK != 0)
	check_eq(sv.disconnect_module(0, tone, 0), 0)
	check_eq(sv.get_module_outputs(0, tone), PackedInt32Array([echo]))
	check_eq([sv.sv_remove_module(0, echo), sv.remove_module(0, tone)], [0, 0])
	check_eq([sv.get_module_flags(0, echo), sv.get_module_name(0, tone)], [0, ""])


func test_a_module_keeps_its_looks() -> void:
	var tone := compose()
	check_eq(sv.get_module_xy(0, tone), PackedInt32Array([100, -200]))
	check_eq(sv.set_module_xy(0, tone, -5, 7), 0)
	check_eq([sv.set_module_color(0, tone, 0x123456), sv.set_module_name(0, tone, "Lead")], [0, 0])
	sv.load_from_memory(0, sv.save_to_memory(0))
	check_eq(sv.get_module_xy(0, tone), PackedInt32Array([-5, 7]))
	check_eq([sv.get_module_color(0, tone), sv.get_module_name(0, tone)], [0x123456, "Lead"])


func test_tuning_moves_the_pitch() -> void:
	var tone := compose()
	check_eq([sv.set_module_relnote(0, tone, -11), sv.set_module_finetune(0, tone, -256)], [0, 0])
	check_eq(sv.get_module_finetune(0, tone), PackedInt32Array([-256, -11]))
	sv.play(0)
	check_tone(listen(0.2), 220.0)


func test_a_drawn_waveform_is_played() -> void:
	var tone := compose()
	var points := sv.get_module_curve(0, tone, 0)
	check_eq(points.size(), 32)
	for i in 32:
		points[i] = 0.5 if i % 16 < 8 else -0.5
	check_eq(sv.set_module_curve(0, tone, 0, points), 0)
	check_near(sv.get_module_curve(0, tone, 0)[8], -0.5, 0.01)
	sv.set_module_ctl_value(0, tone, WAVEFORM, 4)
	sv.play(0)
	var frames := listen(0.1).slice(500)
	check_near(Sound.level(frames), Sound.peak(frames), 0.01, "it is a square")


func test_controllers_describe_themselves_in_three_scales() -> void:
	var tone := compose()
	check_eq(sv.get_number_of_module_ctls(0, tone), 10)
	check_eq(sv.get_module_ctl_name(0, tone, PANNING), "Panning")
	check_eq(sv.set_module_ctl_value(0, tone, PANNING, -64, 2), 0)
	var expected := [[0, 64, 256], [0, 0x2000, 0x8000], [-128, -64, 128]]
	for scale in 3:
		var found := [
			sv.get_module_ctl_min(0, tone, PANNING, scale),
			sv.get_module_ctl_value(0, tone, PANNING, scale),
			sv.get_module_ctl_max(0, tone, PANNING, scale),
		]
		check_eq(found, expected[scale])
	check_eq(sv.get_module_ctl_offset(0, tone, PANNING), -128)
	check_eq([sv.get_module_ctl_type(0, tone, PANNING), sv.get_module_ctl_type(0, tone, 1)], [0, 1])
	check(sv.get_module_ctl_group(0, tone, 5) > sv.get_module_ctl_group(0, tone, VOLUME))


func test_a_controller_takes_exactly_the_value_given() -> void:
	compose()
	var filter := sv.new_module(0, "Filter", "Filter", 0, 0, 0)
	var wrong := []
	for hertz in range(0, 14001, 97):
		sv.set_module_ctl_value(0, filter, 1, hertz)
		if sv.get_module_ctl_value(0, filter, 1) != hertz:
			wrong.append(hertz)
	check_eq(wrong, [])


func test_a_unit_widens_the_range_of_the_next_controller() -> void:
	compose()
	var echo := sv.new_module(0, "Echo", "Echo", 0, 0, 0)
	sv.set_module_ctl_value(0, echo, 5, 1)
	sv.set_module_ctl_value(0, echo, 3, 333)
	check_eq(sv.get_module_ctl_value(0, echo, 3), 333)


func test_the_file_check_takes_every_value_that_a_controller_does() -> void:
	var types := (
		"ADSR,Amplifier,Analog generator,Compressor,Ctl2Note,DC Blocker,Delay,Distortion,DrumSynth,"
		+ "Echo,EQ,Feedback,FFT,Filter,Filter Pro,Flanger,FM,FMX,Generator,Glide,Input,Kicker,LFO,"
		+ "Loop,MetaModule,Modulator,MultiCtl,MultiSynth,Pitch Detector,Pitch shifter,Pitch2Ctl,"
		+ "Reverb,Sampler,Smooth,Sound2Ctl,SpectraVoice,Velocity2Ctl,Vibrato,Vocal filter,"
		+ "Vorbis player,WaveShaper"
	)
	compose()
	for type in types.split(","):
		var module := sv.new_module(0, type, type, 0, 0, 0)
		var count := sv.get_number_of_module_ctls(0, module)
		for end: Callable in [sv.get_module_ctl_min, sv.get_module_ctl_max]:
			# The second pass has the ranges that the units of the first have led to.
			for i in 2 * count:
				sv.set_module_ctl_value(0, module, i % count, end.call(0, module, i % count, 0))
			check(AudioStreamSunVox.load_from_buffer(sv.save_to_memory(0)) != null, type)
		sv.remove_module(0, module)


func test_a_saved_song_has_every_controller_change() -> void:
	var tone := compose()
	for i in 2000:
		sv.set_module_ctl_value(0, tone, VOLUME, i % 200)
	sv.load_from_memory(sv.acquire_slot(), sv.save_to_memory(0))
	check_eq(sv.get_module_ctl_value(1, tone, VOLUME), 199)


func test_patterns_are_added_cloned_moved_and_removed() -> void:
	compose()
	var verse := sv.new_pattern(0, -1, 8, -32, 3, 5, 1, "Verse")
	var clone := sv.new_pattern(0, verse, 13, 0, 0, 0)
	check_eq([sv.find_pattern(0, "Verse"), sv.find_pattern(0, "Nothing")], [verse, -1])
	check(sv.get_number_of_patterns(0) > clone)
	check_eq([sv.get_pattern_x(0, verse), sv.get_pattern_y(0, verse)], [8, -32])
	check_eq([sv.get_pattern_tracks(0, clone), sv.get_pattern_lines(0, clone)], [3, 5])
	check_eq([sv.set_pattern_name(0, verse, "A"), sv.get_pattern_name(0, clone)], [0, "A"])
	check_eq([sv.set_pattern_xy(0, clone, 20, 0), sv.get_song_length_lines(0)], [0, 25])
	check_eq([sv.remove_pattern(0, verse), sv.get_pattern_lines(0, clone)], [0, 0])


func test_a_pattern_shrinks_and_grows() -> void:
	compose()
	for size: Array in [[32, 64], [1, 3], [32, 64], [5, 64], [32, 2]]:
		check_eq(sv.set_pattern_size(0, 0, size[0], size[1]), 0)
		check_eq([sv.get_pattern_tracks(0, 0), sv.get_pattern_lines(0, 0)], size)
		check_eq(sv.load_from_memory(sv.acquire_slot(), sv.save_to_memory(0)), 0)
	sv.set_pattern_size(0, 0, -1, 7)
	check_eq([sv.get_pattern_data(0, 0).size(), sv.get_pattern_data(0, 0)[31].size()], [32, 7])


func test_events_read_back_as_they_were_written() -> void:
	var tone := compose()
	check_eq(sv.set_pattern_event(0, 0, 1, 6, A5, 100, tone, 3, 0x11, 0x1234), 0)
	var event := {"note": A5, "vel": 100, "module": tone, "ctl": 3, "effect": 0x11, "ctl_val": 0x1234}
	check_eq(sv.get_pattern_event(0, 0, 1, 6), event)
	check_eq(sv.get_pattern_data(0, 0)[1][6], event)
	check_eq(sv.get_pattern_data(0, 0)[1][5].module, -1)


func test_a_muted_pattern_is_silent() -> void:
	compose()
	check_eq([sv.pattern_mute(0, 0, 1), sv.pattern_mute(0, 0, -1)], [0, 1])
	sv.play(0)
	check_eq(Sound.peak(listen(0.1)), 0.0)
	check_eq(sv.pattern_mute(0, 0, 0), 1)
	sv.play_from_beginning(0)
	check_tone(listen(0.1), 440.0)


func test_a_pattern_can_be_removed_while_it_plays() -> void:
	compose({1: A4}, 2)
	var other := sv.new_pattern(0, -1, 0, 32, 1, 2)
	sv.play(0)
	listen(0.01)
	check_eq(sv.remove_pattern(0, other), 0)
	check(Sound.peak(listen(1.0).slice(-2 * LINE_FRAMES)) > 0.1, "the song loops on")
