@tool
extends EditorPlugin
## Adds BlipKit's inspectors and its song editor. The classes themselves work without this plugin.

const Inspectors := preload("editor/inspectors.gd")
const ExportFilter := preload("editor/export_filter.gd")
const SongReloader := preload("editor/song_reloader.gd")
const Thumbnails := preload("editor/thumbnails.gd")
const WebExportCheck := preload("editor/web_export_check.gd")

## Loaded only if the library is there, since it names the library's classes.
const SONG_EDITOR := "editor/song_editor/song_editor.gd"
const SONG_CLASSES: Array[String] = [
	"AudioStreamBlipKitSong", "AudioStreamBlipKitModule", "AudioStreamBlipKitMidi"
]

var _song_editor: Control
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
	if ClassDB.class_exists(SONG_CLASSES[0]):
		var folder := (get_script() as Script).resource_path.get_base_dir()
		_song_editor = (load(folder.path_join(SONG_EDITOR)) as GDScript).new()
		_song_editor.name = "BlipKitSongEditor"
		add_control_to_bottom_panel(_song_editor, "Song")


func _exit_tree() -> void:
	if _song_editor:
		_save_external_data()
		remove_control_from_bottom_panel(_song_editor)
		_song_editor.free()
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


func _handles(object: Object) -> bool:
	return _song_editor != null and object.get_class() in SONG_CLASSES


## The song stays open while the inspector shows something else, such as one of its instruments.
func _edit(object: Object) -> void:
	if object:
		make_bottom_panel_item_visible(_song_editor)
		_song_editor.call(&"open", object)


func _save_external_data() -> void:
	if _song_editor:
		_song_editor.call(&"save_all")


func _build() -> bool:
	if _song_editor:
		_song_editor.call(&"import_all")
	return true


func _get_unsaved_status(for_scene: String) -> String:
	return _song_editor.call(&"unsaved_status") if _song_editor and for_scene.is_empty() else ""
