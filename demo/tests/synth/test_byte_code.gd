extends "rig.gd"

var interpreter := BlipKitInterpreter.new()


func test_byte_code_plays_from_a_divider():
	var code := assemble(
		[
			"unused",
			[BlipKitAssembler.OP_MUTE],
			"tune",
			[BlipKitAssembler.OP_INSTRUMENT, 7],
			[BlipKitAssembler.OP_ATTACK, 57],
			[BlipKitAssembler.OP_STEP, 2],
			[BlipKitAssembler.OP_ATTACK, 69],
			[BlipKitAssembler.OP_STEP, 2],
			[BlipKitAssembler.OP_MUTE],
		]
	)
	interpreter.set_instrument(7, BlipKitInstrument.create_with_adsr(0, 0, 0.5, 0))
	check(interpreter.load_byte_code(code, "tune"))
	track.add_divider(1, interpreter.advance.bind(track))
	var frames := Sound.mix(playback, 0.6)
	check_near(Sound.amplitude(Sound.part(frames, 0.01, 0.19), 880.0), 0.15, 0.003)
	check_near(Sound.amplitude(Sound.part(frames, 0.21, 0.39), 1760.0), 0.15, 0.003)
	check(Sound.peak(Sound.part(frames, 0.5, 0.6)) < 0.001)
	check_eq(interpreter.get_state(), BlipKitInterpreter.OK_FINISHED)
	check_eq(track.instrument, interpreter.get_instrument(7))
	track.clear_dividers()


func test_each_setting_has_its_opcode():
	var waveform := BlipKitWaveform.new()
	var sample := BlipKitSample.new()
	sample.set_frames([0, 1])
	interpreter.set_waveform(1, waveform)
	interpreter.set_sample(255, sample)
	var cases := [
		[[BlipKitAssembler.OP_VOLUME, 0], "volume", 0.0],
		[[BlipKitAssembler.OP_MASTER_VOLUME, 0.5], "master_volume", 0.5],
		[[BlipKitAssembler.OP_PANNING, -1], "panning", -1.0],
		[[BlipKitAssembler.OP_WAVEFORM, 2], "waveform", 2],
		[[BlipKitAssembler.OP_DUTY_CYCLE, 8.0], "duty_cycle", 8],
		[[BlipKitAssembler.OP_PITCH, -12], "pitch", -12.0],
		[[BlipKitAssembler.OP_PHASE_WRAP, 32], "phase_wrap", 32],
		[[BlipKitAssembler.OP_PORTAMENTO, 1.5], "portamento", 36],
		[[BlipKitAssembler.OP_VOLUME_SLIDE, 2], "volume_slide", 48],
		[[BlipKitAssembler.OP_PANNING_SLIDE, 0.5], "panning_slide", 12],
		[[BlipKitAssembler.OP_EFFECT_DIV, 2], "effect_divider", 2],
		[[BlipKitAssembler.OP_ARPEGGIO, [0, 3.5]], "arpeggio", PackedFloat32Array([0, 3.5])],
		[[BlipKitAssembler.OP_ARPEGGIO_DIV, 70000], "arpeggio_divider", 65535],
		[[BlipKitAssembler.OP_INSTRUMENT_DIV, 6], "instrument_divider", 6],
		[[BlipKitAssembler.OP_CUSTOM_WAVEFORM, 1], "custom_waveform", waveform],
		[[BlipKitAssembler.OP_SAMPLE, 255], "sample", sample],
		[[BlipKitAssembler.OP_SAMPLE_PITCH, 7], "sample_pitch", 7.0],
		[[BlipKitAssembler.OP_RESET], "volume", 1.0],
	]
	for case in cases:
		interpreter.load_byte_code(assemble([case[0]]))
		interpreter.advance(track)
		check_eq(track.get(case[1]), case[2], case[1])
	interpreter.load_byte_code(
		assemble([[BlipKitAssembler.OP_VIBRATO, 1, 2, 3], [BlipKitAssembler.OP_TREMOLO, 0.5, 1, 0]])
	)
	interpreter.advance(track)
	check_eq(track.get_vibrato(), {ticks = 24, delta = 2.0, slide_ticks = 72})
	check_eq(track.get_tremolo(), {ticks = 12, delta = 1.0, slide_ticks = 0})


func test_byte_code_survives_each_file_format():
	var code := assemble(
		[
			"introduction",
			[BlipKitAssembler.OP_ATTACK, 40],
			"ä",
			[BlipKitAssembler.OP_JUMP, "introduction"]
		]
	)
	for extension in ["blipc", "BLIPC", "tres", "res"]:
		var copy: BlipKitBytecode = stored(code, extension)
		check_eq(copy.get_byte_array(), code.get_byte_array(), extension)
		check_eq([copy.get_label_name(1), copy.get_label_position(1)], ["ä", 3])
	check(stored(BlipKitBytecode.new(), "blipc").is_valid())


func test_a_damaged_file_loads_as_invalid_and_keeps_its_bytes():
	var bytes := assemble([[BlipKitAssembler.OP_ATTACK, 40]]).get_byte_array().slice(0, -2)
	var path := "user://damaged_%d.blipc" % OS.get_process_id()
	FileAccess.open(path, FileAccess.WRITE).store_buffer(bytes)
	expect_error(".blipc: the byte code is cut off in its code section")
	var code: BlipKitBytecode = load(path)
	DirAccess.remove_absolute(path)
	check_eq(code.get_state(), BlipKitBytecode.ERR_INVALID_BINARY)
	check_eq(code.get_byte_array(), bytes)
	expect_error("BlipKitInterpreter.load_byte_code: the byte code is cut off")
	check(not interpreter.load_byte_code(code))
	check_eq(interpreter.get_state(), BlipKitInterpreter.ERR_INVALID_BINARY)
	check_eq(interpreter.advance(track), -1)


func test_each_mistake_has_its_code_and_stops_the_assembler():
	var mistakes := {
		"argument 1 of OP_ATTACK is the text": [3, "put", BlipKitAssembler.OP_ATTACK, "c4"],
		"argument 1 of OP_VOLUME is NaN": [3, "put", BlipKitAssembler.OP_VOLUME, NAN],
		"argument 3 of OP_VIBRATO is missing": [3, "put", BlipKitAssembler.OP_VIBRATO, 1, 1],
		"is of type Vector2; it must be left out":
		[3, "put", BlipKitAssembler.OP_MUTE, Vector2.ONE],
		"is 256; it must be a number from 0 to 255": [3, "put", BlipKitAssembler.OP_SAMPLE, 256],
		"the opcode is 1": [2, "put", 1],
		'the label "top" is already defined': [4, "put_label", "top"],
		'the label "end" is used but not defined': [5, "compile"],
		"the label has 256 bytes": [6, "put_label", "x".repeat(256)],
	}
	var assembler := BlipKitAssembler.new()
	for text in mistakes:
		assembler.clear()
		assembler.put_label("top")
		assembler.put(BlipKitAssembler.OP_JUMP, "end")
		expect_error(text)
		check_eq(assembler.callv(mistakes[text][1], mistakes[text].slice(2)), mistakes[text][0])
		check(text in assembler.get_error_message())
		expect_error("BlipKitAssembler.compile: the assembler has failed")
		check_eq(assembler.compile(), BlipKitAssembler.ERR_INVALID_STATE)


func test_a_program_that_cannot_go_on_is_reported_once():
	var programs := {
		BlipKitInterpreter.ERR_ENDLESS_LOOP:
		["top", [BlipKitAssembler.OP_MUTE], [BlipKitAssembler.OP_JUMP, "top"]],
		BlipKitInterpreter.ERR_STACK_OVERFLOW: ["top", [BlipKitAssembler.OP_CALL, "top"]],
		BlipKitInterpreter.ERR_STACK_UNDERFLOW: [[BlipKitAssembler.OP_RETURN]],
	}
	for state in programs:
		interpreter.load_byte_code(assemble(programs[state]))
		expect_error("BlipKitInterpreter.advance: ")
		check_eq([interpreter.advance(track), interpreter.advance(track)], [-1, -1])
		check_eq(interpreter.get_state(), state)
		check("offset" in interpreter.get_error_message())
		interpreter.reset()
		check_eq(interpreter.get_state(), BlipKitInterpreter.OK_RUNNING)


func test_bad_arguments_to_the_interpreter():
	expect_error("BlipKitInterpreter.set_sample: slot is 256; it must be from 0 to 255")
	interpreter.set_sample(256, BlipKitSample.new())
	expect_error("BlipKitInterpreter.get_instrument: slot is -1")
	check_eq(interpreter.get_instrument(-1), null)
	expect_error("BlipKitInterpreter.advance: track is null")
	check_eq(interpreter.advance(null), 0)
	expect_error("BlipKitInterpreter.reset: there is no byte code")
	interpreter.reset()
	expect_error('the label "none" does not exist')
	check(not interpreter.load_byte_code(assemble([]), "none"))
	check_eq(interpreter.get_state(), BlipKitInterpreter.ERR_INVALID_LABEL)
