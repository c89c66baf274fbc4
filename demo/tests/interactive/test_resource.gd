extends "res://tests/suite.gd"
## The surface and the storage, held against Godot's own AudioStreamInteractive.

const Clips := preload("res://tests/interactive/clips.gd")

var path := "user://interactive_%d.tres" % OS.get_process_id()


func filled(stream: AudioStream) -> AudioStream:
	stream.clip_count = 3
	for i in 3:
		stream.set_clip_name(i, "clip é%d" % i)
		stream.set_clip_stream(i, Clips.steady(Clips.LEFT, i + 1))
	Clips.advance(stream, 0, 2)
	stream.set_clip_auto_advance(1, 2)
	stream.initial_clip = 1
	stream.add_transition(0, 1, 1, 1, 0, 1.0, true, 2)
	stream.add_transition(-1, 1, 3, 2, 3, 0.3, false, -1, true)
	return stream


## The stored properties in their order, with a clip's stream given by its length.
func stored(stream: AudioStream) -> Array:
	var result := []
	for property: Dictionary in stream.get_property_list():
		if property.usage & PROPERTY_USAGE_STORAGE and not property.name.begins_with("resource_"):
			var value: Variant = stream.get(property.name)
			value = value.get_length() if value is AudioStream else value
			value = value.markers if value is BlipKitTimeline else value
			result.append([property.name, property.type, var_to_str(value)])
	return result


func reloaded(stream: AudioStream, old_type := "", new_type := "") -> AudioStream:
	ResourceSaver.save(stream, path)
	var text := FileAccess.get_file_as_string(path).replace(old_type, new_type)
	FileAccess.open(path, FileAccess.WRITE).store_string(text)
	var loaded := ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)
	DirAccess.remove_absolute(path)
	return loaded


func signature(method: Dictionary) -> Array:
	var typed := func(it: Dictionary) -> Array:
		return [it.name, it.type, String(it.class_name).replace("BlipKit", "")]
	return [method.name, method.args.map(typed), typed.call(method.return), method.default_args]


func test_every_method_and_constant_is_there() -> void:
	for pattern: String in ["AudioStream%sInteractive", "AudioStreamPlayback%sInteractive"]:
		var theirs := pattern % ""
		var ours := pattern % "BlipKit"
		var signatures := ClassDB.class_get_method_list(ours, true).map(signature)
		for method: Dictionary in ClassDB.class_get_method_list(theirs, true):
			if not method.name.begins_with("_"):
				check(signature(method) in signatures, str(signature(method)))
		for name: String in ClassDB.class_get_integer_constant_list(theirs, true):
			for question: String in ["class_get_integer_constant", "class_get_integer_constant_enum"]:
				check_eq(ClassDB.call(question, ours, name), ClassDB.call(question, theirs, name))


func test_the_same_calls_store_the_same_properties() -> void:
	var ours := AudioStreamBlipKitInteractive.new()
	var theirs := AudioStreamInteractive.new()
	check_eq(stored(ours), stored(theirs))
	check_eq(stored(filled(ours)), stored(filled(theirs)))
	check_eq(ours.get_transition_list(), theirs.get_transition_list())
	check_eq(ours.get_clip_name(-1), theirs.get_clip_name(-1))


func test_the_player_has_the_same_parameter() -> void:
	var found := []
	for stream: AudioStream in [AudioStreamBlipKitInteractive.new(), AudioStreamInteractive.new()]:
		var player := AudioStreamPlayer.new()
		player.stream = filled(stream)
		var is_parameter := func(it: Dictionary) -> bool: return it.name.begins_with("parameters/")
		found.append(player.get_property_list().filter(is_parameter))
		check_eq(player.get("parameters/switch_to_clip"), "")
		player.free()
	check_eq(found[0], found[1])


func test_changing_the_class_name_in_a_file_is_the_whole_migration() -> void:
	var theirs := filled(AudioStreamInteractive.new())
	var ours := reloaded(theirs, "AudioStreamInteractive", "AudioStreamBlipKitInteractive")
	check(ours is AudioStreamBlipKitInteractive)
	check_eq(stored(ours), stored(theirs))


func test_our_settings_are_saved_and_duplicated() -> void:
	var music: AudioStreamBlipKitInteractive = filled(AudioStreamBlipKitInteractive.new())
	music.set_clip_bpm(2, 133.5)
	music.set_clip_bar_beats(2, 3)
	music.set_clip_beat_count(2, 12)
	music.add_transition(2, 2, 3, music.TRANSITION_TO_TIME_SAME_BEAT, 3, 2.0)
	music.set_transition_fade_unit(2, 2, music.FADE_UNIT_SECONDS)
	music.set_transition_fade_curve(2, 2, music.FADE_CURVE_EQUAL_POWER)
	music.set_transition_overlap_end(2, 2, true)
	music.set_transition_from_marker(2, 2, "out")
	music.set_transition_to_marker(2, 2, "in")
	music.set_clip_pickup_beats(2, 0.5)
	music.set_clip_timeline(2, BlipKitTimeline.new())
	music.get_clip_timeline(2).add_marker(1.0, "out")
	music.keep_alive = true
	for copy: AudioStreamBlipKitInteractive in [reloaded(music), music.duplicate()]:
		check_eq(stored(copy), stored(music))
		check_eq([copy.get_clip_bpm(2), copy.get_clip_bar_beats(2)], [133.5, 3])
		check_eq([copy.get_clip_beat_count(2), copy.get_transition_to_time(2, 2)], [12, 3])
		check_eq([copy.get_transition_fade_unit(2, 2), copy.get_transition_fade_curve(2, 2)], [1, 1])
		check(copy.is_transition_overlapping_end(2, 2) and copy.keep_alive)
		check_eq(copy.get_transition_from_marker(2, 2), "out")
		check_eq(copy.get_transition_to_marker(2, 2), "in")
		check_eq([copy.get_clip_pickup_beats(2), copy.get_clip_timeline(2).markers.size()], [0.5, 1])


func test_conversion_both_ways() -> void:
	var theirs := filled(AudioStreamInteractive.new())
	var ours := AudioStreamBlipKitInteractive.from_interactive(theirs)
	check(ours.keep_alive)
	ours.keep_alive = false
	check_eq(stored(ours), stored(theirs))
	check_eq(ours.get_clip_stream(2), theirs.get_clip_stream(2))
	check_eq(stored(ours.to_interactive()), stored(theirs))
	ours.set_clip_bpm(0, 120.0)
	check_eq(ours.to_interactive().get_transition_fade_beats(0, 1), 0.5, "a beat, in seconds")


func test_slots_beyond_the_count_can_be_filled_first() -> void:
	var music := AudioStreamBlipKitInteractive.new()
	music.set_clip_name(62, &"last")
	music.clip_count = 63
	check_eq(music.get("clip_62/name"), &"last")


func test_the_inspector_swaps_clips_with_their_references() -> void:
	var music := filled(AudioStreamBlipKitInteractive.new())
	music.call("_inspector_array_swap_clip", 2, 0)
	check_eq([music.get_clip_name(0), music.get_clip_name(1)], [&"clip é2", &"clip é1"])
	check_eq([music.get_transition_filler_clip(2, 1), music.get("clip_2/next_clip")], [0, 0])
