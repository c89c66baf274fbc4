extends "res://tests/suite.gd"
## What an earlier version offered is still there, and what it saved still loads and sounds the
## same. After an addition, run promise.gd.

const Listener := preload("res://tests/bus_listener.gd")
const Sound := preload("res://tests/sound.gd")
const Specimens := preload("specimens.gd")
const Surface := preload("surface.gd")

## Each follows from its specimen, but for the sound effect's: that is what its seed first gave.
const HERTZ := {
	waveform = 880.0,
	instrument = 220.0,
	sample = 500.0,
	bytecode = 880.0,
	live_stream = 440.0,
	text_song = 441.0,
	bytecode_song = 880.0,
	sound_effect = 305.8,
	sfxr = 441.0,
	interactive = 441.0,
	sunvox = 440.0,
	fm_patch = 880.0,
	mml_song = 440.0,
	module = 259.0,
	midi = 440.0,
	soundfont = 880.0,
	soundfont_song = 880.0,
	marked_music = 440.0,
}


func test_nothing_of_the_classes_was_removed_or_changed() -> void:
	var current := Surface.current()
	check(Surface.promised().size() > 1000, "the snapshot is there")
	for fact in Surface.promised():
		check(fact in current, "gone or changed: " + fact)


func test_each_resource_class_has_a_fixture() -> void:
	var kept := Specimens.all().values().map(func(it): return it.get_class())
	for type in Surface.classes():
		check(type in kept or not ClassDB.is_parent_class(type, "Resource"), type)


func test_fixtures_keep_their_content_and_their_sound() -> void:
	var specimens := Specimens.all()
	for kind: String in specimens:
		for extension in ["tres", "res"] + (["blipc"] if kind == "bytecode" else []):
			var file := "%s.%s" % [kind, extension]
			var loaded := _load(file)
			_check_content(loaded, specimens[kind], file)
			if loaded is BlipKitTimeline:
				continue
			var frames := Sound.part(Specimens.sound_of(loaded, 0.2), 0.1, 0.2)
			check_near(Sound.hertz(frames), HERTZ[kind], 1.0, file)


func test_a_stored_transition_keeps_its_meaning() -> void:
	var music: AudioStreamBlipKitInteractive = _load("interactive.tres")
	check_eq(music.get_transition_from_time(1, 0), music.TRANSITION_FROM_TIME_NEXT_BAR)
	check_eq(music.get_transition_to_time(1, 0), music.TRANSITION_TO_TIME_START)
	check_eq(music.get_transition_fade_mode(1, 0), music.FADE_CROSS)
	check_eq([music.get_transition_fade_beats(1, 0), music.get_transition_filler_clip(1, 0)], [2.0, 2])
	check(music.is_transition_holding_previous(1, 0) and music.is_transition_overlapping_end(1, 0))


func test_the_scene_plays_its_initial_clip() -> void:
	var player: AudioStreamPlayer = _load("scene.tscn").instantiate()
	_check_content(player.stream, Specimens.interactive(), "scene")
	tree.root.add_child(player)
	var frames := await Listener.new().sound_of(player.play, 0.2)
	check_near(Sound.hertz(Sound.part(frames, 0.1, 0.2)), HERTZ.text_song, 1.0)


func _load(file: String) -> Resource:
	var path := Specimens.FIXTURES.path_join(file)
	return ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)


func _check_content(loaded: Variant, made: Variant, what: String) -> void:
	if made is Resource and loaded is Resource:
		check_eq(loaded.get_class(), made.get_class(), what)
		for property in made.get_property_list():
			var key: String = property.name
			# Another version of the SunVox library writes other bytes for the same song.
			var is_foreign := made is AudioStreamSunVox and key == "data"
			if property.usage & PROPERTY_USAGE_STORAGE and not is_foreign:
				_check_content(loaded.get(key), made.get(key), "%s: %s" % [what, key])
	elif made is Array and loaded is Array and made.size() == loaded.size():
		for index in made.size():
			_check_content(loaded[index], made[index], what)
	else:
		check_eq(loaded, made, what)
