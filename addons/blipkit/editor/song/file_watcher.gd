@tool
extends Timer
## Tells when a file is saved. By itself the editor only looks when it regains the focus, which is
## too late for someone who listens while typing in another window.

signal saved

var _path: String
## Modification times count whole seconds, so they would miss a quick second save.
var _digest: String


func _init(path: String) -> void:
	_path = path
	_digest = FileAccess.get_md5(path)
	wait_time = 0.5
	autostart = true
	timeout.connect(_look)
	# Frames go on during an import, and no other import may begin in them.
	var files := EditorInterface.get_resource_filesystem()
	files.resources_reimporting.connect(set_paused.bind(true).unbind(1))
	files.resources_reimported.connect(set_paused.bind(false).unbind(1))


func _look() -> void:
	# Some editors remove the file while they save it.
	if EditorInterface.get_resource_filesystem().is_scanning() or not FileAccess.file_exists(_path):
		return
	var digest := FileAccess.get_md5(_path)
	if digest != _digest:
		_digest = digest
		saved.emit()
