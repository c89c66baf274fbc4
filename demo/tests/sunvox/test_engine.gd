extends "res://tests/sunvox/base.gd"


func test_init_restarts_the_engine_and_deinit_ends_it() -> void:
	compose()
	check_eq(sv.init("", 48000, 2, FLOATS), true)
	check_eq(sv.get_sample_rate(), 48000)
	check_eq(sv.acquire_slot(), 0, "the old slots are gone")
	check_eq(sv.init("", 22050, 2, FLOATS), true)
	check_eq(sv.get_sample_rate(), 44100, "the library's lowest rate")
	check_eq(sv.deinit(), 0)
	check_refused(sv.acquire_slot, "call init first")


func test_a_refused_init_leaves_the_engine_running() -> void:
	compose()
	check_refused(sv.init.bind("", RATE, 6, FLOATS), "channels is 6; it must be 2")
	check_refused(sv.init.bind("", -1, 2, FLOATS), "frequency is -1")
	check_refused(sv.init.bind("", RATE, 2, 64), "flags is 64")
	check_eq(sv.get_song_name(0), "Test tune")


func test_the_library_leaves_the_thread_s_arithmetic_alone() -> void:
	compose()
	listen(0.01)
	var tiny := pow(2.0, -1022.0)
	check(tiny / 4.0 * 4.0 == tiny, "denormal numbers are not flushed")


func test_a_closed_slot_can_be_acquired_again() -> void:
	sv.init("", RATE, 2, FLOATS)
	check_eq(sv.open_slot(1), 0)
	for slot: int in [0] + range(2, 16):
		check_eq(sv.acquire_slot(), slot)
	check_refused(sv.acquire_slot, "all 16 slots are open")
	check_eq(sv.close_slot(5), 0)
	check_eq(sv.acquire_slot(), 5)


func test_locks_are_counted() -> void:
	compose()
	check_refused(sv.unlock_slot.bind(0), "slot 0 is not locked")
	check_eq([sv.lock_slot(0), sv.lock_slot(0), sv.unlock_slot(0)], [0, 0, 0])
	check_refused(sv.close_slot.bind(0), "slot 0 is still locked")
	check_eq(sv.unlock_slot(0), 0)
	check_refused(sv.unlock_slot.bind(0), "slot 0 is not locked")
	check_refused(sv.open_slot.bind(0), "slot 0 is already open")
	check_eq(sv.get_song_name(0), "Test tune")


func test_the_clock_runs_at_its_stated_speed() -> void:
	compose()
	var outer := Time.get_ticks_usec()
	var ticks := sv.get_ticks()
	OS.delay_msec(50)
	var seconds := ((sv.get_ticks() - ticks) & 0xFFFFFFFF) / float(sv.get_ticks_per_second())
	check(seconds >= 0.049 and seconds <= (Time.get_ticks_usec() - outer) / 1e6 + 0.001)


func test_the_log_holds_the_library_s_messages() -> void:
	sv.init("", 8000, 2, Sunvox.SV_INIT_FLAG_OFFLINE)
	if OS.get_name() == "Windows" and sv.get_log(10000).is_empty():
		check_eq(sv.get_log(5), "", "under Wine the library keeps no log")
		return
	check(sv.get_log(10000).contains("44100"), "the note on the sample rate")
	check_eq(sv.get_log(5).length(), 5)


func test_integers_and_floats_are_the_same_sound() -> void:
	compose()
	var song := sv.save_to_memory(0)
	var outputs: Array[PackedByteArray] = []
	for type: int in [Sunvox.SV_INIT_FLAG_AUDIO_INT16, Sunvox.SV_INIT_FLAG_AUDIO_FLOAT32]:
		sv.init("", RATE, 2, Sunvox.SV_INIT_FLAG_NO_DEBUG_OUTPUT | Sunvox.SV_INIT_FLAG_OFFLINE | type)
		sv.load_from_memory(sv.acquire_slot(), song)
		sv.play(0)
		outputs.append(sv.audio_callback(1000, 0, sv.get_ticks()))
	check_eq([outputs[0].size(), outputs[1].size()], [4000, 8000])
	var largest := 0.0
	var difference := 0.0
	for i in 2000:
		var level := outputs[1].decode_float(4 * i)
		largest = maxf(largest, level)
		difference = maxf(difference, absf(outputs[0].decode_s16(2 * i) / 32768.0 - level))
	check(largest > 0.1 and difference < 0.0001)


func test_input_passes_through_an_input_module() -> void:
	compose({})
	sv.connect_module(0, sv.new_module(0, "Input", "In", 0, 0, 0), 0)
	check_eq(sv.update_input(), 0)
	var floats := PackedFloat32Array()
	floats.resize(2000)
	floats.fill(0.25)
	var out := sv.audio_callback2(1000, 0, sv.get_ticks(), 1, 2, floats.to_byte_array())
	check_near(out.decode_float(7996), 0.25, 0.001, "stereo floats")
	var integers := PackedByteArray()
	integers.resize(2002)
	integers.fill(0x40)
	out = sv.audio_callback2(1001, 0, sv.get_ticks(), 0, 1, integers)
	check_near(out.decode_float(8004), 0x4040 / 32768.0, 0.001, "mono integers")
	check_eq(Sound.peak(listen(0.02)), 0.0, "the input is not read again")


func test_the_singletons_do_not_affect_each_other() -> void:
	compose({0: A5})
	sv.play(0)
	var alone := listen(0.1) + listen(0.1)

	compose({0: A5})
	compose({0: A4}, 16, {}, Sunvox)
	SunvoxCallback.play(0)
	Sunvox.play(0)
	var together := listen(0.1)
	check_tone(listen(0.2, Sunvox), 440.0)
	check_eq([Sunvox.get_song_length_lines(0), SunvoxCallback.get_song_length_lines(0)], [16, 8])
	Sunvox.init("", 96000, 2, FLOATS)
	Sunvox.deinit()
	check(together + listen(0.1) == alone, "the other engine sounds as it does alone")


func test_threads_may_share_an_engine() -> void:
	compose()
	sv.play(0)
	var render := func(_index: int) -> void: sv.audio_callback(256, 0, sv.get_ticks())
	var task := WorkerThreadPool.add_group_task(render, 500, 2, true)
	for i in 100:
		var echo := sv.new_module(0, "Echo", "Echo", 0, 0, 0)
		check_eq([sv.connect_module(0, echo, 0), sv.remove_module(0, echo)], [0, 0])
	WorkerThreadPool.wait_for_group_task_completion(task)


func test_the_constants_are_the_library_s() -> void:
	check_eq([Sunvox.SV_INIT_FLAG_OFFLINE, SunvoxCallback.SV_INIT_FLAG_ONE_THREAD], [2, 16])
	check_eq([Sunvox.NOTECMD_NOTE_OFF, Sunvox.NOTECMD_CLEAN_MODULE], [128, 140])
	check_eq(Sunvox.SV_MODULE_OUTPUTS_MASK, 0xFF << Sunvox.SV_MODULE_OUTPUTS_OFF)
