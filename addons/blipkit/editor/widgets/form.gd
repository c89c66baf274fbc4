@tool
extends VBoxContainer
## Rows of the inspector's own editors, for values that are no property of a resource.
##
## Each [code]show_*[/code] method adds its row the first time and updates it after that.

signal edited(key: StringName, value: Variant)

var _values := Values.new()
var _rows: Dictionary[StringName, EditorProperty] = {}
var _hints: Dictionary[StringName, String] = {}


## [param limits] is written as for [constant PROPERTY_HINT_RANGE].
func show_number(key: StringName, value: Variant, limits: String) -> EditorProperty:
	return _show(key, value, typeof(value), PROPERTY_HINT_RANGE, limits)


func show_choice(key: StringName, index: int, choices: PackedStringArray) -> EditorProperty:
	var names := PackedStringArray()
	for choice: String in choices:
		# Commas and colons are the syntax of a hint.
		names.append(choice.replace(",", " ").replace(":", " "))
	return _show(key, index, TYPE_INT, PROPERTY_HINT_ENUM, ",".join(names))


func show_resource(key: StringName, value: Resource, type: String) -> EditorProperty:
	return _show(key, value, TYPE_OBJECT, PROPERTY_HINT_RESOURCE_TYPE, type)


## Shows a flag or a text.
func show_plain(key: StringName, value: Variant) -> EditorProperty:
	return _show(key, value, typeof(value), PROPERTY_HINT_NONE, "")


func _show(
	key: StringName, value: Variant, type: Variant.Type, hint: PropertyHint, hint_string: String
) -> EditorProperty:
	var is_new: bool = _hints.get(key) != hint_string
	if is_new:
		_hints[key] = hint_string
		_place(
			key,
			EditorInspector.instantiate_property_editor(
				_values, type, key, hint, hint_string, PROPERTY_USAGE_EDITOR
			)
		)
	_values.entries[key] = value
	_rows[key].update_property()
	return _rows[key]


func _place(key: StringName, row: EditorProperty) -> void:
	row.label = key.capitalize()
	row.selectable = false
	row.set_object_and_property(_values, key)
	row.property_changed.connect(_on_property_changed)
	row.resource_selected.connect(_on_resource_selected, CONNECT_DEFERRED)
	if key in _rows:
		_rows[key].add_sibling(row)
		_rows[key].hide()
		_rows[key].queue_free()
	else:
		add_child(row)
	_rows[key] = row


func _on_property_changed(key: StringName, value: Variant, _field := &"", _busy := false) -> void:
	_values.entries[key] = value
	edited.emit(key, value)


func _on_resource_selected(_key: String, resource: Resource) -> void:
	EditorInterface.edit_resource(resource)


## The object that the rows believe they edit.
class Values:
	var entries: Dictionary[StringName, Variant] = {}

	func _get(property: StringName) -> Variant:
		return entries.get(property)
