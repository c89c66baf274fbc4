@tool
extends Timer
## Tells when files are saved. By itself the editor only looks when it regains the focus, which is
## too late for someone who listens while typing in another window.

signal saved(paths: PackedStringArray)

## Modification times count whole seconds, so a file this young is compared by its content.
const YOUNG_SECONDS := 3.0

var _files := EditorInterface.get_resource_filesystem()
## For each path, its modification time, and its digest if it was young at the last look.
var _seen: Dictionary[String, Array] = {}


func _init(paths := PackedStringArray()) -> void:
	watch(paths)
	wait_time = 0.5
	autostart = true
	timeout.connect(_look)
	# Frames go on during an import, and no other import may begin in them.
	_files.resources_reimporting.connect(set_paused.bind(true).unbind(1))
	_files.resources_reimported.connect(set_paused.bind(false).unbind(1))


## Watches these files and no others.
func watch(paths: PackedStringArray) -> void:
	var seen: Dictionary[String, Array] = {}
	for path: String in paths:
		seen[path] = _seen[path] if path in _seen else _state_of(path)
	_seen = seen


## Takes these files as they are now, without a signal.
func catch_up(paths: PackedStringArray) -> void:
	for path: String in paths:
		if path in _seen and FileAccess.file_exists(path):
			_seen[path] = _state_of(path)


func _look() -> void:
	if _files.is_scanning():
		return
	var changed := PackedStringArray(_seen.keys().filter(_has_changed))
	if changed:
		saved.emit(changed)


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
	if not FileAccess.file_exists(path):
		return [0, ""]
	var time := FileAccess.get_modified_time(path)
	var is_young := absf(Time.get_unix_time_from_system() - time) < YOUNG_SECONDS
	return [time, FileAccess.get_md5(path) if is_young else ""]
