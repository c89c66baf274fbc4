extends "res://tests/suite.gd"
## Songs inside Godot's own streams.

const Sound := preload("res://tests/sound.gd")


func test_a_playlist_moves_on_at_the_end_of_each_song() -> void:
	var list := AudioStreamPlaylist.new()
	list.stream_count = 3
	list.fade_time = 0.0
	list.set_list_stream(0, _song("a:a3; s:4"))
	list.set_list_stream(1, _song("a:c4; s:3"))
	list.set_list_stream(2, _song("a:e4; s:4; x"))
	check_near(list.get_length(), 1.1, 1e-6)
	_check_notes(Sound.render(list, 1.5), {0.25: 45.0, 0.45: 48.0, 0.75: 52.0, 1.15: 45.0})


func test_synchronized_songs_sound_together_and_end() -> void:
	var both := AudioStreamSynchronized.new()
	both.stream_count = 2
	both.set_sync_stream(0, _song("a:a3; s:2"))
	both.set_sync_stream(1, _song("a:a4; s:4"))
	var frames := Sound.render(both, 2.0)
	check_near(Sound.amplitude(Sound.part(frames, 0.05, 0.15), 440.0), 0.3, 0.01)
	check_near(Sound.amplitude(Sound.part(frames, 0.05, 0.15), 880.0), 0.3, 0.01)
	check_near(Sound.amplitude(Sound.part(frames, 0.25, 0.35), 440.0), 0.0, 0.01)
	check_near(frames.size() / AudioServer.get_mix_rate(), 0.5, 0.04)


func test_a_randomizer_plays_a_song_to_its_end() -> void:
	var randomizer := AudioStreamRandomizer.new()
	randomizer.add_stream(0, _song("a:a3; s:3"))
	var frames := Sound.render(randomizer, 2.0)
	_check_notes(frames, {0.1: 45.0})
	check_near(frames.size() / AudioServer.get_mix_rate(), 0.4, 0.02)


func test_one_song_serves_several_voices_of_a_polyphonic_stream() -> void:
	var song := _song("a:a3; s:3")
	var playback: AudioStreamPlaybackPolyphonic = AudioStreamPolyphonic.new().instantiate_playback()
	playback.start()
	var voice := playback.play_stream(song)
	playback.play_stream(song, 0.0, 0.0, 2.0)
	var frames := Sound.part(Sound.mix(playback, 0.14), 0.04, 0.14)
	check_near(Sound.amplitude(frames, 440.0), 0.3, 0.01)
	check_near(Sound.amplitude(frames, 880.0), 0.3, 0.01)
	Sound.mix(playback, 0.4)
	check(not playback.is_stream_playing(voice))


func test_an_interactive_stream_switches_on_the_songs_next_bar() -> void:
	var music := AudioStreamInteractive.new()
	music.clip_count = 2
	music.set_clip_stream(0, _song("st:6; a:a3; s:32; x"))
	music.set_clip_stream(1, _song("st:6; a:e4; s:32; x"))
	music.add_transition(
		0,
		1,
		music.TRANSITION_FROM_TIME_NEXT_BAR,
		music.TRANSITION_TO_TIME_START,
		music.FADE_OUT,
		0.1
	)
	var playback: AudioStreamPlaybackInteractive = music.instantiate_playback()
	playback.start()
	var frames := Sound.mix(playback, 0.9)
	playback.switch_to_clip(1)
	frames.append_array(Sound.mix(playback, 0.6))
	_check_notes(frames, {1.08: 45.0, 1.23: 52.0})


func _song(text: String) -> AudioStreamBlipKitSong:
	return AudioStreamBlipKitSong.load_from_buffer(("w:sine;" + text).to_utf8_buffer())


func _check_notes(frames: PackedVector2Array, notes: Dictionary) -> void:
	for time: float in notes:
		check_near(Sound.note(Sound.part(frames, time, time + 0.1)), notes[time], 0.05, str(time))
