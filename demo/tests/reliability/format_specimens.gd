extends RefCounted
## The specimens that are read from other programs' files, and a timeline.

const MidiFiles := preload("res://tests/midi/files.gd")
const Modules := preload("res://tests/module/modules.gd")


## New resources, by name.
static func all() -> Dictionary:
	return {
		mml_song = mml_song(),
		module = module(),
		midi = midi(),
		soundfont = soundfont(),
		soundfont_song = song_with(soundfont()),
		timeline = timeline(),
		marked_music = marked_music(),
	}


## 440 Hz.
static func mml_song() -> AudioStreamBlipKitSong:
	var made := AudioStreamBlipKitSong.new()
	made.notation = AudioStreamBlipKitSong.NOTATION_MML
	made.source = "t100 o4 a1 c4"
	return made


## Its second subsong, an octave below the module's middle C.
static func module() -> AudioStreamBlipKitModule:
	var made := AudioStreamBlipKitModule.load_from_buffer(Modules.little_tune())
	made.subsong = 1
	made.interpolation = AudioStreamBlipKitModule.INTERPOLATION_LINEAR
	made.stereo_width = 0.5
	made.rows_per_beat = 2
	return made


## 440 Hz on a chip voice.
static func midi() -> AudioStreamBlipKitMidi:
	var made := AudioStreamBlipKitMidi.load_from_buffer(MidiFiles.duet())
	made.set_part_waveform("lead", BlipKitTrack.WAVEFORM_TRIANGLE)
	made.effects_enabled = false
	made.loop = true
	return made


## An octave up.
static func soundfont() -> BlipKitSoundFont:
	return BlipKitSoundFont.load_from_buffer(MidiFiles.soundfont())


static func timeline() -> BlipKitTimeline:
	var made := BlipKitTimeline.new()
	made.add_tempo(0.0, 90.0)
	made.add_tempo(8.0, 140.0)
	made.add_meter(2, 3)
	made.add_marker(1.5, "chorus")
	return made


## 440 Hz, from a text in musicians' notation. It leaves at a marker for a clip with a timeline.
static func marked_music() -> AudioStreamBlipKitInteractive:
	var song := AudioStreamBlipKitSong.new()
	song.source = "bpm:97; meter:3; swing:60; [grp:bar; a:a3; s:12 |] g:bar:2; mark:exit; g:bar; x"
	var made := AudioStreamBlipKitInteractive.new()
	made.clip_count = 3
	made.keep_alive = true
	made.set_clip_stream(2, mml_song())
	made.set_clip_pickup_beats(1, 1.0)
	made.set_clip_stream(0, song)
	made.set_clip_stream(1, mml_song())
	made.set_clip_timeline(1, timeline())
	var from := made.TRANSITION_FROM_TIME_NEXT_MARKER
	made.add_transition(0, 1, from, made.TRANSITION_TO_TIME_START, made.FADE_CROSS, 1.0)
	made.set_transition_from_marker(0, 1, "exit")
	made.set_transition_to_marker(0, 1, "chorus")
	return made


## A song whose key of 440 Hz is played with `font`.
static func song_with(font: BlipKitSoundFont) -> AudioStreamBlipKitMidi:
	var song := AudioStreamBlipKitMidi.load_from_buffer(MidiFiles.duet())
	song.effects_enabled = false
	song.soundfont = font
	return song
