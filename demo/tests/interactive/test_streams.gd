extends "res://tests/suite.gd"
## Godot's own kinds of stream as clips, held against what Godot makes of them.

const Clips := preload("res://tests/interactive/clips.gd")

var right := Clips.steady(Clips.RIGHT, 50000, true)


## What Godot plays, without the two frames by which its resampler is late. In Godot 4.4 a
## WAV does not go through that.
func by_godot(stream: AudioStream, frames: int, from := 0.0, pitch := 1.0) -> PackedVector2Array:
	var playback := Clips.play(stream, from)
	var delay := 2 if playback is AudioStreamPlaybackResampled else 0
	return playback.mix_audio(pitch, frames + delay).slice(delay)


func as_clip(stream: AudioStream, frames: int, from := 0.0, pitch := 1.0) -> PackedVector2Array:
	return Clips.play(Clips.music([stream]), from).mix_audio(pitch, frames)


## The Ogg's tone and its reverse, as Godot's importer stores them with `options`.
func imported(options: Dictionary) -> AudioStreamWAV:
	var tone := by_godot(Clips.ogg(), 12000)
	var wav := Clips.steady(Vector2.ZERO, tone.size())
	var data := wav.data
	for i in tone.size():
		data.encode_s16(i * 4, roundi(tone[i].x * 32767.0))
		data.encode_s16(i * 4 + 2, roundi(tone[-i].x * 32767.0))
	wav.data = data
	var path := "user://interactive_%d.wav" % OS.get_process_id()
	wav.save_to_wav(path)
	var result := AudioStreamWAV.load_from_file(path, options)
	DirAccess.remove_absolute(path)
	return result


func test_each_wav_format_sounds_as_in_godot() -> void:
	for format: Dictionary in [{}, {"force/8_bit": true}, {"compress/mode": 1}, {"compress/mode": 2}]:
		for mono: bool in [false, true]:
			var wav := imported(format.merged({"force/mono": mono}))
			var ours := as_clip(wav, 11900)
			check_eq(ours.size(), 11900)
			check_near(Clips.distance(ours, by_godot(wav, 11900)), 0.0, 1e-4, str(format, mono))
			check_eq(Clips.distance(as_clip(wav, 2000, 0.2), ours.slice(8820)), 0.0)


func test_a_ping_pong_wav_sounds_as_in_godot() -> void:
	var wav := imported({})
	wav.loop_mode = AudioStreamWAV.LOOP_PINGPONG
	wav.loop_end = 5000
	check_near(Clips.distance(as_clip(wav, 30000), by_godot(wav, 30000)), 0.0, 1e-6)


func test_an_ogg_plays_whole_again_and_again() -> void:
	var looping := Clips.ogg()
	looping.loop = true
	var music := Clips.music([Clips.ogg(), Clips.ogg()])
	Clips.advance(music, 0, 1)
	Clips.advance(music, 1, 0)
	Clips.cut(music, 3)
	var frames := Clips.play(music).mix_audio(1.0, 6 * 22050)
	check_near(Clips.distance(frames, by_godot(looping, 6 * 22050)), 0.0, 1e-6)


func test_an_mp3_of_another_rate_plays_whole_and_in_time() -> void:
	var looping := Clips.mp3()
	looping.loop = true
	var pitch := 44100.0 / 32000.0
	var music := Clips.music([Clips.mp3(), right])
	Clips.advance(music, 0, 1)
	var length := roundi(looping.get_length() * 32000.0)
	var frames := Clips.play(music).mix_audio(pitch, length + 1)
	var expected := by_godot(looping, length, 0.0, pitch * 1.000001)
	check_near(Clips.distance(frames, expected), 0.0, 1e-3)
	check(frames[length].is_equal_approx(Clips.RIGHT))


func test_files_start_on_any_frame() -> void:
	var whole := as_clip(Clips.ogg(), 22050)
	for frame: int in [1, 4409, 13001, 22040]:
		var part := as_clip(Clips.ogg(), 500, float(frame) / Clips.RATE)
		check_near(Clips.distance(part, whole.slice(frame)), 0.0, 1e-6, str(frame))


func test_the_beat_of_a_looping_file_stays_with_its_sound() -> void:
	for file: AudioStream in [Clips.ogg(), Clips.mp3()]:
		for beat_count: int in [0, 3]:
			file.loop = true
			file.loop_offset = 0.1
			file.bpm = 431.0
			file.beat_count = beat_count
			file.bar_beats = 2
			var playback := Clips.play(Clips.music([file]))
			for second in 60:
				playback.mix_audio(1.1, 44100)
			# Compare well inside the loop, away from Godot's fade at its seam.
			for step in 100:
				if absf(playback.get_playback_position() - 0.2) > 0.02:
					playback.mix_audio(1.1, 500)
			var fresh := as_clip(file, 1000, playback.get_playback_position(), 1.1)
			var one_frame := 0.43 * TAU * 400.0 / 32000.0
			var apart := Clips.distance(playback.mix_audio(1.1, 1000), fresh)
			check_near(apart, 0.0, one_frame * 0.6, "%s, %d beats" % [file, beat_count])


func test_files_follow_the_playback_speed_scale_once() -> void:
	var playlist := AudioStreamPlaylist.new()
	playlist.stream_count = 1
	playlist.set_list_stream(0, Clips.counter(9000))
	for stream: AudioStream in [Clips.ogg(), playlist]:
		var expected := as_clip(stream, 3000, 0.0, 2.0)
		AudioServer.playback_speed_scale = 2.0
		check_near(Clips.distance(as_clip(stream, 3000), expected), 0.0, 1e-4)
		AudioServer.playback_speed_scale = 1.0


func test_a_playlist_begins_on_its_frame_and_follows_the_pitch() -> void:
	var playlist := AudioStreamPlaylist.new()
	playlist.stream_count = 1
	playlist.set_list_stream(0, Clips.counter(20000))
	var playback := Clips.play(Clips.music([Clips.steady(Clips.LEFT, 30000), playlist], 120.0))
	playback.switch_to_clip(1)
	var frames: PackedVector2Array = playback.mix_audio(2.0, 15000)
	check_eq([Clips.onset(frames), Clips.count_at(frames, 12025)], [11025, 2000])


func test_synchronized_layers_keep_their_tempo_their_end_and_their_volumes() -> void:
	var ogg := Clips.ogg()
	ogg.bpm = 600.0
	var layers := AudioStreamSynchronized.new()
	layers.stream_count = 2
	layers.set_sync_stream(0, ogg)
	layers.set_sync_stream(1, Clips.steady(Clips.LEFT, 30000))
	layers.set_sync_stream_volume(0, -INF)
	var playback := Clips.play(Clips.music([layers]))
	check_eq(playback.mix_audio(1.0, 9000).count(Clips.LEFT), 9000)
	check_eq(playback.get_current_beat(), 2)
	layers.set_sync_stream_volume(1, linear_to_db(0.5))
	var frames: PackedVector2Array = playback.mix_audio(1.0, 30000)
	check_near(frames[0].x, 0.5, 0.01, "no click")
	check_near(frames[500].x, 0.25, 1e-6)
	check_eq(Clips.offset(frames), 21000)


func test_a_randomizer_of_loops_is_stopped() -> void:
	var randomizer := AudioStreamRandomizer.new()
	randomizer.add_stream(0, Clips.steady(Clips.LEFT, 2000, true))
	var music := Clips.music([randomizer, right])
	Clips.cut(music, 3)
	var playback := Clips.play(music)
	playback.switch_to_clip(1)
	var frames: PackedVector2Array = playback.mix_audio(1.0, 5000)
	check_eq([Clips.onset(frames, 0), Clips.onset(frames)], [0, 2000])
	check_eq(Clips.offset(frames), 2045)


func test_nested_music_is_steered_through_its_playback() -> void:
	var inner := Clips.music([Clips.steady(Clips.LEFT, 50000), right], 120.0)
	for stream: AudioStream in [inner, inner.to_interactive()]:
		var playback := Clips.play(Clips.music([stream]))
		playback.mix_audio(1.0, 1000)
		playback.get_clip_playback(0).switch_to_clip(1)
		var onset := Clips.onset(playback.mix_audio(1.0, 30000))
		check(onset == 21050 if stream == inner else onset > 0, str(onset))
