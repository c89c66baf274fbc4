extends "res://tests/suite.gd"
## Songs on Godot's players, mixed by the audio thread.

const Sound := preload("res://tests/sound.gd")
const DUET := "st:6; [track:sine:low; a:a3; s:16; x] [track:sine:high; a:e4; s:16; x]"


func test_each_kind_of_player_sounds_and_finishes() -> void:
	tree.root.audio_listener_enable_2d = true
	tree.root.audio_listener_enable_3d = true
	tree.root.add_child(Camera3D.new())
	for player: Node in [
		AudioStreamPlayer.new(), AudioStreamPlayer2D.new(), AudioStreamPlayer3D.new()
	]:
		var capture := _add(player, "w:sine; a:a3; s:3")
		if player is Node3D:
			player.position.z = -1.0
		player.play()
		await player.finished
		var frames := capture.get_buffer(capture.get_frames_available())
		frames = frames.slice(Sound.onset(frames, 0.001))
		check_near(Sound.note(Sound.part(frames, 0.1, 0.25)), 45.0, 0.05, player.get_class())
		AudioServer.remove_bus(AudioServer.bus_count - 1)


func test_a_players_parameters_steer_the_song_and_outlast_a_seek() -> void:
	var player := AudioStreamPlayer.new()
	var capture := _add(player, DUET)
	player.set("parameters/part_volume/high", 0.0)
	player.play()
	player.set("parameters/transposition", 12.0)
	player.seek(0.2)
	var playback: AudioStreamBlipKitSongPlayback = player.get_stream_playback()
	check_eq([playback.transposition, playback.get_part_volume("high")], [12.0, 0.0])
	var looped: Array = await playback.looped
	check_eq(looped, [1, 0.0])
	check_near(
		Sound.note(capture.get_buffer(capture.get_frames_available()).slice(-4096)), 57.0, 0.05
	)
	player.stop()
	AudioServer.remove_bus(AudioServer.bus_count - 1)


func test_the_jukebox_plays_each_song_and_effect() -> void:
	var jukebox: Control = load("res://scenes/song/jukebox.tscn").instantiate()
	tree.root.add_child(jukebox)
	for song: AudioStream in [] + jukebox.songs + jukebox.effects:
		var peak := Sound.peak(Sound.render(song, 1.0, song.get_loop_offset()))
		check(peak > 0.1 and peak < 1.0, "%s peaks at %f" % [song.resource_path, peak])
		check_eq(song.loop, song in jukebox.songs)
		check_eq(song.get_problems().size(), 0)
	jukebox.get_node("%Songs").get_child(3).pressed.emit()
	check(jukebox.get_node("%Source").text.begins_with("Paper Comet"))
	jukebox.get_node("%Songs").get_child(1).pressed.emit()
	jukebox.get_node("%Parts").get_child(-1).button_pressed = false
	var playback: AudioStreamBlipKitSongPlayback = jukebox.get_node("Music").get_stream_playback()
	check_eq(playback.get_part_volume("knocks"), 0.0)
	while (await playback.beat)[0] < 1:
		pass
	check(jukebox.get_node("%Beat").text != "Bar 1, beat 1")


## Adds `player` to the tree, on a bus of its own.
func _add(player: Node, text: String) -> AudioEffectCapture:
	var bus := AudioServer.bus_count
	var capture := AudioEffectCapture.new()
	capture.buffer_length = 10.0
	AudioServer.add_bus()
	AudioServer.add_bus_effect(bus, capture)
	player.stream = AudioStreamBlipKitSong.load_from_buffer(text.to_utf8_buffer())
	player.bus = AudioServer.get_bus_name(bus)
	tree.root.add_child(player)
	return capture
