extends "res://tests/suite.gd"
## Songs that are made of byte code.

const Sound := preload("res://tests/sound.gd")


func test_parts_loop_at_their_own_lengths() -> void:
	var song := _duet()
	check_eq(song.get_part_names(), PackedStringArray(["low", "high"]))
	check_near(song.get_length(), 1.2, 1e-9)
	check_eq([song.loop, song.bpm, song.beat_count], [true, 150.0, 3])
	_check_sound(song)
	song.step_ticks = 12
	song.clock_rate = 480
	check_near(song.get_length(), 0.3, 1e-9)
	check_eq(song.bpm, 600.0)


func test_it_survives_saving_and_copying() -> void:
	var song := _duet()
	song.set_waveform(2, BlipKitWaveform.create_with_frames([1.0, 0.5, -1.0]))
	song.set_sample(1, BlipKitSample.new())
	song.bar_beats = 3
	var copies: Array[AudioStreamBlipKitSong] = [song.duplicate(), song.duplicate(true)]
	for path: String in ["user://duet.tres", "user://duet.res"]:
		check_eq(ResourceSaver.save(song, path), OK)
		copies.append(ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE))
		DirAccess.remove_absolute(path)
	for copy in copies:
		_check_sound(copy)
		check_eq([copy.parts, copy.bar_beats], [song.parts, 3])
		check_eq(copy.waveforms[2].get_frames(), song.waveforms[2].get_frames())
		check(copy.samples[0] == null and copy.samples[1] != null)
		copy.step_ticks = 12
		check_eq([copy.bpm, song.bpm], [300.0, 150.0], "what was not set still follows the score")


func test_bad_parts_and_slots_change_nothing() -> void:
	var song := _duet()
	expect_error('the label "nowhere" of the part "x" does not exist')
	check(not song.add_part("x", "nowhere"))
	expect_error('name is "low"; each part must have a name of its own')
	check(not song.add_part("low", "low"))
	expect_error("waveform is 6; it must be a built-in one")
	check(not song.add_part("x", "low", BlipKitTrack.WAVEFORM_SAMPLE))
	expect_error('in the part "x", 65536 instructions ran without a wait')
	check(not song.add_part("x", "spin"))
	expect_error("is too deep; calls may nest 16 deep")
	check(not song.add_part("x", "recurse"))
	expect_error("label is of type int")
	song.parts = [{"label": 3}]
	expect_error("slot is 256")
	song.set_instrument(256, null)
	_check_sound(song)


func test_a_part_without_a_name_gets_a_free_one() -> void:
	var song := _duet()
	song.parts = [{"name": "part1", "label": "low"}, {"label": "high"}]
	check_eq(song.get_part_names(), PackedStringArray(["part1", "part2"]))


func test_what_only_byte_code_uses_does_not_read_a_text_again() -> void:
	var song := AudioStreamBlipKitSong.new()
	expect_error("hum")
	song.source = "hum; a:c4; s:1"
	song.clock_rate = 480
	song.parts = []
	check_near(song.get_length(), 0.1, 1e-9)


func test_byte_code_without_parts_says_why_it_is_silent() -> void:
	var song := _duet()
	song.parts = []
	expect_error("needs both bytecode and a part")
	check_eq(Sound.peak(Sound.render(song, 0.1)), 0.0)


func _duet() -> AudioStreamBlipKitSong:
	var code := BlipKitAssembler.new()
	code.put_label("low", true)
	code.put(BlipKitAssembler.OP_INSTRUMENT, 0)
	code.put(BlipKitAssembler.OP_ATTACK, 45.0)
	code.put(BlipKitAssembler.OP_STEP, 4)
	code.put(BlipKitAssembler.OP_JUMP, "low")
	code.put_label("high", true)
	code.put(BlipKitAssembler.OP_ATTACK, 57.0)
	code.put(BlipKitAssembler.OP_STEP, 1)
	code.put(BlipKitAssembler.OP_RELEASE)
	code.put(BlipKitAssembler.OP_STEP, 2)
	code.put(BlipKitAssembler.OP_JUMP, "high")
	code.put_label("spin", true)
	code.put(BlipKitAssembler.OP_JUMP, "spin")
	code.put_label("recurse", true)
	code.put(BlipKitAssembler.OP_STEP, 1)
	code.put(BlipKitAssembler.OP_CALL, "recurse")
	code.compile()
	var song := AudioStreamBlipKitSong.new()
	song.bytecode = code.get_byte_code()
	song.set_instrument(0, BlipKitInstrument.create_with_adsr(0, 0, 0.5, 1))
	song.add_part("low", "low", BlipKitTrack.WAVEFORM_SINE)
	song.add_part("high", "high", BlipKitTrack.WAVEFORM_SINE)
	return song


func _check_sound(song: AudioStreamBlipKitSong) -> void:
	var frames := Sound.render(song, 0.2, 0.9)
	check_near(Sound.amplitude(Sound.part(frames, 0.02, 0.1), 440.0), 0.15, 0.005)
	check_near(Sound.amplitude(Sound.part(frames, 0.02, 0.1), 880.0), 0.3, 0.005)
	check_near(Sound.amplitude(Sound.part(frames, 0.12, 0.2), 880.0), 0.0, 0.005)
