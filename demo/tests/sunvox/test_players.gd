extends "res://tests/sunvox/base.gd"
## Streams in players, on the real audio thread.


func test_a_player_finishes() -> void:
	var player := _player(stream_of({0: A4}, 2), &"Master")
	var endings := []
	player.finished.connect(endings.append.bind(true))
	player.play()
	await wait_for(func() -> bool: return not endings.is_empty(), "finished is emitted")
	check(not player.playing)


func test_32_players_sound_at_once_through_a_bus() -> void:
	var capture := AudioEffectCapture.new()
	capture.buffer_length = 2.0
	AudioServer.add_bus()
	AudioServer.set_bus_name(1, "Songs")
	AudioServer.add_bus_effect(1, capture)
	var stream := stream_of({}, 1000)
	var players: Array[AudioStreamPlayer] = []
	for i in 32:
		players.append(_player(stream, &"Songs"))
		players[i].play()
		players[i].get_stream_playback().note_on(1, A4 - 6 + i)
	var last := players[-1]
	await wait_for(func() -> bool: return last.get_playback_position() > 0.05, "they play")
	capture.clear_buffer()
	await wait_for(func() -> bool: return capture.get_frames_available() >= 16384, "the bus mixes")
	var frames := capture.get_buffer(16384)
	for i in 32:
		var alone := Sound.render(stream_of({0: A4 - 6 + i}), 0.1)
		check_near(Sound.amplitude(frames, Sound.hertz(alone)), Sound.peak(alone), 0.02, str(i))
		players[i].stop()
	AudioServer.remove_bus(1)


func test_godot_s_interactive_music_switches_on_the_song_s_beat() -> void:
	var music := AudioStreamInteractive.new()
	music.clip_count = 2
	music.set_clip_stream(0, stream_of({}, 32, {0: [0x1F, 150]}))
	music.set_clip_stream(1, stream_of({0: A5}))
	music.add_transition(
		0,
		1,
		AudioStreamInteractive.TRANSITION_FROM_TIME_NEXT_BEAT,
		AudioStreamInteractive.TRANSITION_TO_TIME_START,
		AudioStreamInteractive.FADE_DISABLED,
		0.0
	)
	var playback: AudioStreamPlaybackInteractive = music.instantiate_playback()
	playback.start()
	var frames := Sound.mix(playback, 0.5)
	playback.switch_to_clip(1)
	frames.append_array(Sound.mix(playback, 0.5))
	check_near(Sound.onset(frames), 0.8 * RATE, 32)
	check_tone(Sound.part(frames, 0.85, 1.0), 880.0)


func _player(stream: AudioStream, bus: StringName) -> AudioStreamPlayer:
	var player := AudioStreamPlayer.new()
	player.stream = stream
	player.bus = bus
	tree.root.add_child(player)
	return player
