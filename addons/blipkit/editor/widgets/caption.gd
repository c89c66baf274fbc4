@tool
extends Label
## One line of the user's or our text, which gives way in a narrow dock.


func _init(its_text := "", is_heading := false) -> void:
	text = its_text
	auto_translate_mode = AUTO_TRANSLATE_MODE_DISABLED
	size_flags_horizontal = SIZE_EXPAND_FILL
	text_overrun_behavior = TextServer.OVERRUN_TRIM_ELLIPSIS
	if is_heading:
		theme_type_variation = &"HeaderSmall"
