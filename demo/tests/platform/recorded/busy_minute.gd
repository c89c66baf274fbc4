extends "scenario.gd"
## A tone in the left channel has no gap, while scripts switch, seek, edit and load on the right.

const SECONDS := 60.0
const SONG := "res://songs/lantern_trail.blip"


func play() -> void:
	var panner := AudioEffectPanner.new()
	panner.pan = 1.0
	AudioServer.add_bus()
	AudioServer.set_bus_name(1, "Right")
	AudioServer.set_bus_volume_db(1, -18.0)
	AudioServer.add_bus_effect(1, panner)

	var synth: AudioStreamBlipKit = start_pilot().stream
	var neighbour := streams.add_track(synth)
	neighbour.panning = 1.0
	var music := start(load("res://scenes/interactive/music.tres"), &"Right")
	var song := start(load(SONG), &"Right")
	var other := start(streams.make("song"), &"Right")
	var kinds := Streams.kinds()
	var random := RandomNumberGenerator.new()
	random.seed = 1
	var end := Time.get_ticks_msec() + 1000.0 * SECONDS
	var actions := 0
	while Time.get_ticks_msec() < end:
		actions += 1
		neighbour.note = random.randi_range(24, 72)
		match actions % 6:
			0:
				if not music.playing:
					music.play()
				music.get_stream_playback().switch_to_clip(random.randi_range(0, 1))
			1:
				song.seek(random.randf() * song.stream.get_length())
			2:
				neighbour.instrument = BlipKitInstrument.create_with_adsr(1, 9, random.randf(), 9)
				synth.call_synced(func() -> void: neighbour.arpeggio = [0, 4, 7])
			3:
				other.stream = streams.make(kinds[random.randi() % kinds.size()])
				other.play()
			4:
				song.stream = ResourceLoader.load(SONG, "", ResourceLoader.CACHE_MODE_IGNORE)
				song.play()
			5:
				song.stream.source += "\n"
		await wait(0.05)
	figure("%d switches, seeks, edits and loads" % actions)


func judge(frames: PackedVector2Array) -> void:
	var span := sounds(frames)[0]
	check((span.y - span.x) / RATE >= SECONDS - 0.5, "the tone lasts")
	check_near(Sound.hertz(Sound.part(frames.slice(span.x), 30.0, 31.0)), RATE / PERIOD, 0.1)
	check(Sound.level(frames, 1) > 0.01, "the others sound")
	check_eq(gaps(frames), [], "the times of gaps")
