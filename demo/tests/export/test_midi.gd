extends "res://tests/suite.gd"
## An imported MIDI file finds its imported SoundFont. Both come from tests/midi/files.gd.

const Sound := preload("res://tests/sound.gd")
const FONT := "res://tests/export/sine.sf2"


func test_an_imported_file_has_the_sounds_of_its_import_options() -> void:
	var song: AudioStreamBlipKitMidi = load("res://tests/export/duet.mid")
	var frames := Sound.render(song, 1.5)
	check_near(Sound.hertz(Sound.part(frames, 0.2, 0.5)), 880.0, 1.0, "the font")
	check_near(Sound.hertz(Sound.part(frames, 1.2, 1.5)), 220.0, 1.0, "the part's waveform")
	check_eq(song.soundfont, load(FONT))
	check_eq(BlipKitSoundFont.load_from_file(FONT).data, song.soundfont.data)
