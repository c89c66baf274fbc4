@tool
extends VBoxContainer
## Mute and solo buttons for each part of a song. They reach only the preview.

const Caption := preload("../widgets/caption.gd")
const Preview := preload("../preview.gd")

var _preview: Preview
var _parts := PackedStringArray()
var _muted: Array
var _soloed: Array


func _init(preview: Preview) -> void:
	_preview = preview
	_muted = preview.memory.get_or_add(&"muted", [])
	_soloed = preview.memory.get_or_add(&"soloed", [])
	add_theme_constant_override(&"separation", 0)


func display(parts: PackedStringArray) -> void:
	if parts != _parts:
		_parts = parts
		for row: Node in get_children():
			row.free()
		for part: String in parts:
			var row := HBoxContainer.new()
			row.add_child(Caption.new(part))
			row.add_child(_switch(part, "M", "Mute", _muted))
			row.add_child(_switch(part, "S", "Solo", _soloed))
			add_child(row)
	_apply()


func _switch(part: String, letter: String, verb: String, members: Array) -> Button:
	var button := Button.new()
	button.text = letter
	button.tooltip_text = "%s %s." % [verb, part]
	button.auto_translate_mode = AUTO_TRANSLATE_MODE_DISABLED
	button.theme_type_variation = &"FlatButton"
	button.toggle_mode = true
	button.button_pressed = part in members
	button.toggled.connect(_on_toggled.bind(part, members))
	return button


func _on_toggled(is_on: bool, part: String, members: Array) -> void:
	members.erase(part)
	if is_on:
		members.append(part)
	_apply()


func _apply() -> void:
	var has_solo := _soloed.any(_parts.has)
	for index: int in _parts.size():
		var part := _parts[index]
		var is_heard := part in _soloed if has_solo else part not in _muted
		_preview.set("parameters/part_volume/" + part, 1.0 if is_heard else 0.0)
		(get_child(index).get_child(0) as Control).modulate.a = 1.0 if is_heard else 0.4
