extends RefCounted
## The specimens that are read from other programs' files, and a timeline.

const MidiFiles := preload("res://tests/midi/files.gd")
const Modules := preload("res://tests/module/modules.gd")
const Specimens := preload("specimens.gd")


## New resources, by name.
static func all() -> Dictionary:
	return {
		mml_song = mml_song(),
		module = module(),
		midi = midi(),
		soundfont = soundfont(),
		soundfont_song = song_with(soundfont()),
		timeline = timeline(),
	}


## These and all other specimens.
static func with_the_rest() -> Dictionary:
	return Specimens.all().merged(all())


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


## A song whose key of 440 Hz is played with `font`.
static func song_with(font: BlipKitSoundFont) -> AudioStreamBlipKitMidi:
	var song := AudioStreamBlipKitMidi.load_from_buffer(MidiFiles.duet())
	song.effects_enabled = false
	song.soundfont = font
	return song
