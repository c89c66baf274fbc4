@tool
extends RefCounted
## Imports files again. An import runs frames of its own, and no other may begin in them.

## Set on the file system during our imports, and during those of the extension itself.
const IMPORTING := &"_blipkit_importing"

static var _progress: Array[Node] = []


## The editor's own imports run frames before any signal tells of them, but behind its progress bar.
static func is_busy() -> bool:
	var files := EditorInterface.get_resource_filesystem()
	if _progress.is_empty():
		_progress = files.get_tree().root.find_children("*", "ProgressDialog", true, false)
	var shows_progress := _progress.any(func(it: Node) -> bool: return it.get(&"visible"))
	return shows_progress or files.is_scanning() or files.has_meta(IMPORTING)


## Waits for a frame in which nothing else scans or imports, and imports then.
static func soon(paths: PackedStringArray) -> void:
	var tree := Engine.get_main_loop() as SceneTree
	await tree.process_frame
	while is_busy():
		await tree.process_frame
	now(paths)


static func now(paths: PackedStringArray) -> void:
	var files := EditorInterface.get_resource_filesystem()
	files.set_meta(IMPORTING, true)
	for path: String in paths:
		if files.get_file_type(path).is_empty():
			files.update_file(path)
	files.reimport_files(paths)
	files.remove_meta(IMPORTING)
