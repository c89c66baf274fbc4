@tool
extends "editor_suite.gd"

const Specimens := preload("specimens.gd")
const MANIFEST := "res://addons/blipkit/blipkit.gdextension"

var _thumbnails := []


func test_disabling_the_plugin_silences_and_frees_its_panels() -> void:
	var orphans := Performance.get_monitor(Performance.OBJECT_ORPHAN_NODE_COUNT)
	var shown := await inspect(Specimens.music())
	var preview := shown.preview
	await hand.press(shown, "Play from")
	await check_hears_note(36)
	EditorInterface.set_plugin_enabled("blipkit", false)
	await check_falls_silent()
	check(not is_instance_valid(shown) and not is_instance_valid(preview))
	check(hand.row(inspector, "initial_clip") != null, "the plain properties are back")
	check(Performance.get_monitor(Performance.OBJECT_ORPHAN_NODE_COUNT) <= orphans, "no orphans")
	EditorInterface.set_plugin_enabled("blipkit", true)
	await check_soon(func(): return panel() != null, "the panel is back")


func test_thumbnails_leave_what_plays_alone() -> void:
	var live := AudioStreamBlipKit.new()
	var track := BlipKitTrack.new()
	track.attach(live)
	# A thumbnail that mixed these tracks would use up the slide.
	track.note = 45
	track.portamento = 65536
	track.note = 46
	for stream: AudioStream in [live, Specimens.drone("a3"), Specimens.music()]:
		var player := AudioStreamPlayer.new()
		player.stream = stream
		tree.root.add_child(player)
		player.play()
		var note := 36 if stream is AudioStreamBlipKitInteractive else 45
		await check_hears_note(note)
		_thumbnails.clear()
		EditorInterface.get_resource_previewer().queue_edited_resource_preview(
			stream, self, "_keep", 0
		)
		if makes_thumbnails():
			await check_soon(func(): return _thumbnails.size() > 0, "the thumbnail is made")
		check(player.playing, "%s plays on" % stream.get_class())
		await check_hears_note(note)
		player.free()
		await check_falls_silent()


func test_a_resource_of_another_scene_is_not_edited() -> void:
	var waveform := Specimens.waveform()
	waveform.set_path_cache("res://other.tscn::BlipKitWaveform_1")
	var before := stored(waveform)
	await hand.choose((await inspect(waveform)).presets, "Square")
	check_eq(stored(waveform), before)


func test_every_class_that_users_create_has_an_icon() -> void:
	var manifest := ConfigFile.new()
	manifest.load(MANIFEST)
	for type in _classes():
		if ClassDB.can_instantiate(type):
			var path: String = manifest.get_value("icons", type, "no icon for " + type)
			check(load(MANIFEST.get_base_dir().path_join(path)) is Texture2D, type)


func test_every_number_has_a_range_or_a_list_of_choices() -> void:
	for type in _classes():
		for property in ClassDB.class_get_property_list(type, true):
			if property.usage & PROPERTY_USAGE_EDITOR and property.type in [TYPE_INT, TYPE_FLOAT]:
				var is_hinted: bool = property.hint in [PROPERTY_HINT_RANGE, PROPERTY_HINT_ENUM]
				check(is_hinted, "%s.%s" % [type, property.name])


func test_the_plugin_adds_no_global_class() -> void:
	check_eq(ProjectSettings.get_global_class_list(), [])


func _classes() -> Array:
	var is_public := func(type):
		var is_helper := ["ResourceFormatLoader", "ResourceFormatSaver", "Node", "ResourceImporter"].any(
			func(base): return ClassDB.is_parent_class(type, base)
		)
		is_helper = is_helper or type == "BlipKitSongTextTools"
		return ("BlipKit" in type or type.begins_with("AudioStreamSunVox")) and not is_helper
	return Array(ClassDB.get_class_list()).filter(is_public)


func _keep(_path: String, thumbnail: Texture2D, _small: Texture2D, _data: Variant) -> void:
	_thumbnails.append(thumbnail)
