@tool
extends EditorExportPlugin
## Warns of the settings for the web whose defaults do not suit BlipKit, and names the cure.

const PLAYBACK_TYPE := "audio/general/default_playback_type"
const STREAM := 0

const NO_EXTENSIONS := (
	"The game will have no BlipKit classes. "
	+ 'Turn on "Variant > Extensions Support" in the export preset.'
)
const SAMPLE_PLAYBACK := (
	'The default playback type on the web is "Sample", so Godot will warn each time that a '
	+ "BlipKit stream plays. "
	+ 'In the project settings, set "Audio > General > Default Playback Type.web" to "Stream", '
	+ 'or set "Playback Type" on each player of a BlipKit stream.'
)


func _get_name() -> String:
	return "BlipKit web"


func _export_begin(features: PackedStringArray, _debug: bool, _path: String, _flags: int) -> void:
	if "web" not in features:
		return
	if not get_option("variant/extensions_support"):
		_warn(NO_EXTENSIONS)
	if ProjectSettings.get_setting(PLAYBACK_TYPE + ".web", STREAM) != STREAM:
		_warn(SAMPLE_PLAYBACK)


func _warn(text: String) -> void:
	get_export_platform().add_message(EditorExportPlatform.EXPORT_MESSAGE_WARNING, "BlipKit", text)
