@tool
extends RefCounted
## Opens a song's instruments and waves in the inspector, and brings in those that are resources.

const Song := preload("song.gd")
const SongFile := preload("song_file.gd")

const CLASSES: Array[String] = ["BlipKitInstrument", "BlipKitWaveform", "BlipKitFMPatch"]
const WAVEFORMS: Array[String] = ["square", "triangle", "noise", "sawtooth", "sine"]

var _song: Song
## The file and the name of what the inspector shows, by the resource that stands for it there.
var _opened: Dictionary[Resource, Array] = {}


## The paths of the instruments that come with the add-on.
static func starters(script: Script) -> PackedStringArray:
	var folder := script.resource_path.get_base_dir().path_join("../../instruments").simplify_path()
	var files := Array(DirAccess.get_files_at(folder))
	return PackedStringArray(files.map(folder.path_join))


## The sound that is being dragged, if that is what it is.
static func dragged(data: Variant) -> Resource:
	var resource: Resource = data.get("resource") if data is Dictionary else null
	var files: Array = Array(data.get("files", [])) if data is Dictionary else []
	if files.size() == 1:
		var type := EditorInterface.get_resource_filesystem().get_file_type(files[0])
		resource = load(files[0]) if type in CLASSES else null
	return resource if resource and resource.get_class() in CLASSES else null


func _init(song: Song = null) -> void:
	_song = song


## [param getter] is the method of the text tools that makes a resource of the definition.
func open(getter: StringName, name: String) -> void:
	var resource: Resource = _song.tools.call(getter, _song.file.text, name)
	if resource:
		resource.resource_name = name
		_opened[resource] = [_song.file, name]
		resource.changed.connect(_on_changed.bind(resource.get_instance_id()))
		EditorInterface.edit_resource(resource)


## Copies a sound into the song and gives it to a track.
func assign(track: int, resource: Resource, name := "") -> bool:
	if name.is_empty() and not resource.is_built_in():
		name = resource.resource_path.get_file().get_basename()
	name = name if name else resource.resource_name if resource.resource_name else "sound"
	var text := _song.edited_text("assign_sound", [name, resource, track])
	# A starter instrument names the waveform that it was made for.
	var waveform: Variant = resource.get_meta(&"waveform", -1)
	if text and waveform is int and waveform >= 0 and waveform < WAVEFORMS.size():
		text = _song.tools.call(&"edit", text, "waveform", [track, WAVEFORMS[waveform]]).get(
			"text", text
		)
	if text:
		_song.file.change("Assign Sound", text)
	return not text.is_empty()


## The inspector has its own step in the history, and undoing that comes here too.
func _on_changed(id: int) -> void:
	var resource: Resource = instance_from_id(id)
	var file: SongFile = _opened[resource][0]
	var arguments := [_opened[resource][1], resource]
	file.text = _song.tools.call(&"edit", file.text, "put_sound", arguments).get("text", file.text)
