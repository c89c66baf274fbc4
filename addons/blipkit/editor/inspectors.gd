@tool
extends EditorInspectorPlugin
## Puts a panel above the properties of each class that has one.

const InspectorPanel := preload("inspector_panel.gd")
const Notice := preload("widgets/notice.gd")
const Preview := preload("preview.gd")

## Loaded on first use, so the editor starts no slower, and starts even if the library is missing.
const PANELS: Dictionary[String, String] = {
	"BlipKitInstrument": "instrument/instrument_panel.gd",
	"BlipKitWaveform": "waveform/waveform_panel.gd",
	"BlipKitSample": "sample/sample_panel.gd",
	"BlipKitFMPatch": "fm_patch/fm_patch_panel.gd",
	"BlipKitBytecode": "bytecode/bytecode_panel.gd",
	"BlipKitSoundEffect": "sound_effect/sound_effect_panel.gd",
	"AudioStreamBlipKitSong": "song/song_panel.gd",
	"AudioStreamBlipKitModule": "module/module_panel.gd",
	"AudioStreamBlipKitMidi": "midi/midi_panel.gd",
	"AudioStreamBlipKitSfxr": "sound_effect/sfxr_panel.gd",
	"AudioStreamSunVox": "stream/stream_panel.gd",
	"AudioStreamBlipKitInteractive": "interactive/interactive_panel.gd",
	"AudioStreamInteractive": "interactive/conversion_panel.gd",
}
const BPM_HINT := (
	"BPM only says where beats are counted. For another speed, change the song's own tempo,"
	+ " or Tempo Scale under the player's Parameters."
)

## The parent of the previews.
var _host: Node
## The panel of the object whose properties are being listed.
var _panel: InspectorPanel


func _init(host: Node = null) -> void:
	_host = host


func _can_handle(object: Object) -> bool:
	return object != null and object.get_class() in PANELS


func _parse_begin(object: Object) -> void:
	var folder := (get_script() as Script).resource_path.get_base_dir()
	var script: GDScript = load(folder.path_join(PANELS[object.get_class()]))
	_panel = script.new()
	_panel.open(_preview_of(object as Resource))
	add_custom_control(_panel)


func _parse_property(
	object: Object,
	_type: Variant.Type,
	property: String,
	_hint: PropertyHint,
	_hint_string: String,
	_usage: int,
	_wide: bool
) -> bool:
	if property == "bpm" and object.has_method(&"get_timeline"):
		var notice := Notice.new()
		notice.say(BPM_HINT)
		add_custom_control(notice)
	return is_instance_valid(_panel) and _panel.resource == object and _panel.replaces(property)


## Silences every preview and takes the panels out of the inspector.
func close() -> void:
	for preview: Preview in _host.get_children():
		preview.close()


func _preview_of(resource: Resource) -> Preview:
	for preview: Preview in _host.get_children():
		if preview.resource == resource and not preview.is_queued_for_deletion():
			return preview
	var preview := Preview.new()
	preview.resource = resource
	_host.add_child(preview)
	return preview
