extends "res://tests/sunvox/base.gd"

const FOLDER := "res://addons/blipkit/bin/sunvox"
const SONG := "res://scenes/sunvox/lantern_walk.sunvox"


## This process has not used the library yet, so moving it away is the same as not having it.
func test_the_first_use_says_which_file_to_put_where() -> void:
	check_eq(DirAccess.rename_absolute(FOLDER, FOLDER + "_away"), OK)
	var stream: AudioStreamSunVox = load(SONG)
	check(stream.get_length() > 1.0, "a song still loads, and nothing is logged")
	var place := "put it at " + ProjectSettings.globalize_path(FOLDER)
	check_refused(Sunvox.init.bind("", RATE, 2, FLOATS), place)
	check_refused(func() -> Object: return AudioStreamSunVox.load_from_file(SONG), place)
	expect_error(place)
	check_eq(Sound.peak(Sound.render(stream, 1.0)), 0.0)

	check_eq(DirAccess.rename_absolute(FOLDER + "_away", FOLDER), OK)
	check(Sound.peak(Sound.render(stream, 1.0)) > 0.1, "it is found once it is there")
