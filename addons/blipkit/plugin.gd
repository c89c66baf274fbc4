@tool
extends EditorPlugin
## Adds BlipKit's inspectors to the editor. The classes themselves work without this plugin.

const Inspectors := preload("editor/inspectors.gd")
const ExportFilter := preload("editor/export_filter.gd")

var _inspectors: Inspectors
var _export_filter: ExportFilter


func _enter_tree() -> void:
	_inspectors = Inspectors.new(self)
	add_inspector_plugin(_inspectors)
	_export_filter = ExportFilter.new()
	add_export_plugin(_export_filter)


func _exit_tree() -> void:
	remove_export_plugin(_export_filter)
	remove_inspector_plugin(_inspectors)
	_inspectors.close()
	_export_filter = null
	_inspectors = null


func _enable_plugin() -> void:
	var inspected := EditorInterface.get_inspector().get_edited_object()
	if inspected:
		inspected.notify_property_list_changed()
