@tool
extends EditorPlugin
## Adds BlipKit's inspectors to the editor. The classes themselves work without this plugin.

const Inspectors := preload("editor/inspectors.gd")
const ExportFilter := preload("editor/export_filter.gd")
const SongReloader := preload("editor/song_reloader.gd")
const Thumbnails := preload("editor/thumbnails.gd")
const WebExportCheck := preload("editor/web_export_check.gd")

var _inspectors: Inspectors
var _export_filter: ExportFilter
var _web_export_check: WebExportCheck
var _reloader: SongReloader
var _thumbnails: Thumbnails


func _enter_tree() -> void:
	_inspectors = Inspectors.new(self)
	add_inspector_plugin(_inspectors)
	_export_filter = ExportFilter.new()
	add_export_plugin(_export_filter)
	_web_export_check = WebExportCheck.new()
	add_export_plugin(_web_export_check)
	_reloader = SongReloader.new()
	add_child(_reloader, false, INTERNAL_MODE_BACK)
	_thumbnails = Thumbnails.new()
	EditorInterface.get_resource_previewer().add_preview_generator(_thumbnails)


func _exit_tree() -> void:
	EditorInterface.get_resource_previewer().remove_preview_generator(_thumbnails)
	_reloader.queue_free()
	remove_export_plugin(_web_export_check)
	remove_export_plugin(_export_filter)
	remove_inspector_plugin(_inspectors)
	_inspectors.close()
	_thumbnails = null
	_web_export_check = null
	_export_filter = null
	_inspectors = null


func _enable_plugin() -> void:
	var inspected := EditorInterface.get_inspector().get_edited_object()
	if inspected:
		inspected.notify_property_list_changed()
