@tool
extends "file_watcher.gd"
## Imports every song again as soon as its file is saved.

const Imports := preload("imports.gd")


func _ready() -> void:
	saved.connect(_import)
	_files.filesystem_changed.connect(_watch_songs)
	_files.resources_reimporting.connect(catch_up)
	_files.resources_reimported.connect(_watch_songs.unbind(1))
	_watch_songs()


func _watch_songs() -> void:
	var songs := PackedStringArray()
	var folders: Array[EditorFileSystemDirectory] = [_files.get_filesystem()]
	while folders and folders[-1]:
		var folder: EditorFileSystemDirectory = folders.pop_back()
		for index: int in folder.get_subdir_count():
			folders.append(folder.get_subdir(index))
		for index: int in folder.get_file_count():
			var type := folder.get_file_type(index)
			if type.begins_with("AudioStreamBlipKit") or type == &"AudioStreamSunVox":
				var path := folder.get_file_path(index)
				if FileAccess.file_exists(path + ".import"):
					songs.append(path)
	watch(songs)


func _import(paths: PackedStringArray) -> void:
	var playable := PackedStringArray(Array(paths).filter(_is_playable))
	if playable:
		Imports.soon(playable)


## A text with an error is left alone, so that its last good version plays on.
func _is_playable(path: String) -> bool:
	if _files.get_file_type(path) != "AudioStreamBlipKitSong":
		return true
	var problems: Array = ClassDB.class_call_static(&"AudioStreamBlipKitSong", &"check_file", path)
	return not problems.any(func(problem: Dictionary) -> bool: return problem.is_error)
