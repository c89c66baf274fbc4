extends "res://tests/suite.gd"
## Every kind of stream and of callback works. The platform tests run this on each platform.

const BusListener := preload("res://tests/bus_listener.gd")
const Sound := preload("res://tests/sound.gd")
const Streams := preload("streams.gd")

var _streams := Streams.new()


func test_every_kind_of_stream_has_its_pitch() -> void:
	var classes: Array[String] = []
	for kind in Streams.kinds():
		var stream := _streams.make(kind)
		classes.append(stream.get_class())
		var frames := Sound.part(Sound.render(stream, 0.4), 0.2, 0.4)
		check_near(Sound.hertz(frames), Streams.HERTZ, 2.0, kind)
	for type in ClassDB.get_inheriters_from_class("AudioStream"):
		if type.begins_with("AudioStreamBlipKit"):
			check(type in classes, "streams.gd makes an " + type)


func test_a_song_emits_its_beats() -> void:
	var beats: Array[int] = []
	var playback: AudioStreamBlipKitSongPlayback = (
		_play(_streams.make("song")).get_stream_playback()
	)
	playback.beat.connect(func(index: int, _time: float) -> void: beats.append(index))
	await _wait_for(func() -> bool: return beats.size() >= 3)
	check_eq(beats.slice(0, 3), [0, 1, 2])


func test_interactive_music_tells_of_its_switch() -> void:
	var clips: Array[int] = []
	var playback := _play(_streams.make("interactive")).get_stream_playback()
	playback.clip_started.connect(func(clip: int) -> void: clips.append(clip))
	await _wait_for(func() -> bool: return clips.size() == 1)
	playback.switch_to_clip(1)
	await _wait_for(func() -> bool: return clips.size() == 2)
	check_eq(clips, [0, 1])


func test_dividers_and_synced_calls_reach_a_playing_track() -> void:
	var listener := BusListener.new()
	var synth: AudioStreamBlipKit = _streams.make("track")
	var track := _streams.tracks[-1]
	var calls := {"divider": 0, "synced": 0}
	var on_tick := func() -> int:
		calls.divider += 1
		return 0
	var raise := func() -> void:
		track.note += 12.0
		calls.synced += 1
	track.add_divider(6, on_tick)
	_play(synth)
	await _wait_for(func() -> bool: return calls.divider >= 3)
	synth.call_synced(raise)
	await _wait_for(func() -> bool: return calls.synced == 1)
	check_near(Sound.hertz(Sound.part(await listener.record(0.4), 0.3, 0.4)), 880.0, 2.0)
	track.clear_dividers()


func _play(stream: AudioStream) -> AudioStreamPlayer:
	var player := AudioStreamPlayer.new()
	player.stream = stream
	tree.root.add_child(player)
	player.play()
	return player


func _wait_for(condition: Callable) -> void:
	var deadline := Time.get_ticks_msec() + 30000
	while not condition.call() and Time.get_ticks_msec() < deadline:
		await tree.process_frame
	check(condition.call(), "it happened in time")
