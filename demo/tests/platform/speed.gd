extends "res://tests/suite.gd"
## Times each kind of sound for `cargo xtask bench web`, which runs this here and in a browser.

const Workloads := preload("res://bench/synth/workloads.gd")
const Streams := preload("streams.gd")
const BLOCK := 512
## A browser's clock is coarse, so this many blocks are timed together.
const STRETCH := 22
const STRETCHES := 16
const RUNS := 9
const SONGS: Array[String] = [
	"lantern_trail.blip", "harbour_lights.mml", "paper_comet.xm", "paper_boats.mid"
]


func test_each_kind_of_sound_is_timed() -> void:
	var report := func(what: String, stream: AudioStream) -> void:
		var time := _time(stream)
		check(time > 0.0, what)
		printerr("@time %d %s" % [time, what])
	for workload: String in Workloads.ALL:
		var music := Workloads.new(workload)
		if not workload.begins_with("silent"):
			report.call("%d %s" % [music.tracks.size(), workload], music.stream)
		music.close()
	var streams := Streams.new()
	var synth := AudioStreamBlipKit.new()
	for voice in 16:
		var track := streams.add_track(synth)
		track.fm_patch = BlipKitFMPatch.new()
		track.note = 24 + 2 * voice
	report.call("16 FM voices", synth)
	for song in SONGS:
		report.call(song, load("res://songs/" + song))
	var midi: AudioStreamBlipKitMidi = load("res://songs/" + SONGS[-1]).duplicate()
	midi.soundfont = load("res://tests/export/sine.sf2")
	report.call(SONGS[-1] + " on a SoundFont", midi)


## Microseconds per second of sound, less those of a stream that does nothing. A template that was
## built from source is not optimised, so its share of each mix would hide ours.
func _time(stream: AudioStream) -> float:
	var playbacks := [stream.instantiate_playback(), AudioStreamBlipKit.new().instantiate_playback()]
	var best := {}
	for run in RUNS:
		for side in 2:
			playbacks[side].start()
		for stretch in STRETCHES:
			for side in 2:
				var began := Time.get_ticks_usec()
				for block in STRETCH:
					playbacks[side].mix_audio(1.0, BLOCK)
				var key := Vector2i(side, stretch)
				best[key] = minf(best.get(key, INF), Time.get_ticks_usec() - began)
	var total := 0.0
	for stretch in STRETCHES:
		total += best[Vector2i(0, stretch)] - best[Vector2i(1, stretch)]
	return total * AudioServer.get_mix_rate() / (STRETCHES * STRETCH * BLOCK)
