extends "res://tests/suite.gd"
## The limits of doc/limits.md at which something other than an error happens.

const Clips := preload("res://tests/interactive/clips.gd")
const Rig := preload("res://tests/synth/rig.gd")
const Sound := preload("res://tests/sound.gd")
const SunvoxSongs := preload("res://tests/sunvox/base.gd")

## A tenth of a second, whose note takes 60,000 ticks to fade.
const LONG_TAIL := "[instr:slow; vnv:0:255:<:1:255:>:60000:0] i:slow; a:c1; s:1"
const FAINT := Vector2.ONE / 256.0


func test_every_stream_keeps_its_speed_within_bounds() -> void:
	var song := _song("a:c3; s:99")
	var sunvox := SunvoxSongs.new().stream_of({}, 99)
	for stream: AudioStream in [AudioStreamBlipKit.new(), song, Clips.music([song]), sunvox]:
		for case: Array in [[99.0, 32.0, 0.25], [1e-6, 1.0 / 1024.0, 4.0]]:
			var playback := Clips.play(stream)
			Sound.mix(playback, case[2], case[0])
			var speed: float = playback.get_playback_position() / case[2]
			check_near(speed / case[1], 1.0, 0.01, stream.get_class())
			playback.stop()


func test_the_synth_clamps_its_settings() -> void:
	var track := BlipKitTrack.new()
	track.note = 97.0
	track.arpeggio = range(9)
	check_eq([track.note, track.arpeggio.size()], [96.0, 8])
	for slide in ["volume_slide", "panning_slide", "portamento"]:
		track.set(slide, 65537)
		check_eq(track.get(slide), 65536, slide)
	for effect in ["tremolo", "vibrato"]:
		track.call("set_" + effect, 65537, 1.0, 65537)
		check_eq(track.call("get_" + effect), {ticks = 65536, delta = 1.0, slide_ticks = 65536})
	for stream in [AudioStreamBlipKit.new(), AudioStreamBlipKitSong.new()]:
		for rates in [[59, 60], [961, 960]]:
			stream.clock_rate = rates[0]
			check_eq(stream.clock_rate, rates[1])


func test_128_writes_keep_their_order() -> void:
	for count in [128, 131]:
		var rig := Rig.new()
		rig.track.note = 57.0
		rig.hear()
		for write in count - 3:
			rig.track.panning = 0.0
		# In their order these fade in, but their last values alone change nothing.
		rig.track.volume = 0.0
		rig.track.volume_slide = 2400
		rig.track.volume = 1.0
		check_eq(Sound.peak(rig.hear()) < 0.05, count == 128, "%d writes" % count)


func test_64_errors_of_callbacks_are_logged_in_a_frame() -> void:
	var rig := Rig.new()
	var blunder := func():
		for mistake in 99:
			rig.track.volume = NAN
	rig.stream.call_synced(blunder)
	var mixer := Thread.new()
	mixer.start(rig.hear)
	mixer.wait_to_finish()
	for error in 64:
		expect_error("NaN")


func test_warnings_past_100_are_counted() -> void:
	allow_errors("WARNING: AudioStreamBlipKitSong")
	var problems := _song("zz;".repeat(107) + "s:1").get_problems()
	check_eq([problems.size(), problems[-1].message], [101, "7 more warnings are not shown"])


func test_a_tail_is_cut_after_60_seconds_or_16384_ticks() -> void:
	for case: Array in [[240, 60.0], [960, 16384 / 960.0]]:
		var playback := Clips.play(_song("tr:%d; %s" % [case[0], LONG_TAIL]))
		check_near(_seconds_of(playback, 4.0), case[1], 0.6)


func test_a_song_keeps_the_signals_of_128_passes_and_interactive_music_1024_signals() -> void:
	var song := _song("st:6; s:16; x")
	var counts := [0]
	var count := func(): counts[0] += 1
	var playback := Clips.play(song)
	for event in ["beat", "bar", "looped"]:
		playback.connect(event, count.unbind(2))
	# A pass has a bar, four beats and a loop. The start takes the place of one loop.
	check_near(await _after_a_flood(playback, counts), 6 * 127, 6)
	playback = Clips.play(Clips.music([song]))
	for event in ["beat", "bar", "clip_started"]:
		playback.connect(event, count.unbind(1))
	playback.connect("looped", count.unbind(2))
	check_eq(await _after_a_flood(playback, counts), 1024)


func test_32_fades_wait_for_a_mix() -> void:
	for count in [32, 33]:
		var playback := Clips.play(_song("a:a3; s:99"))
		Sound.mix(playback, 0.1)
		for fade in count:
			playback.set_part_volume(0, 0.0, 100.0)
		var is_heard := Sound.peak(Sound.mix(playback, 0.3).slice(-999)) > 0.01
		check_eq(is_heard, count == 32, "%d fades" % count)


func test_64_voices_sound_beside_the_current_clip() -> void:
	var playback := Clips.play(Clips.music([Clips.steady(Vector2.ZERO, 999, true)]))
	for stinger in 70:
		playback.play_stinger(Clips.steady(FAINT, Clips.RATE), 0)
		Sound.mix(playback, 0.01)
	check_eq(Sound.mix(playback, 0.01)[-1], 64 * FAINT)


func test_one_clip_sounds_8_times_at_once() -> void:
	var music := Clips.music([Clips.steady(FAINT, Clips.RATE)])
	var now := music.TRANSITION_FROM_TIME_IMMEDIATE
	music.add_transition(0, 0, now, music.TRANSITION_TO_TIME_START, music.FADE_OUT, 9999.0)
	var playback := Clips.play(music)
	for switch in 12:
		playback.switch_to_clip(0)
		Sound.mix(playback, 0.01)
	check_near(Sound.mix(playback, 0.01)[-1].x / FAINT.x, 8.0, 0.01)


func test_a_clip_that_was_left_rings_for_10_seconds_past_its_length() -> void:
	var music := Clips.music([_song(LONG_TAIL), Clips.steady(Vector2.ZERO, 99)])
	Clips.advance(music, 0, 1)
	Clips.cut(music, music.TRANSITION_FROM_TIME_END)
	check_near(_seconds_of(Clips.play(music), 4.0), 10.1, 0.1)


func test_a_stinger_is_at_most_60_db_louder() -> void:
	var playback := Clips.play(Clips.music([Clips.steady(Vector2.ZERO, 999, true)]))
	playback.play_stinger(Clips.steady(FAINT, Clips.RATE), 0, 80.0)
	check_eq(Sound.mix(playback, 0.1)[-1], 1000 * FAINT)


func test_a_recording_is_read_at_most_256_times_as_fast_as_the_mix() -> void:
	var wav := Clips.counter(99999)
	wav.mix_rate = 768000
	var frames := Clips.play(Clips.music([wav])).mix_audio(32.0, 101)
	check_near(Clips.count_at(frames, 100), 100 * 256, 8)


func test_a_runaway_sunvox_level_is_silenced() -> void:
	var songs := SunvoxSongs.new()
	var last := songs.compose()
	for stage in 2:
		var amplifier := songs.sv.new_module(0, "Amplifier", "", 0, 0, 0)
		songs.sv.set_module_ctl_value(0, amplifier, 7, 100)
		songs.sv.connect_module(0, last, amplifier)
		last = amplifier
	songs.sv.connect_module(0, last, 0)
	var stream := AudioStreamSunVox.load_from_buffer(songs.sv.save_to_memory(0))
	check_near(Sound.peak(Sound.render(stream, 0.5)), 1000.0, 24.0)


func _song(source: String) -> AudioStreamBlipKitSong:
	var song := AudioStreamBlipKitSong.new()
	song.source = source
	return song


## The seconds of a started playback's own time until it ends.
func _seconds_of(playback: AudioStreamPlayback, speed: float) -> float:
	return Sound.mix(playback, 99.0, speed).size() * speed / AudioServer.get_mix_rate()


## The count of signals after two minutes of music in one frame.
func _after_a_flood(playback: AudioStreamPlayback, counts: Array) -> int:
	counts[0] = 0
	Sound.mix(playback, 4.0, 32.0)
	await tree.process_frame
	await tree.process_frame
	return counts[0]
