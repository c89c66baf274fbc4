@tool
extends Button
## A button with one of the editor's icons, which follows the theme.

var icon_name := &"":
	set(value):
		icon_name = value
		_show_icon()


func _init(its_icon := &"", tooltip := "", label := "") -> void:
	icon_name = its_icon
	tooltip_text = tooltip
	text = label
	if label.is_empty():
		theme_type_variation = &"FlatButton"
	theme_changed.connect(_show_icon)


func _show_icon() -> void:
	if is_inside_tree() and icon_name:
		icon = get_theme_icon(icon_name, &"EditorIcons")
