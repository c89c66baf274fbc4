extends "res://tests/sunvox/base.gd"
## `cargo xtask test-shipping export` runs these in an exported game as well.

const SONG := "res://scenes/sunvox/lantern_walk.sunvox"
const FILES := "res://tests/sunvox/files/"


func test_an_imported_song_plays_with_its_import_settings() -> void:
	var stream: AudioStreamSunVox = load(SONG)
	check(stream.loop)
	check(Sound.peak(Sound.render(stream, 0.2)) > 0.1)


func test_file_arguments_find_what_is_in_the_pack() -> void:
	compose()
	check_eq([sv.load(0, SONG), sv.get_song_name(0)], [0, "Lantern Walk"])
	check_eq(AudioStreamSunVox.load_from_file(SONG).get_song_name(), "Lantern Walk")
	for case: Array in [["sine.sunsynth", A4, 440.0], ["tone.wav", 61, 441.0]]:
		compose({})
		var module := sv.load_module(0, FILES + case[0], 0, 0, 0)
		sv.connect_module(0, module, 0)
		sv.send_event(0, 0, case[1], 129, module, 0, 0, 0)
		check_tone(listen(0.09), case[2], case[0])
	if OS.has_feature("template") and ClassDB.class_exists("AudioStreamOggVorbis"):
		check_refused(sv.load_module.bind(0, FILES + "tone.ogg", 0, 0, 0), "Keep File")
	check_eq([sv.save(0, "user://saved.sunvox"), sv.load(0, "user://saved.sunvox")], [0, 0])
	DirAccess.remove_absolute("user://saved.sunvox")


func test_the_notices_go_with_the_library() -> void:
	var paths := ["res://addons/blipkit/bin/sunvox/SUNVOX_NOTICES.txt"]
	if OS.has_feature("template"):
		paths.append(OS.get_executable_path().get_base_dir().path_join("SUNVOX_NOTICES.txt"))
	for path: String in paths:
		var notices := FileAccess.get_file_as_string(path)
		for part: String in ["Powered by SunVox", "libflac", "sundog", "tremor"]:
			check(notices.contains(part), "%s has %s" % [path, part])
