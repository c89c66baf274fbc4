extends "res://tests/suite.gd"
## Songs, SunVox and the live synth as clips.

const Clips := preload("res://tests/interactive/clips.gd")
const Sound := preload("res://tests/sound.gd")
const SUNVOX := "res://scenes/sunvox/lantern_walk.sunvox"

## A bar of intro and two bars of loop, on the left. A beat is 116 ticks, or 21315 frames.
const INTRO_AND_LOOP := "st:29\n[track:square; p:-255; s:16; xb; a:a3; s:1; m; s:31; x]"
const TWO_PARTS := "st:30\n[track:sine:low; a:a2; s:16; x]\n[track:sine:high; a:a4; s:16; x]"

var right := Clips.steady(Clips.RIGHT, 1000, true)


func test_a_song_sounds_as_it_does_alone() -> void:
	var battle: AudioStream = load("res://scenes/interactive/battle.blip")
	var as_clip := Sound.render(Clips.music([battle]), 2.0, 0.5)
	check_near(Clips.distance(as_clip, Sound.render(battle, 2.0, 0.5)), 0.0, 1e-5)


func test_a_song_switches_on_its_bar_after_an_hour_of_loops() -> void:
	var music := Clips.music([Clips.song(INTRO_AND_LOOP), right])
	Clips.cut(music, music.TRANSITION_FROM_TIME_NEXT_BAR)
	var playback := Clips.play(music)
	for second in 3600:
		playback.mix_audio(1.0, Clips.RATE)
	check_eq(playback.get_loop_count(), 930)
	playback.switch_to_clip(1)
	var bar := 4 * 21315
	check_eq(Clips.onset(playback.mix_audio(1.0, bar)), bar - 3600 * Clips.RATE % bar)


func test_the_beats_of_a_song_wrap_to_its_loop() -> void:
	var playback := Clips.play(Clips.music([Clips.song(INTRO_AND_LOOP)]))
	var bars := []
	playback.bar.connect(bars.append)
	playback.mix_audio(1.0, 23 * 21315)
	await tree.process_frame
	check_eq(bars, [0, 1, 2, 1, 2, 1])


func test_the_layers_of_a_song_stay_as_set_when_it_moves_to_itself() -> void:
	var playback := Clips.play(Clips.music([Clips.song(TWO_PARTS)]))
	var layers: AudioStreamBlipKitSongPlayback = playback.get_clip_playback(0)
	check(Sound.amplitude(Sound.mix(playback, 0.2), 880.0) > 0.05)
	layers.set_part_volume("high", 0.0, 0.1)
	for is_on: bool in [false, true, false]:
		playback.switch_to_clip(0)
		Sound.mix(playback, 1.2)
		var frames := Sound.mix(playback, 0.2)
		check(Sound.amplitude(frames, 220.0) > 0.05)
		check_eq(Sound.amplitude(frames, 880.0) > 0.005, is_on)
		layers.set_part_volume("high", float(not is_on), 0.1)


func test_a_sunvox_song_switches_on_its_beat_after_a_loop_and_comes_back() -> void:
	var walk: AudioStreamSunVox = load(SUNVOX).duplicate()
	walk.loop = true
	var music := Clips.music([walk, right])
	Clips.cut(music, music.TRANSITION_FROM_TIME_NEXT_BEAT)
	var playback := Clips.play(music)
	Sound.mix(playback, walk.get_length() + 0.1)
	playback.switch_to_clip(1)
	var frames := Sound.mix(playback, 1.0)
	var due := roundi((60.0 / walk.get_bpm() - 0.1) * Clips.RATE)
	check_near(frames.find(Clips.RIGHT) - 45, due, 1.0)
	playback.switch_to_clip(0)
	var again := Sound.part(Sound.mix(playback, 1.0), 0.1, 1.0)
	check(Sound.level(again) > 0.005, "it sounds again")
	check_near(playback.get_playback_position(), 1.0, 0.001)


func test_a_live_synth_with_its_one_playback_moves_to_itself() -> void:
	var synth := AudioStreamBlipKit.new()
	var track := BlipKitTrack.new()
	track.attach(synth)
	track.note = 45.0
	var playback := Clips.play(Clips.music([synth]))
	for i in 3:
		playback.switch_to_clip(0)
		check_near(Sound.note(Sound.part(Sound.mix(playback, 0.3), 0.1, 0.3)), 45.0, 0.02)


func test_a_live_synth_as_a_layer_or_a_stinger_plays_on_through_a_synced_call() -> void:
	for is_layer: bool in [true, false]:
		var synth := AudioStreamBlipKit.new()
		var track := BlipKitTrack.new()
		track.attach(synth)
		var layers := AudioStreamSynchronized.new()
		layers.stream_count = 1
		layers.set_sync_stream(0, synth)
		var playback := Clips.play(Clips.music([layers if is_layer else right]))
		if not is_layer:
			playback.play_stinger(synth, 0)
		Sound.mix(playback, 0.1)
		synth.call_synced(func() -> void: track.note = 45.0)
		check_near(Sound.note(Sound.part(Sound.mix(playback, 0.3), 0.1, 0.3)), 45.0, 0.02)
