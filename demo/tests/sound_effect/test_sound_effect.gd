extends "res://tests/suite.gd"

const Sound := preload("res://tests/sound.gd")
const SLIDERS := ["pitch", "length_scale", "sweep_scale", "vibrato", "volume"]

var _effect := BlipKitSoundEffect.new()


func test_every_kind_is_a_song_that_sounds_and_ends() -> void:
	var sources := {}
	for kind in ClassDB.class_get_enum_constants("BlipKitSoundEffect", "Kind"):
		_effect.kind = ClassDB.class_get_integer_constant("BlipKitSoundEffect", kind)
		var song := _effect.create_song()
		var frames := Sound.render(song, 3.0)
		check_eq(song.get_problems().size(), 0, kind)
		check_near(Sound.peak(frames), 0.5, 0.25, kind)
		check(frames.size() < AudioServer.get_mix_rate(), kind + " ends")
		check(Sound.peak(Sound.part(frames, song.get_length(), 3.0)) < 0.02, kind + " dies away")
		sources[song.source] = kind
	check_eq(sources.size(), 6)


func test_each_property_reaches_the_sound() -> void:
	var plain := _effect.create_song()
	check_near(_note(_with("pitch", 7.0), 0.0), _note(plain, 0.0) + 7.0, 0.1)
	check_near(_with("length_scale", 2.0).get_length(), 2.0 * plain.get_length(), 0.01)
	check_near(_note(_with("sweep_scale", 0.0), 0.2), _note(plain, 0.0), 0.1)
	check(_note(_with("vibrato", 6.0), 0.0) > _note(plain, 0.0) + 2.0)
	check_near(_peak(_with("volume", 0.5)), _peak(plain) / 2.0, 0.01)
	check(Sound.render(_with("seed", 1), 0.1) != Sound.render(plain, 0.1))


func test_the_effect_and_its_song_survive_saving() -> void:
	_effect.kind = BlipKitSoundEffect.KIND_POWER_UP
	_effect.seed = -(1 << 62) - 1
	for slider in SLIDERS:
		_effect.set(slider, 0.7)
	var frames := Sound.render(_effect.create_song(), 0.3)
	check(Sound.render(_reloaded(_effect).create_song(), 0.3) == frames)
	check(Sound.render(_reloaded(_effect.create_song()), 0.3) == frames)


func test_sliders_stop_where_the_inspector_does() -> void:
	for property in _effect.get_property_list():
		if property.name in SLIDERS:
			for end in 2:
				_effect.set(property.name, INF if end else -INF)
				check_eq(_effect.get(property.name), float(property.hint_string.get_slice(",", end)))


func test_only_a_good_value_changes_the_effect() -> void:
	var before := _effect.create_song().source
	var changes := []
	_effect.changed.connect(changes.append.bind(true))
	for slider in SLIDERS:
		expect_error("BlipKitSoundEffect.%s: the value is NaN" % slider)
		_effect.set(slider, NAN)
	expect_error("BlipKitSoundEffect.kind: the value is 6; it must be one of KIND_COIN (0)")
	_effect.set("kind", 6)
	check_eq(_effect.create_song().source, before)
	check_eq(changes.size(), 0)
	_effect.seed = 5
	check_eq(changes.size(), 1)


func _with(property: String, value: Variant) -> AudioStreamBlipKitSong:
	var effect: BlipKitSoundEffect = _effect.duplicate()
	effect.set(property, value)
	return effect.create_song()


func _note(song: AudioStream, from: float) -> float:
	return Sound.note(Sound.part(Sound.render(song, from + 0.025), from, from + 0.025))


func _peak(song: AudioStream) -> float:
	return Sound.peak(Sound.render(song, 0.1))


func _reloaded(resource: Resource) -> Resource:
	var folder := DirAccess.create_temp("effect")
	var path := folder.get_current_dir().path_join("saved.tres")
	check_eq(ResourceSaver.save(resource, path), OK)
	return ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)
