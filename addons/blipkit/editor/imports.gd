@tool
extends RefCounted
## Imports files again. An import runs frames of its own, and no other may begin in them.

## Set on the file system during our imports, and during those of the extension itself.
const IMPORTING := &"_blipkit_importing"


## Waits for a frame in which nothing else scans or imports, and imports then.
static func soon(paths: PackedStringArray) -> void:
	var files := EditorInterface.get_resource_filesystem()
	await files.get_tree().process_frame
	while files.is_scanning() or files.has_meta(IMPORTING):
		await files.get_tree().process_frame
	now(paths)


static func now(paths: PackedStringArray) -> void:
	var files := EditorInterface.get_resource_filesystem()
	files.set_meta(IMPORTING, true)
	for path: String in paths:
		if files.get_file_type(path).is_empty():
			files.update_file(path)
	files.reimport_files(paths)
	files.remove_meta(IMPORTING)
