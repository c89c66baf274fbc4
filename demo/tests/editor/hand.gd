@tool
extends RefCounted
## Works the editor with input events, as a user does.

const Imports := preload("res://addons/blipkit/editor/imports.gd")

var tree: SceneTree = Engine.get_main_loop()
## Whether Shift is held during clicks.
var is_shift_down := false


## Lets panels refresh and containers lay them out. The editor takes no input while it imports.
func settle() -> void:
	var frames := 0
	while frames < 3:
		await tree.process_frame
		frames = 0 if Imports.is_busy() else frames + 1


## The visible buttons under `parent` whose text is `label`, or whose tooltip begins with it.
func buttons(parent: Node, label: String) -> Array:
	return parent.find_children("*", "Button", true, false).filter(
		func(it):
			return (
				it.is_visible_in_tree() and (it.text == label or it.tooltip_text.begins_with(label))
			)
	)


func press(parent: Node, label: String, index := 0) -> void:
	var button: Button = buttons(parent, label)[index]
	await click(button, button.size / 2)


func click(control: Control, at: Vector2, button := MOUSE_BUTTON_LEFT, twice := false) -> void:
	await _reveal(control)
	var point := control.get_global_transform() * at
	_move(point, 0)
	_button(point, button, true, twice)
	_button(point, button, false)
	await settle()


## Presses the left button, which stays down until `let_go()`.
func grab(control: Control, at: Vector2) -> void:
	await _reveal(control)
	_move(control.get_global_transform() * at, 0)
	_button(control.get_global_transform() * at, MOUSE_BUTTON_LEFT, true)
	await settle()


func pull(control: Control, to: Vector2) -> void:
	_move(control.get_global_transform() * to, MOUSE_BUTTON_MASK_LEFT)
	await settle()


func let_go(control: Control, at: Vector2) -> void:
	_button(control.get_global_transform() * at, MOUSE_BUTTON_LEFT, false)
	await settle()


func drag(control: Control, from: Vector2, to: Vector2) -> void:
	await grab(control, from)
	await pull(control, (from + to) / 2)
	await pull(control, to)
	await let_go(control, to)


## Drops `data` on the middle of a control.
func drop(control: Control, data: Variant) -> void:
	await _reveal(control)
	control.force_drag(data, null)
	await pull(control, control.size / 2)
	await let_go(control, control.size / 2)


func key(code: Key, is_down: bool, command := false, shift := false) -> void:
	var event := InputEventKey.new()
	event.keycode = code
	event.physical_keycode = code
	event.pressed = is_down
	event.command_or_control_autoremap = command
	event.shift_pressed = shift
	tree.root.push_input(event)
	await settle()


## Presses Ctrl+Z outside any text field.
func undo(shift := false) -> void:
	tree.root.gui_release_focus()
	await key(KEY_Z, true, true, shift)
	await key(KEY_Z, false, true, shift)


func redo() -> void:
	await undo(true)


func choose(menu: MenuButton, item: String) -> void:
	for index in menu.item_count:
		if menu.get_popup().get_item_text(index) == item:
			menu.get_popup().index_pressed.emit(index)
	await settle()


## The visible row of an inspector or a form that edits `property`, or null.
func row(parent: Node, property: String) -> EditorProperty:
	for found: EditorProperty in parent.find_children("*", "EditorProperty", true, false):
		if found.get_edited_property() == property and found.is_visible_in_tree():
			return found
	return null


## Puts a value into the field of a row. A menu takes the text of an item.
func enter(parent: Node, property: String, value: Variant) -> void:
	var editor := row(parent, property)
	var field := func(type): return editor.find_children("*", type, true, false).front()
	if value is Resource:
		field.call("EditorResourcePicker").resource_changed.emit(value)
	elif value is bool:
		await click(field.call("CheckBox"), Vector2(8, 8))
	elif value is not String:
		field.call("EditorSpinSlider").value = value
	elif editor.is_class("EditorPropertyEnum"):
		var menu: OptionButton = field.call("OptionButton")
		var texts := range(menu.item_count).map(menu.get_item_text)
		menu.get_popup().index_pressed.emit(texts.find(value))
	else:
		field.call("LineEdit").text = value
		field.call("LineEdit").text_changed.emit(value)
	await settle()


## Opens the resource of a row inside the inspector.
func unfold(parent: Node, property: String) -> void:
	var picker: Control = (
		row(parent, property).find_children("*", "EditorResourcePicker", true, false)[0]
	)
	picker.resource_selected.emit(picker.edited_resource, false)
	await settle()


## Answers the file dialog that `parent` has opened.
func pick_file(parent: Node, path: String) -> void:
	var dialogs := parent.find_children("*", "EditorFileDialog", true, false)
	var shown := dialogs.filter(func(it): return it.visible)
	var dialog: EditorFileDialog = (shown if shown else dialogs).back()
	dialog.current_path = path
	dialog.get_ok_button().pressed.emit()
	await settle()


func _reveal(control: Control) -> void:
	if EditorInterface.get_inspector().is_ancestor_of(control):
		EditorInterface.get_inspector().ensure_control_visible(control)
	await settle()


func _move(point: Vector2, mask: int) -> void:
	var event := InputEventMouseMotion.new()
	event.position = point
	event.global_position = point
	event.button_mask = mask
	tree.root.push_input(event)


func _button(point: Vector2, button: MouseButton, is_down: bool, twice := false) -> void:
	var event := InputEventMouseButton.new()
	event.position = point
	event.global_position = point
	event.button_index = button
	event.button_mask = 1 << (button - 1) if is_down else 0
	event.pressed = is_down
	event.double_click = twice
	event.shift_pressed = is_shift_down
	tree.root.push_input(event)
