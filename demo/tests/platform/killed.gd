extends "res://tests/suite.gd"
## Plays two SunVox songs, and then ends as the editor's Stop button ends a game.

const Sound := preload("res://tests/sound.gd")
const Streams := preload("streams.gd")


func test_being_killed() -> void:
	var stream := Streams.new().make("sunvox")
	var playbacks := [stream.instantiate_playback(), stream.instantiate_playback()]
	for playback: AudioStreamPlayback in playbacks:
		playback.start()
		if not check(Sound.peak(Sound.mix(playback, 0.2)) > 0.05):
			return
	printerr("Killed while playing")
	OS.kill(OS.get_process_id())
