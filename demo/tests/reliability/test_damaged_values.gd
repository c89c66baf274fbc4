extends "res://tests/suite.gd"
## A damaged value in a .tres file is reported when the file loads. It silences the resource if
## that cannot play without it.

const Sound := preload("res://tests/sound.gd")
const Specimens := preload("specimens.gd")

const SCRATCH := "user://damaged.tres"
## A fixture, a property, and values of the right type that it cannot have.
const IMPOSSIBLE := [
	["waveform", "_frames", ["PackedFloat32Array(1)", "PackedFloat32Array(1, nan)"]],
	["sample", "_frames", ["PackedByteArray(1, 2, 3, 4, 5)"]],
	["sample", "mix_rate", ["0", "-44100"]],
	["sample", "repeat_mode", ["4"]],
	["sample", "interpolation", ["-1"]],
	["instrument", "envelope/pitch", ["[1]", "[[], [nan], 0, 1]", "[[1], [1, 2], 0, 1]"]],
	["instrument", "envelope/volume", ["[[-1], [1], 0, 0]", '[[], ["1"], 0, 1]']],
	["text_song", "source", ['"[track:square"']],
	["text_song", "sample_files", ['{"hum.wav": PackedByteArray(1)}']],
	["text_song", "_overrides", ['{"bpm": nan}', '{"bpm": "90"}', '{"loop": "no"}']],
	[
		"bytecode_song",
		"parts",
		['[{"waveform": 99}]', '[{"label": "none"}]', "PackedInt32Array(1)"]
	],
	["bytecode_song", "instruments", ["PackedInt32Array(1)"]],
	["bytecode_song", "waveforms", ['PackedStringArray("saw")']],
	["bytecode_song", "samples", ["PackedByteArray(1)"]],
	["bytecode", "_bytes", ["PackedByteArray(66, 76, 73, 80)"]],
	["sound_effect", "kind", ["99"]],
	["sound_effect", "pitch", ["nan"]],
	["interactive", "clip_0/bpm", ["nan"]],
	["interactive", "clip_2/auto_advance", ["9"]],
	["interactive", "_transitions", ["{1: 2}", "{Vector2i(1, 0): {}}", "{Vector2i(1, 0): 3}"]],
	["sunvox", "data", ["PackedByteArray(83, 86, 79, 88, 9)"]],
	["sunvox", "bpm", ["nan"]],
]
## The properties without which each fixture cannot play.
const ESSENTIAL := {
	waveform = ["_frames"],
	sample = ["_frames", "mix_rate"],
	bytecode = ["_bytes"],
	text_song = ["source", "sample_files"],
	bytecode_song = ["bytecode", "parts"],
	sound_effect = ["kind"],
	sunvox = ["data"],
	mml_song = ["notation", "source"],
	module = ["data"],
	midi = ["data"],
	soundfont = ["data"],
	soundfont_song = ["data"],
	marked_music = ["clip_count", "clip_0/stream"],
	interactive = ["clip_count", "initial_clip", "clip_1/stream"],
}


func test_an_impossible_value_is_an_error_and_silences_only_what_needs_it() -> void:
	for row: Array in IMPOSSIBLE:
		for value: String in row[2]:
			expect_error(_text_of(row[0]).get_slice('"', 1))
			_check_damaged(row[0], row[1], value)


func test_a_value_of_another_type_is_an_error_and_silences_only_what_needs_it() -> void:
	# What depends on the lost value complains too.
	allow_errors("WARNING: AudioStreamBlipKit")
	allow_errors("ERROR: AudioStreamBlipKit")
	for kind: String in Specimens.all():
		for key: String in _values_of(kind):
			expect_error("the value must be" if kind == "instrument" else "from RECT2")
			_check_damaged(kind, key, "Rect2(1, 2, 3, 4)")


func test_a_value_that_was_skipped_is_still_saved() -> void:
	expect_error("BlipKitSample.repeat_mode")
	ResourceSaver.save(_load_damaged("sample", "repeat_mode", "4"), SCRATCH)
	var sample: BlipKitSample = ResourceLoader.load(SCRATCH, "", ResourceLoader.CACHE_MODE_IGNORE)
	DirAccess.remove_absolute(SCRATCH)
	check(sample.is_valid())
	check_eq(sample.get_meta("damaged_values"), {"repeat_mode": 4})


func test_a_sample_file_that_is_no_bytes_is_refused() -> void:
	var song := Specimens.text_song()
	expect_error("the entry hum.wav is no file")
	song.sample_files = {"hum.wav": 3}
	check_eq(song.sample_files, Specimens.text_song().sample_files)


func _text_of(kind: String) -> String:
	return FileAccess.get_file_as_string(Specimens.FIXTURES.path_join(kind + ".tres"))


## The lines of each property of the main resource.
func _values_of(kind: String) -> Dictionary:
	var values := {}
	var pattern := RegEx.create_from_string(r"(?ms)^([\w/]+) = .*?(?=^[\w/]+ = |\z)")
	for found in pattern.search_all(_text_of(kind).get_slice("[resource]", 1)):
		values[found.get_string(1)] = found.get_string()
	return values


func _load_damaged(kind: String, key: String, value: String) -> Resource:
	var values := _values_of(kind)
	check(key in values, key)
	values[key] = "%s = %s\n" % [key, value]
	var text := (
		_text_of(kind).get_slice("[resource]", 0) + "[resource]\n" + "".join(values.values())
	)
	FileAccess.open(SCRATCH, FileAccess.WRITE).store_string(text)
	var loaded := ResourceLoader.load(SCRATCH, "", ResourceLoader.CACHE_MODE_IGNORE)
	DirAccess.remove_absolute(SCRATCH)
	return loaded


func _check_damaged(kind: String, key: String, value: String) -> void:
	var resource := _load_damaged(kind, key, value)
	var what := "%s: %s = %s" % [kind, key, value]
	if resource is BlipKitBytecode:
		check_eq(resource.get_code_section_size(), 0, what)
	elif resource is BlipKitTimeline:
		for list: String in ["tempos", "meters", "markers"]:
			check_eq(resource.get(list).is_empty(), list == key, what)
	elif key not in ESSENTIAL.get(kind, []):
		check(Sound.peak(Specimens.sound_of(resource, 0.05)) > 0.01, what)
	elif resource is not AudioStreamBlipKitInteractive:
		expect_error("its soundfont" if resource is BlipKitSoundFont else resource.get_class())
		check_eq(Sound.peak(Specimens.sound_of(resource, 0.05)), 0.0, what)
