@tool
extends MenuButton
## A button that opens a list of things to choose from.

signal chosen(index: int)


func _init(label := "", is_flat := false) -> void:
	text = label
	flat = false
	theme_type_variation = &"FlatMenuButton" if is_flat else &"Button"
	alignment = HORIZONTAL_ALIGNMENT_LEFT
	icon_alignment = HORIZONTAL_ALIGNMENT_RIGHT
	get_popup().auto_translate_mode = AUTO_TRANSLATE_MODE_DISABLED
	get_popup().index_pressed.connect(chosen.emit)
	if not is_flat:
		theme_changed.connect(_show_arrow)


func offer(items: PackedStringArray) -> void:
	get_popup().clear()
	for item: String in items:
		get_popup().add_item(item)
	disabled = items.is_empty()


func _show_arrow() -> void:
	icon = get_theme_icon(&"GuiOptionArrow", &"EditorIcons")
