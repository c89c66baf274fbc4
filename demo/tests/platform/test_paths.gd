extends "res://tests/suite.gd"
## Files open by every spelling of their path that the system has.

const Sound := preload("res://tests/sound.gd")
const Streams := preload("streams.gd")
const FOLDER := "user://Lieder für 音楽"


func test_a_song_and_its_sample_load_from_a_folder_with_any_name() -> void:
	DirAccess.make_dir_recursive_absolute(FOLDER)
	Streams.song_of("a3").render_to_wav().save_to_wav(FOLDER + "/tön.wav")
	var text := "[samp:s; load:wav:tön.wav]\n[track:sample; d:s; a:c4; s:8]"
	for path in _spellings("lïed.blip", text.to_utf8_buffer()):
		_check_tone(AudioStreamBlipKitSong.load_from_file(path), path)
	_remove_folder()


func test_a_sunvox_song_loads_from_there_too() -> void:
	if OS.has_feature("web"):
		check("sunvox" not in Streams.kinds())
		return
	DirAccess.make_dir_recursive_absolute(FOLDER)
	for path in _spellings("lïed.sunvox", Streams.new().make("sunvox").data):
		_check_tone(AudioStreamSunVox.load_from_file(path), path)
		check_eq(SunvoxCallback.load(0, path), 0, path)
	_remove_folder()


## Writes a file, and returns its paths.
func _spellings(file: String, bytes: PackedByteArray) -> Array[String]:
	var path := FOLDER.path_join(file)
	FileAccess.open(path, FileAccess.WRITE).store_buffer(bytes)
	var absolute := ProjectSettings.globalize_path(path)
	if not OS.has_feature("windows"):
		return [path, absolute]
	check_eq(absolute.substr(1, 2), ":/", "a drive letter")
	return [
		path, absolute, absolute.replace("/", "\\"), absolute[0].to_lower() + absolute.substr(1)
	]


func _check_tone(stream: AudioStream, path: String) -> void:
	if check(stream != null, path):
		check_near(Sound.hertz(Sound.part(Sound.render(stream, 0.3), 0.1, 0.3)), 440.0, 2.0, path)


func _remove_folder() -> void:
	for file in DirAccess.get_files_at(FOLDER):
		DirAccess.remove_absolute(FOLDER.path_join(file))
	DirAccess.remove_absolute(FOLDER)
