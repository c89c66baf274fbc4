@tool
extends RefCounted
## Asks for a file with the editor's dialog.


## Calls [param on_chosen] with the path of an existing file, in the project or outside it.
static func ask_to_open(host: Node, title: String, filter: String, on_chosen: Callable) -> void:
	var dialog := _dialog(host, EditorFileDialog.FILE_MODE_OPEN_FILE, title, filter, on_chosen)
	dialog.access = EditorFileDialog.ACCESS_FILESYSTEM
	dialog.current_dir = ProjectSettings.globalize_path("res://")
	dialog.popup_file_dialog()


## Calls [param on_chosen] with a path in the project.
static func ask_to_save(
	host: Node, title: String, filter: String, file: String, on_chosen: Callable
) -> void:
	var dialog := _dialog(host, EditorFileDialog.FILE_MODE_SAVE_FILE, title, filter, on_chosen)
	dialog.current_dir = EditorInterface.get_current_directory()
	dialog.current_file = file
	dialog.popup_file_dialog()


static func _dialog(
	host: Node, mode: int, title: String, filter: String, on_chosen: Callable
) -> EditorFileDialog:
	var dialog := EditorFileDialog.new()
	dialog.set(&"file_mode", mode)
	dialog.title = title
	dialog.filters = [filter]
	dialog.file_selected.connect(on_chosen)
	dialog.file_selected.connect(dialog.queue_free.unbind(1))
	dialog.canceled.connect(dialog.queue_free)
	host.add_child(dialog)
	return dialog
