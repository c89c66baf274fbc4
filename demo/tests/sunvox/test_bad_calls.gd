extends "res://tests/sunvox/base.gd"

const EXTREMES := [-9223372036854775807, -2, 1 << 31, (1 << 32) + 1]


func test_every_method_is_refused_before_init() -> void:
	for method in _methods():
		if method.name != "init":
			check_refused(Callable(Sunvox, method.name).bindv(_arguments(method)), "call init first")


func test_every_method_refuses_a_wrong_slot() -> void:
	compose()
	for method in _methods():
		if method.args.is_empty() or method.args[0].name != "slot":
			continue
		for slot: int in [-1, 16, 1 << 32, 3]:
			if slot != 3 or method.name != "open_slot":
				var call := Callable(sv, method.name).bindv([slot] + _arguments(method).slice(1))
				check_refused(call, "slot 3 is not open" if slot == 3 else "from 0 to 15")
	check_eq(sv.get_song_name(0), "Test tune")


func test_wrong_numbers_are_refused_and_the_song_survives() -> void:
	var tone := compose()
	var song := sv.save_to_memory(0)
	for n: int in EXTREMES:
		var calls := {
			"channel": [
				sv.get_module_scope2.bind(0, tone, n, 16), sv.get_current_signal_level.bind(0, n)
			],
			"samples_to_read": [sv.get_module_scope2.bind(0, tone, 0, n)],
			"frames": [sv.audio_callback.bind(n, 0, 0)],
			"in_type": [sv.audio_callback2.bind(1, 0, 0, n, 1, PackedByteArray([0, 0]))],
			"in_channels": [sv.audio_callback2.bind(1, 0, 0, 0, n, PackedByteArray([0, 0]))],
			"module": [sv.remove_module.bind(0, n), sv.connect_module.bind(0, tone, n)],
			"ctl_num": [sv.get_module_ctl_name.bind(0, tone, n)],
			"the value": [sv.set_module_ctl_value.bind(0, tone, VOLUME, n)],
			"pat_num": [sv.get_pattern_data.bind(0, n), sv.pattern_mute.bind(0, n, 1)],
			"lines": [sv.set_pattern_size.bind(0, 0, 1, n), sv.new_pattern.bind(0, -1, 0, 0, 1, n)],
			"line": [sv.set_pattern_event.bind(0, 0, 0, n, A4, 0, tone, 0, 0, 0)],
			"track_num": [sv.send_event.bind(0, n, A4, 0, tone, 0, 0, 0)],
			"note": [sv.send_event.bind(0, 0, n, 0, tone, 0, 0, 0)],
		}
		for name: String in calls:
			for call: Callable in calls[name]:
				check_refused(call, "%s is %d; it must be from" % [name, n])
	var short_input := sv.audio_callback2.bind(512, 0, 0, 1, 2, PackedByteArray([0]))
	check_refused(short_input, "in_buf is 1; it must be 4096 bytes for 512 frames")
	check_refused(sv.new_module.bind(0, "Kazoo", "", 0, 0, 0), 'type is "Kazoo"')
	check_refused(sv.remove_module.bind(0, 0), "another module than the output")
	check_refused(sv.connect_module.bind(0, tone, tone), "source is 1")
	check_refused(sv.set_module_name.bind(0, 2, ""), "the song has no module 2")
	check(sv.save_to_memory(0) == song, "nothing has changed")


func test_no_effect_in_a_live_event_harms_the_engine() -> void:
	var tone := compose()
	for mode in 5:
		for effect in 256:
			sv.send_event(0, 0, 0, 0, -1, 0, 0x32, mode)
			for value: int in [0, 0x0101, 0xFFFF]:
				sv.send_event(0, 31, A4, 0, tone, 0, effect, value)
				sv.send_event(0, 1, 0, 0, 60000, 200, effect, value)
				sv.audio_callback(64, 0, sv.get_ticks())
			sv.play(0)
	check_eq(sv.get_song_name(0), "Test tune")


func test_the_other_tests_call_every_method() -> void:
	var sources := ""
	for file in DirAccess.get_files_at("res://tests/sunvox"):
		if file.ends_with(".gd") and file != "test_bad_calls.gd":
			sources += FileAccess.get_file_as_string("res://tests/sunvox/" + file)
	for method in _methods():
		check(sources.contains("sv.%s(" % method.name), method.name)


func _methods() -> Array[Dictionary]:
	return ClassDB.class_get_method_list("SunvoxEngine", true)


func _arguments(method: Dictionary) -> Array:
	var blanks := {TYPE_INT: 0, TYPE_STRING: "", TYPE_PACKED_BYTE_ARRAY: PackedByteArray()}
	blanks[TYPE_PACKED_FLOAT32_ARRAY] = PackedFloat32Array()
	return method.args.map(func(arg: Dictionary) -> Variant: return blanks[arg.type])
