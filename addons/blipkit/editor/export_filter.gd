@tool
extends EditorExportPlugin
## Keeps the editor's scripts and icons out of exported games.

const EDITOR_ONLY: Array[String] = ["plugin.gd", "editor/", "icons/"]

var _addon := (get_script() as Script).resource_path.get_base_dir().get_base_dir()


## Export plugins run in the order of their names, and this must precede "GDScript".
func _get_name() -> String:
	return "BlipKit"


func _export_file(path: String, _type: String, _features: PackedStringArray) -> void:
	for part: String in EDITOR_ONLY:
		if path.begins_with(_addon.path_join(part)):
			skip()
