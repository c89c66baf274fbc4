@tool
extends Timer
## Imports every song again as soon as its file is saved. By itself the editor only looks when it
## regains the focus, which is too late for someone who listens while typing in another window.

const Imports := preload("imports.gd")

## Modification times count whole seconds, so a file this young is compared by its content.
const YOUNG_SECONDS := 3.0

var _files := EditorInterface.get_resource_filesystem()
## For each song's path, its modification time, and its digest if it was young at the last look.
var _seen: Dictionary[String, Array] = {}


func _init() -> void:
	wait_time = 0.5
	autostart = true
	timeout.connect(_look)
	_files.filesystem_changed.connect(_list_songs)
	# Frames go on during an import, and no other import may begin in them.
	_files.resources_reimporting.connect(_on_importing)
	_files.resources_reimported.connect(_on_imported)


func _ready() -> void:
	_list_songs()


func _list_songs() -> void:
	var seen: Dictionary[String, Array] = {}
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
					seen[path] = _seen[path] if path in _seen else _state_of(path)
	_seen = seen


func _look() -> void:
	if _files.is_scanning():
		return
	var saved := PackedStringArray()
	for path: String in _seen:
		if _has_changed(path) and not _would_silence(path):
			saved.append(path)
	if saved:
		Imports.soon(saved)


func _has_changed(path: String) -> bool:
	# Some editors remove the file while they save it.
	if not FileAccess.file_exists(path):
		return false
	var before := _seen[path]
	var now := _state_of(path)
	_seen[path] = now
	if now[0] != before[0] or before[1].is_empty():
		return now[0] != before[0]
	return before[1] != (now[1] if now[1] else FileAccess.get_md5(path))


func _state_of(path: String) -> Array:
	var time := FileAccess.get_modified_time(path)
	var is_young := absf(Time.get_unix_time_from_system() - time) < YOUNG_SECONDS
	return [time, FileAccess.get_md5(path) if is_young else ""]


## A text with an error is left alone, so that its last good version plays on.
func _would_silence(path: String) -> bool:
	if _files.get_file_type(path) != "AudioStreamBlipKitSong":
		return false
	var problems: Array = ClassDB.class_call_static(&"AudioStreamBlipKitSong", &"check_file", path)
	return problems.any(func(problem: Dictionary) -> bool: return problem.is_error)


func _on_importing(paths: PackedStringArray) -> void:
	paused = true
	for path: String in paths:
		if path in _seen and FileAccess.file_exists(path):
			_seen[path] = _state_of(path)


func _on_imported(_paths: PackedStringArray) -> void:
	paused = false
	_list_songs()
