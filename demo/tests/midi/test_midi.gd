extends "res://tests/suite.gd"

const Files := preload("files.gd")
const Sound := preload("res://tests/sound.gd")

var _song := AudioStreamBlipKitMidi.load_from_buffer(Files.duet())


func test_a_file_is_a_song_with_parts_and_a_timeline() -> void:
	check_eq(_song.get_part_names(), PackedStringArray(["lead", "bass"]))
	check_eq([_song.get_length(), _song.bpm, _song.beat_count, _song.loop], [2.0, 120.0, 4, false])
	check_eq(_song.get_timeline().get_markers(), [{"name": "answer", "time": 1.0}])
	check_eq(_song.get_timeline().get_notes(0.5, 2.0).map(func(note): return note.key), [57.0])
	check_near(_hertz(0.2), 440.0, 0.5)
	check_near(_hertz(1.2), 220.0, 0.5)
	check_near(_song.render_to_wav().get_length(), 2.2, 0.2)


func test_its_playback_has_signals_and_part_volumes() -> void:
	var playback: AudioStreamBlipKitSongPlayback = _song.instantiate_playback()
	var heard := []
	playback.note_started.connect(func(part, key, _velocity, time): heard.append([part, key, time]))
	playback.marker_reached.connect(func(marker, _time): heard.append(marker))
	playback.set_part_volume("lead", 0.0)
	playback.start()
	check_eq(Sound.peak(Sound.mix(playback, 0.9)), 0.0)
	check(Sound.peak(Sound.mix(playback, 0.5)) > 0.02)
	for frame in 600:
		if heard.size() < 3:
			await tree.create_timer(0.01).timeout
	for event in [["lead", 69.0, 0.0], "answer", ["bass", 57.0, 1.0]]:
		check(event in heard, "%s in %s" % [event, heard])


func test_a_marked_loop_repeats_and_can_be_left_for_the_ending() -> void:
	var markers := [Files.text(500, 6, "loopStart"), Files.text(1000, 6, "loopEnd")]
	var parts := [Files.part("loop", 0, 69, 500, 1000), Files.part("end", 1, 57, 1000, 2000)]
	_song.data = Files.midi([markers] + parts)
	check_eq([_song.loop, _song.get_loop_offset(), _song.get_length()], [true, 0.5, 1.0])
	check_near(_hertz(1.2), 440.0, 0.5)
	_song.loop = false
	check_eq(_song.get_length(), 2.0)
	check_near(_hertz(1.2), 220.0, 0.5)


func test_a_soundfont_plays_it_with_or_without_effects() -> void:
	_song.soundfont = BlipKitSoundFont.load_from_buffer(Files.soundfont())
	check_eq(_song.soundfont.get_presets(), [{"bank": 0, "program": 0, "name": "Sine"}])
	check_near(_hertz(0.2), 880.0, 1.0)
	check(Sound.peak(Sound.part(Sound.render(_song, 0.6, 1.5), 0.55, 0.6)) > 1e-4)
	_song.effects_enabled = false
	check_eq(Sound.peak(Sound.part(Sound.render(_song, 0.6, 1.5), 0.55, 0.6)), 0.0)


func test_a_font_and_a_song_load_on_a_thread_in_any_letter_case() -> void:
	for file in [["user://Sine.SF2", Files.soundfont()], ["user://Duet.MID", Files.duet()]]:
		var written := FileAccess.open(file[0], FileAccess.WRITE)
		written.store_buffer(file[1])
		written.close()
		check_eq(load_on_thread(file[0]).data, file[1])
		DirAccess.remove_absolute(file[0])


func test_a_part_s_choices_are_heard_and_outlast_new_data_and_saving() -> void:
	var octave := BlipKitInstrument.new()
	octave.set_envelope(BlipKitInstrument.ENVELOPE_PITCH, [12.0], [], 0, 1)
	_song.set_part_instrument("lead", octave)
	_song.set_part_waveform("bass", BlipKitWaveform.create_with_frames([1, -1, 1, -1, 1, -1]))
	_song.soundfont = BlipKitSoundFont.load_from_buffer(Files.soundfont())
	_song.data = Files.midi(
		[Files.part("bass", 0, 57, 0, 1000), Files.part("lead", 1, 57, 1000, 2000)]
	)
	for path in ["user://duet.tres", "user://duet.res"]:
		check_eq(ResourceSaver.save(_song, path), OK)
		_song = ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)
		DirAccess.remove_absolute(path)
		check_near(_hertz(0.2), 660.0, 1.0)
		check_near(_hertz(1.2), 440.0, 1.0)
		check_eq(_song.soundfont.data, Files.soundfont())
	_song.set_part_waveform("bass", null)
	check_eq(_song.part_waveforms, {})


func test_a_part_takes_an_fm_patch() -> void:
	var patch := BlipKitFMPatch.new()
	_song.set_part_waveform("lead", patch)
	check_eq(_song.get_part_waveform("lead"), patch)
	var frames := Sound.part(Sound.render(_song, 0.5), 0.1, 0.5)
	check(Sound.amplitude(frames, 440.0) > 30.0 * Sound.amplitude(frames, 1320.0))


func test_bad_choices_are_refused() -> void:
	_song.set_part_waveform("lead", BlipKitTrack.WAVEFORM_SINE)
	expect_error('there is no part "flute"')
	_song.set_part_waveform("flute", 0)
	expect_error("waveform is 5")
	_song.set_part_waveform("lead", 5)
	expect_error("BlipKitWaveform")
	_song.part_waveforms = {"lead": "sine"}
	check_eq(_song.part_waveforms, {"lead": BlipKitTrack.WAVEFORM_SINE})


func test_a_flawed_file_warns_and_a_foreign_one_is_refused() -> void:
	expect_error("stray byte")
	var flawed := AudioStreamBlipKitMidi.load_from_buffer(Files.duet() + PackedByteArray([1]))
	check_eq(flawed.get_problems().map(func(problem): return problem.is_error), [false])
	expect_error("not a MIDI file")
	check_eq(AudioStreamBlipKitMidi.load_from_buffer(Files.soundfont()), null)
	expect_error("not a SoundFont")
	check_eq(BlipKitSoundFont.load_from_buffer(Files.duet()), null)
	expect_error("cut short")
	check_eq(BlipKitSoundFont.load_from_buffer(Files.soundfont().slice(0, -30)), null)
	expect_error("no such file")
	check_eq(BlipKitSoundFont.load_from_file("user://none.sf2"), null)
	expect_error("soundfont is empty")
	_song.soundfont = BlipKitSoundFont.new()
	check_eq(Sound.peak(Sound.render(_song, 0.1)), 0.0)


func test_its_timeline_gives_a_recording_its_bars() -> void:
	var map := [Files.tempo(0, 240.0), Files.tempo(1000, 60.0), Files.text(8000, 6, "end")]
	var music := AudioStreamBlipKitInteractive.new()
	music.clip_count = 2
	var silence := AudioStreamWAV.new()
	var data := PackedByteArray()
	data.resize(10 * silence.mix_rate)
	silence.data = data
	music.set_clip_stream(0, silence)
	music.set_clip_stream(1, _song)
	music.set_clip_timeline(
		0, AudioStreamBlipKitMidi.load_from_buffer(Files.midi([map])).get_timeline()
	)
	music.add_transition(
		0,
		1,
		music.TRANSITION_FROM_TIME_NEXT_BAR,
		music.TRANSITION_TO_TIME_START,
		music.FADE_DISABLED,
		0.0
	)
	var playback := music.instantiate_playback()
	playback.start()
	Sound.mix(playback, 0.1)
	playback.switch_to_clip(1)
	var onset := Sound.onset(Sound.mix(playback, 3.0), 0.001) / AudioServer.get_mix_rate()
	check_near(0.1 + onset, 2.5, 0.002, "two quick beats and two slow ones")


func _hertz(time: float) -> float:
	return Sound.hertz(Sound.part(Sound.render(_song, time + 0.2), time, time + 0.2))
