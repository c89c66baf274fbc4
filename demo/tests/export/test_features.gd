extends "res://tests/suite.gd"
## Each feature sounds from a stored file. `cargo xtask test-shipping` runs this in an exported
## game, where files are packed, converted or left out.

const Sound := preload("res://tests/sound.gd")
const Tune := preload("res://scenes/bytecode/tune.gd")
const HERE := "res://tests/export/"


func test_the_demo_tune_sounds() -> void:
	var tune := Tune.new()
	check(Sound.level(Sound.render(tune.stream, 2.0)) > 0.01)


func test_byte_code_sounds() -> void:
	var stream := AudioStreamBlipKit.new()
	var track := BlipKitTrack.new()
	var interpreter := BlipKitInterpreter.new()
	interpreter.load_byte_code(load(HERE + "note_57.blipc"))
	track.attach(stream)
	track.add_divider(1, func() -> int: return interpreter.advance(track))
	check_near(Sound.note(Sound.part(Sound.render(stream, 0.4), 0.1, 0.4)), 57.0, 0.05)
	track.clear_dividers()


func test_a_sample_sounds() -> void:
	var stream := AudioStreamBlipKit.new()
	var track := BlipKitTrack.new()
	track.attach(stream)
	track.sample = load(HERE + "loop_500_hz.tres")
	track.note = BlipKitTrack.NOTE_C_4
	check_near(Sound.hertz(Sound.part(Sound.render(stream, 0.4), 0.1, 0.4)), 500.0, 1.0)


func test_a_player_sounds_on_the_audio_thread() -> void:
	var bus := AudioServer.bus_count
	var capture := AudioEffectCapture.new()
	capture.buffer_length = 5.0
	AudioServer.add_bus()
	AudioServer.add_bus_effect(bus, capture)
	var player := AudioStreamPlayer.new()
	player.stream = AudioStreamBlipKit.new()
	player.bus = AudioServer.get_bus_name(bus)
	var track := BlipKitTrack.new()
	track.attach(player.stream)
	track.note = BlipKitTrack.NOTE_A_3
	tree.root.add_child(player)
	player.play()
	capture.clear_buffer()
	while capture.get_frames_available() < AudioServer.get_mix_rate() * 0.5:
		await tree.process_frame
	var frames := capture.get_buffer(capture.get_frames_available())
	check_near(Sound.hertz(Sound.part(frames, 0.3, 0.5)), 440.0, 1.0)
	player.stop()
	AudioServer.remove_bus(bus)


func test_no_editor_code_is_loaded() -> void:
	check(not ResourceLoader.has_cached("res://addons/blipkit/plugin.gd"))
	if OS.has_feature("template"):
		for type in ClassDB.get_class_list():
			check(ClassDB.class_get_api_type(type) != ClassDB.API_EDITOR_EXTENSION, type)
