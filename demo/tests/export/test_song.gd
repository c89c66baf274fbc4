extends "res://tests/suite.gd"
## An imported song needs neither its text nor its WAV file, which an export leaves out.

const Sound := preload("res://tests/sound.gd")
const FOLDER := "res://tests/export/hum.blip"
const FILE := FOLDER + "/DATA.blip"


func test_an_imported_song_has_its_sample_and_its_import_options() -> void:
	var song: AudioStreamBlipKitSong = load(FILE)
	_check_hum(song)
	check_eq([song.loop, song.bpm, song.bar_beats], [true, 150.0, 3])
	check_eq(FileAccess.file_exists(FILE), not OS.has_feature("template"))


func test_it_also_loads_by_its_folder_and_from_its_file() -> void:
	_check_hum(load(FOLDER))
	_check_hum(AudioStreamBlipKitSong.load_from_file(FOLDER))
	_check_hum(AudioStreamBlipKitSong.load_from_file(FILE))


func _check_hum(song: AudioStreamBlipKitSong) -> void:
	check_near(Sound.amplitude(Sound.part(Sound.render(song, 0.3), 0.1, 0.3), 441.0), 0.3, 0.005)
