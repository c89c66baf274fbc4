extends "res://tests/sunvox/base.gd"
## The figures that the manual gives, each at its edge.


func test_note_58_is_880_hertz_on_a_new_generator_and_440_as_a_sine() -> void:
	var tone := compose({})
	var fresh := sv.new_module(0, "Generator", "New", 0, 0, 0)
	sv.connect_module(0, fresh, 0)
	for case: Array in [[fresh, 880.0], [tone, 440.0]]:
		sv.stop(0)
		sv.send_event(0, 0, A4, 129, case[0], 0, 0, 0)
		check_tone(listen(0.1), case[1])


func test_a_song_takes_4080_modules_and_loads_again() -> void:
	compose()
	var last := 1
	for count in 4078:
		last = sv.new_module(0, "Amplifier", "", 0, 0, 0)
	check_eq(last, 4079)
	check_refused(sv.new_module.bind(0, "Amplifier", "", 0, 0, 0), "already 4080 modules")
	check_eq(sv.load_from_memory(0, sv.save_to_memory(0)), 0)


func test_a_module_takes_254_links_and_loads_again() -> void:
	compose()
	for count in 253:
		check_eq(sv.connect_module(0, sv.new_module(0, "Amplifier", "", 0, 0, 0), 0), 0)
	var extra := sv.new_module(0, "Amplifier", "", 0, 0, 0)
	check_refused(sv.connect_module.bind(0, extra, 0), "already 254 links")
	check_eq(sv.load_from_memory(0, sv.save_to_memory(0)), 0)
	check_eq(sv.get_module_inputs(0, 0).size(), 254)


func test_a_pattern_takes_32_tracks_or_262144_lines() -> void:
	compose()
	check_eq(sv.set_pattern_size(0, 0, 32, 4), 0)
	check_refused(sv.set_pattern_size.bind(0, 0, 33, 4), "from 1 to 32")
	check_eq(sv.set_pattern_size(0, 0, 1, 4), 0)
	check_eq(sv.set_pattern_size(0, 0, 1, 262144), 0)
	check_refused(sv.set_pattern_size.bind(0, 0, 1, 262145), "to 262144")
	check_near(AudioStreamSunVox.load_from_buffer(sv.save_to_memory(0)).get_length(), 31457.28, 1e-6)
