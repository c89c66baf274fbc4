extends "res://tests/suite.gd"
## Runs in an engine without 3D, Ogg, MP3 and Godot's own interactive music.

const Sound := preload("res://tests/sound.gd")
const Streams := preload("streams.gd")


func test_the_engine_is_trimmed() -> void:
	for type: String in [
		"Node3D", "AudioStreamInteractive", "AudioStreamMP3", "AudioStreamOggVorbis"
	]:
		check(not ClassDB.class_exists(type), type)


func test_interactive_music_plays_a_stream_of_godot() -> void:
	var choice := AudioStreamRandomizer.new()
	choice.add_stream(0, Streams.song_of("a3").render_to_wav())
	var music := AudioStreamBlipKitInteractive.new()
	music.clip_count = 1
	for clip: AudioStream in [choice, choice.get_stream(0)]:
		music.set_clip_stream(0, clip)
		check_near(Sound.hertz(Sound.part(Sound.render(music, 0.3), 0.1, 0.3)), 440.0, 1.0)


func test_converting_to_a_missing_class_is_an_error() -> void:
	expect_error("AudioStreamInteractive")
	var music: AudioStream = AudioStreamBlipKitInteractive.new()
	check_eq(music.call("to_interactive"), null)
