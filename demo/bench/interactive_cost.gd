extends SceneTree
## Prints the time to mix the same clips in Godot's interactive music and in ours.

const Clips := preload("res://tests/interactive/clips.gd")
const BLOCK := 512
## Rounds are short, so that few are interrupted and the median is clean.
const BLOCKS := 9
const ROUNDS := 2001


func _init() -> void:
	var clips: Dictionary[String, AudioStream] = {
		"WAV, 16-bit": _wav(44100, 0),
		"WAV, 16-bit at 48000 Hz": _wav(48000, 0),
		"WAV, QOA": _wav(44100, 2),
		"Ogg": _looping(Clips.ogg()),
		"MP3 at 32000 Hz": _looping(Clips.mp3()),
		"Song": load("res://scenes/interactive/battle.blip"),
	}
	print("| Clip | Playing: Godot's, µs | Ours | Ratio | Fading: Godot's, µs | Ours | Ratio |")
	print("|---|--:|--:|--:|--:|--:|--:|")
	for label in clips:
		print("| %s | %s | %s |" % [label, _compare(clips[label], false), _compare(clips[label], true)])
	quit()


## The median time for a block in each class, and the median of their ratio, in alternating rounds.
func _compare(clip: AudioStream, fading: bool) -> String:
	var music := Clips.music([clip, clip])
	music.call("add_transition", 0, 1, 0, 1, music.FADE_CROSS, 10000.0)
	var playbacks: Array[AudioStreamPlayback] = [Clips.play(music.to_interactive()), Clips.play(music)]
	if fading:
		for playback in playbacks:
			playback.call("switch_to_clip", 1)
	var theirs: Array[float] = []
	var ours: Array[float] = []
	var ratios: Array[float] = []
	for attempt in ROUNDS:
		theirs.append(_time(playbacks[0]))
		ours.append(_time(playbacks[1]))
		ratios.append(ours[-1] / theirs[-1])
	for playback in playbacks:
		assert(Clips.onset(playback.mix_audio(1.0, 20 * BLOCK)) >= 0, "the clip fell silent")
	return "%.1f | %.1f | %.2f" % [_median(theirs), _median(ours), _median(ratios)]


func _time(playback: AudioStreamPlayback) -> float:
	var began := Time.get_ticks_usec()
	for block in BLOCKS:
		playback.mix_audio(1.0, BLOCK)
	return float(Time.get_ticks_usec() - began) / BLOCKS


func _median(values: Array[float]) -> float:
	values.sort()
	return values[values.size() >> 1]


func _looping(stream: AudioStream) -> AudioStream:
	stream.set("loop", true)
	return stream


## A looping stereo WAV, stored with the importer's `compression`.
func _wav(rate: int, compression: int) -> AudioStreamWAV:
	var path := "user://interactive_cost.wav"
	var plain := Clips.counter(rate)
	plain.mix_rate = rate
	plain.save_to_wav(path)
	var wav := AudioStreamWAV.load_from_file(path, {"compress/mode": compression})
	DirAccess.remove_absolute(path)
	wav.loop_mode = AudioStreamWAV.LOOP_FORWARD
	wav.loop_end = rate - 1
	return wav
