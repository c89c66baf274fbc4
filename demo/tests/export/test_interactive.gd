extends "res://tests/suite.gd"
## Stored interactive music: an imported song at 150 BPM, which a WAV follows on the next beat.

const Sound := preload("res://tests/sound.gd")
const BEAT := 0.4


func test_stored_music_switches_on_the_beat() -> void:
	var music: AudioStreamBlipKitInteractive = load("res://tests/export/hum_then_whistle.tres")
	var playback: AudioStreamPlaybackBlipKitInteractive = music.instantiate_playback()
	playback.start()
	var frames := Sound.mix(playback, 0.1)
	playback.switch_to_clip_by_name("whistle")
	frames.append_array(Sound.mix(playback, 0.5))
	playback.stop()
	check_near(Sound.hertz(Sound.part(frames, BEAT - 0.05, BEAT)), 441.0, 3.0)
	check_near(Sound.hertz(Sound.part(frames, BEAT + 0.005, BEAT + 0.05)), 1000.0, 3.0)
