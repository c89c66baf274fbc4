extends "res://tests/suite.gd"
## What becomes of a resource that was loaded with a damaged value, wherever a file keeps it.

const Sound := preload("res://tests/sound.gd")
const Specimens := preload("specimens.gd")

const CAUSE := "BlipKitSample.mix_rate: the value is 0"
const SILENCED := "a damaged value for mix_rate"
const CACHE_MODES := [
	ResourceLoader.CACHE_MODE_IGNORE,
	ResourceLoader.CACHE_MODE_REUSE,
	ResourceLoader.CACHE_MODE_REPLACE,
]
const EXTENSIONS := ["tres", "res"]

var _folder := DirAccess.create_temp("damaged")


func test_a_file_of_any_kind_silences_its_resource_and_what_lies_inside() -> void:
	for extension: String in EXTENSIONS:
		for mode: ResourceLoader.CacheMode in CACHE_MODES:
			for is_inside: bool in [false, true]:
				# Another path, so that nothing comes from the cache.
				_folder = DirAccess.create_temp("damaged")
				var path := _save(extension, is_inside)
				_damage(path)
				expect_error(CAUSE)
				_check_silent(_load(path, mode), "%s %d %s" % [extension, mode, is_inside])


func test_a_value_that_a_script_sets_in_vain_changes_nothing() -> void:
	for extension: String in EXTENSIONS:
		for mode: ResourceLoader.CacheMode in CACHE_MODES:
			for is_inside: bool in [false, true]:
				_folder = DirAccess.create_temp("damaged")
				var sample := _load(_save(extension, is_inside), mode)
				# The file stores the first, and leaves out the second.
				expect_error(CAUSE)
				sample.mix_rate = 0
				expect_error("BlipKitSample.interpolation")
				sample.set("interpolation", 9)
				_check_sounds(sample, "%s %d %s" % [extension, mode, is_inside])


func test_a_new_resource_that_refused_a_value_is_saved_whole() -> void:
	var sample := BlipKitSample.new()
	expect_error(CAUSE)
	sample.mix_rate = 0
	sample.set_frames([1.0, -1.0])
	ResourceSaver.save(sample, _path("tres"))
	check(_load(_path("tres")).is_valid() and sample.is_valid())


func test_a_load_on_another_thread_is_silenced_too() -> void:
	var path := _save("tres", true)
	_damage(path)
	expect_error(CAUSE)
	_check_silent(load_on_thread(path).get_meta("sample"))


func test_saving_and_copying_keep_the_damage_and_lose_nothing() -> void:
	for extension: String in EXTENSIONS:
		ResourceSaver.save(_damaged(), _path(extension))
		expect_error(SILENCED)
		var loaded := _load(_path(extension))
		expect_error(SILENCED)
		var copy: BlipKitSample = loaded.duplicate()
		check_eq(copy.get_meta("damaged_values"), {"mix_rate": 0})
		_check_silent(copy)
		copy.mix_rate = 10000
		_check_sounds(copy)
		_check_silent(loaded)


func test_only_a_right_value_for_that_property_mends_it() -> void:
	var sample := _damaged()
	sample.sustain_end = 60
	expect_error("the value is -1")
	sample.mix_rate = -1
	_check_silent(sample)
	sample.mix_rate = 44100
	check(sample.is_valid(), "the default is a right value too")
	sample = _damaged()
	sample.set_mix_rate(10000)
	_check_sounds(sample)


func test_removing_the_metadata_takes_the_resource_as_it_is() -> void:
	var sample := _damaged()
	check(not sample.is_valid())
	sample.remove_meta("damaged_values")
	check_near(Sound.hertz(Specimens.sound_of(sample, 0.1)), 44100.0 / 20.0, 5.0)


func test_loading_a_file_again_follows_its_damage_and_its_repair() -> void:
	var sample := _load(_save("tres", false), ResourceLoader.CACHE_MODE_REUSE)
	_check_sounds(sample)
	_damage(_save("tres", false))
	expect_error(CAUSE)
	_load(_path("tres"), ResourceLoader.CACHE_MODE_REPLACE)
	_check_silent(sample)
	_load(_save("tres", false), ResourceLoader.CACHE_MODE_REPLACE)
	_check_sounds(sample)


func test_a_song_plays_on_without_a_damaged_envelope_until_that_is_mended() -> void:
	var text := FileAccess.get_file_as_string(Specimens.FIXTURES.path_join("bytecode_song.tres"))
	FileAccess.open(_path("tres"), FileAccess.WRITE).store_string(text.replace("0, -12", "0, nan"))
	expect_error("BlipKitInstrument.envelope/pitch: value 1 is NaN")
	var song: AudioStreamBlipKitSong = load(_path("tres"))
	check_near(Sound.hertz(Sound.part(Sound.render(song, 0.2), 0.1, 0.2)), 1760.0, 2.0)
	song.instruments[1].set_envelope(BlipKitInstrument.ENVELOPE_PITCH, [0.0, -12.0], [], 1, 1)
	check_near(Sound.hertz(Sound.part(Sound.render(song, 0.2), 0.1, 0.2)), 880.0, 1.0)


func _path(extension: String) -> String:
	return _folder.get_current_dir().path_join("sample." + extension)


## Saves a sample of 500 Hz, as the file's resource or inside that.
func _save(extension: String, is_inside: bool) -> String:
	var sample := Specimens.sample()
	sample.interpolation = BlipKitSample.INTERPOLATION_STEPPED
	var outer := Resource.new()
	outer.set_meta("sample", sample)
	ResourceSaver.save(outer if is_inside else sample, _path(extension))
	return _path(extension)


## Turns the sample's rate into 0.
func _damage(path: String) -> void:
	var is_text := path.ends_with(".tres")
	var rate := "= 10000".to_utf8_buffer() if is_text else PackedInt32Array([10000]).to_byte_array()
	var zero := "= 0".to_utf8_buffer() if is_text else PackedInt32Array([0]).to_byte_array()
	var hex := FileAccess.get_file_as_bytes(path).hex_encode()
	var damaged := hex.replace(rate.hex_encode(), zero.hex_encode()).hex_decode()
	FileAccess.open(path, FileAccess.WRITE).store_buffer(damaged)


func _load(path: String, mode := ResourceLoader.CACHE_MODE_IGNORE) -> BlipKitSample:
	var loaded := ResourceLoader.load(path, "", mode)
	return loaded.get_meta("sample", loaded)


func _damaged() -> BlipKitSample:
	var path := _save("tres", false)
	_damage(path)
	expect_error(CAUSE)
	return _load(path)


func _check_silent(sample: BlipKitSample, what := "") -> void:
	check(not sample.is_valid(), what)
	expect_error(SILENCED)
	check_eq(Sound.peak(Specimens.sound_of(sample, 0.05)), 0.0, what)


func _check_sounds(sample: BlipKitSample, what := "") -> void:
	check(sample.is_valid() and not sample.has_meta("damaged_values"), what)
	check_near(Sound.hertz(Specimens.sound_of(sample, 0.1)), 500.0, 2.0, what)
