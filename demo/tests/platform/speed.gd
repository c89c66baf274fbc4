extends "res://tests/suite.gd"
## Times each kind of sound for `cargo xtask bench web`, which runs this here and in a browser.

const Workloads := preload("res://bench/synth/workloads.gd")
const Streams := preload("streams.gd")
const BLOCK := 512
const BLOCKS := 344
const RUNS := 7
const SONGS: Array[String] = [
	"lantern_trail.blip", "harbour_lights.mml", "paper_comet.xm", "paper_boats.mid"
]


func test_each_kind_of_sound_is_timed() -> void:
	# A template that was built from source is not optimised, so its part of each mix is taken off.
	var engine_part := _time(AudioStreamBlipKit.new())
	var report := func(what: String, stream: AudioStream) -> void:
		var time := _time(stream) - engine_part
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


## Microseconds per second of sound. A browser's clock is too coarse to time single blocks.
func _time(stream: AudioStream) -> float:
	var best := INF
	var playback := stream.instantiate_playback()
	for run in RUNS:
		playback.start()
		var began := Time.get_ticks_usec()
		for block in BLOCKS:
			playback.mix_audio(1.0, BLOCK)
		best = minf(best, Time.get_ticks_usec() - began)
	playback.stop()
	return best * AudioServer.get_mix_rate() / (BLOCKS * BLOCK)
