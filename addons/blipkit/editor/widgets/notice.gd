@tool
extends Label
## Wrapped text in one of the editor's colours. It takes no room while it has nothing to say.

const HINT := &"readonly_font_color"
const WARNING := &"warning_color"
const ERROR := &"error_color"

var _tone := HINT


func _init() -> void:
	auto_translate_mode = AUTO_TRANSLATE_MODE_DISABLED
	autowrap_mode = TextServer.AUTOWRAP_WORD_SMART
	size_flags_horizontal = SIZE_EXPAND_FILL
	add_theme_color_override(&"font_color", Color.WHITE)
	theme_changed.connect(_tint)
	hide()


func say(message: String, tone := HINT) -> void:
	text = message
	visible = not message.is_empty()
	_tone = tone
	_tint()


func _tint() -> void:
	self_modulate = EditorInterface.get_editor_theme().get_color(_tone, &"Editor")
