extends "scenario.gd"
## Each kind of stream has the pitch and the level that it has on this machine. Then interactive
## music and a divider each go up an octave, which must be on time. The game quits while one plays.

## One bar at 150 beats a minute, and 120 ticks at 240 a second.
const SWITCHES := {"interactive music": 1.6, "a divider": 0.5}


func play() -> void:
	# With the web's default playback type, Godot warns and then mixes the stream all the same.
	allow_errors("WARNING: /root/@AudioStreamPlayer")
	printerr("@web ", OS.has_feature("web"))
	for kind in Streams.kinds():
		await _stop_after(start(streams.make(kind)), 1.2)

	var player := start(streams.make("interactive"))
	await wait(0.6)
	player.get_stream_playback().switch_to_clip(1)
	await _stop_after(player, 1.9)

	var synth := streams.make("track")
	var track := streams.tracks[-1]
	var notes := [BlipKitTrack.NOTE_A_3, BlipKitTrack.NOTE_A_4]
	var step := func() -> int:
		track.note = notes.pop_front() if notes else BlipKitTrack.NOTE_A_4
		return 0
	track.add_divider(120, step)
	start(synth)
	await wait(1.5)
	track.clear_dividers()


func judge(frames: PackedVector2Array) -> void:
	var kinds := Streams.kinds(recorded_text("log.txt").contains("@web true"))
	var spans := sounds(frames)
	if not check_eq(spans.size(), kinds.size() + SWITCHES.size(), "sounds at %s" % [spans]):
		return
	for kind in kinds:
		var made := Sound.render(streams.make(kind), 0.8)
		var expected := Sound.part(made.slice(Sound.onset(made, 0.002)), 0.2, 0.6)
		var heard := Sound.part(frames.slice(spans.pop_front().x), 0.2, 0.6)
		var cents := 1200.0 * log(Sound.hertz(heard) / Sound.hertz(expected)) / log(2.0)
		var decibels := linear_to_db(Sound.level(heard) / Sound.level(expected))
		check_near(cents, 0.0, 1.0, "the pitch of " + kind)
		check_near(decibels, 0.0, 0.1, "the level of " + kind)
		figure("%s: %+.2f cents, %+.2f dB" % [kind, cents, decibels])
	for what: String in SWITCHES:
		var error: float = _time_of_octave(frames.slice(spans.pop_front().x)) - SWITCHES[what]
		check_near(error, 0.0, 0.003, "the switch of " + what)
		figure("%s switches %+.1f ms from its time" % [what, 1000.0 * error])


func _stop_after(player: AudioStreamPlayer, seconds: float) -> void:
	await wait(seconds)
	player.stop()
	await wait(0.8)


## The first rise through zero that starts two whole periods of 880 Hz.
func _time_of_octave(frames: PackedVector2Array) -> float:
	var rises: Array[int] = []
	for i in range(2000, frames.size()):
		if frames[i - 1].x < 0.0 and frames[i].x >= 0.0:
			rises.append(i)
			if rises.size() > 2 and i - rises[-3] < 2.2 * RATE / 880.0:
				return rises[-3] / RATE
	return INF
