extends RefCounted
## Reads how much of the heap is in use, by Godot, the add-on and SunVox together.
##
## Godot's own count leaves out what Rust allocates, and the resident size also grows with the gaps
## between blocks. So this builds heap_probe.c to ask glibc, and only elsewhere asks Godot.

const SOURCE := "res://tests/reliability/heap_probe.c"
const EXTENSION := """[configuration]
entry_symbol = "probe"
compatibility_minimum = 4.4
[libraries]
linux = "probe.so"
"""

var has_probe := false

var _folder := DirAccess.create_temp("blipkit_heap")
var _extension := _folder.get_current_dir().path_join("probe.gdextension")
var _report := _folder.get_current_dir().path_join("report")


func _init() -> void:
	if OS.get_name() != "Linux":
		return
	var stem := _extension.get_basename()
	var source := '#define REPORT "%s"\n%s' % [_report, FileAccess.get_file_as_string(SOURCE)]
	FileAccess.open(stem + ".c", FileAccess.WRITE).store_string(source)
	FileAccess.open(_extension, FileAccess.WRITE).store_string(EXTENSION)
	has_probe = OS.execute("cc", ["-shared", "-fPIC", "-o", stem + ".so", stem + ".c"], [], true) == 0


func kibibytes() -> int:
	if not has_probe:
		return OS.get_static_memory_usage() >> 10
	GDExtensionManager.load_extension(_extension)
	GDExtensionManager.unload_extension(_extension)
	return FileAccess.get_file_as_string(_report).to_int() >> 10
