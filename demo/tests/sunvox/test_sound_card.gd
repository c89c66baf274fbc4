extends "res://tests/sunvox/base.gd"
## The engine's own output. ALSA is pointed at a file, so that no real sound card is touched.
## Other systems have no such switch, and check only the engine's offline mode.

var _folder := DirAccess.create_temp("sunvox")
var _recording := _folder.get_current_dir().path_join("recording.raw")


func test_init_with_no_flags_plays_on_the_sound_card() -> void:
	if OS.get_name() != "Linux":
		_check_plays_offline()
		return
	_use_alsa('type file; slave.pcm { type null }; file "%s"' % _recording)
	await _play_as_godot_sunvox_shows(0.0)
	var recording := FileAccess.open(_recording, FileAccess.READ)
	var frames := PackedVector2Array()
	while frames.size() < 4000 and not recording.eof_reached():
		var block := recording.get_buffer(4000)
		if block.count(0) < 1000:
			for i in range(0, block.size(), 4):
				frames.append(Vector2.ONE * block.decode_s16(i) / 32768.0)
	check_tone(frames, 440.0)


func test_without_a_sound_card_the_song_keeps_time() -> void:
	if OS.get_name() != "Linux":
		_check_plays_offline()
		return
	_use_alsa("type no_such_type")
	await _play_as_godot_sunvox_shows(2 * LINE)


func _check_plays_offline() -> void:
	compose({0: A4})
	sv.play(0)
	check_tone(listen(0.2), 440.0)


func _use_alsa(device: String) -> void:
	var config := _folder.get_current_dir().path_join("alsa.conf")
	FileAccess.open(config, FileAccess.WRITE).store_line("pcm.default { %s }" % device)
	OS.set_environment("ALSA_CONFIG_PATH", config)
	# The library tries JACK next.
	OS.set_environment("JACK_NO_START_SERVER", "1")
	OS.set_environment("JACK_DEFAULT_SERVER", "blipkit-test-none")


func _play_as_godot_sunvox_shows(shortest: float) -> void:
	compose({0: A4}, 3)
	var song := sv.save_to_memory(0)
	check_eq(Sunvox.init("", 44100, 2, 0), true)
	var slot := Sunvox.acquire_slot()
	check_eq(Sunvox.load_from_memory(slot, song), 0)
	Sunvox.set_autostop(slot, 1)
	check_refused(Sunvox.audio_callback.bind(512, 0, 0), "SV_INIT_FLAG_USER_AUDIO_CALLBACK")
	Sunvox.lock_slot(slot)
	var began := Time.get_ticks_msec()
	Sunvox.play_from_beginning(slot)
	await wait_for(func() -> bool: return Sunvox.end_of_song(slot) == 1, "the song ends")
	check(Time.get_ticks_msec() - began >= shortest * 1000.0, "it took its time")
	check_eq(Sunvox.deinit(), 0, "a forgotten lock hangs nothing")
