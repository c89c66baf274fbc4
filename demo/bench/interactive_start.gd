extends SceneTree
## Prints what it costs to start interactive music, to switch in it and to edit its rules.

const Clips := preload("res://tests/interactive/clips.gd")
const BLOCK := 512
const ROUNDS := 15


func _init() -> void:
	var clips: Dictionary[String, AudioStream] = {
		"WAV of 10 s": Clips.steady(Clips.LEFT, 10 * Clips.RATE),
		"Ogg": Clips.ogg(),
		"MP3": Clips.mp3(),
		"Song": load("res://scenes/interactive/battle.blip"),
		"SunVox": load("res://scenes/sunvox/lantern_walk.sunvox"),
	}
	print("| Clip | `play()` with 60 clips over 1 | Share of a block: start | Seek | Switch |")
	print("|---|--:|--:|--:|--:|")
	for label in clips:
		var growth := _play_time(clips[label], 60) / _play_time(clips[label], 1)
		print("| %s | %.2f | %.3f | %.3f | %.3f |" % ([label, growth] + _shares(clips[label])))
	print("\nOne `add_transition` while it plays, with 63 clips over 16: %.2f" % _rule_growth())
	quit()


func _least_time(prepare: Callable, work: Callable) -> float:
	var least := INF
	for attempt in ROUNDS:
		prepare.call()
		var began := Time.get_ticks_usec()
		work.call()
		least = minf(least, Time.get_ticks_usec() - began)
	return least


func _play_time(clip: AudioStream, count: int) -> float:
	var streams: Array[AudioStream] = []
	streams.resize(count)
	streams.fill(clip)
	var kept: Array[AudioStreamPlayback] = []
	var music := Clips.music(streams)
	return _least_time(kept.clear, func() -> void: kept.append(Clips.play(music)))


## The time to mix the block that follows each request, over the time that the block lasts.
func _shares(clip: AudioStream) -> Array:
	var music := Clips.music([clip, clip])
	music.call("add_transition", -1, -1, 0, 0, music.FADE_CROSS, 0.01)
	var playback := Clips.play(music)
	var middle := clip.get_length() * 0.43
	var switch := func() -> void:
		playback.seek(middle)
		playback.mix_audio(1.0, 4 * BLOCK)
		playback.call("switch_to_clip", 1 - playback.call("get_current_clip_index"))
	var shares := []
	for request: Callable in [playback.start.bind(middle), playback.seek.bind(middle), switch]:
		var time := _least_time(request, playback.mix_audio.bind(1.0, BLOCK))
		shares.append(time * 1e-6 * Clips.RATE / BLOCK)
	return shares


func _rule_growth() -> float:
	var times: Array[float] = []
	for count: int in [63, 16]:
		var music := Clips.music([Clips.ogg()])
		music.clip_count = count
		var playback := Clips.play(music)
		var add_all := func() -> void:
			for rule in count * count:
				music.call("add_transition", rule % count, floori(float(rule) / count), 0, 0, 0, 1.0)
		times.append(_least_time(playback.start, add_all) / (count * count))
	return times[0] / times[1]
