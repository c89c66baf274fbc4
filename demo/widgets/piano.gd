extends Control
## Piano keys for the mouse and the computer's keyboard. Key 0 is a C.

signal key_pressed(key: int)
signal key_released(key: int)

## By their place, so that they form a piano in any layout.
const KEYCODES: Array[Key] = [
	KEY_A, KEY_W, KEY_S, KEY_E, KEY_D, KEY_F, KEY_T, KEY_G, KEY_Y, KEY_H, KEY_U, KEY_J,
	KEY_K, KEY_O, KEY_L, KEY_P, KEY_SEMICOLON,
]
## The middle of each key of an octave, in white keys. Black ones lie between two.
const PLACES: Array[float] = [0.5, 1, 1.5, 2, 2.5, 3.5, 4, 4.5, 5, 5.5, 6, 6.5]
const WHITE_KEYS := 10
const NONE := -1

## The keys that are down, oldest first.
var held: Array[int] = []

var _under_mouse := NONE


func _notification(what: int) -> void:
	if what == NOTIFICATION_APPLICATION_FOCUS_OUT:
		for key: int in held.duplicate():
			_set_down(key, false)


func _unhandled_key_input(event: InputEvent) -> void:
	if not event.is_echo():
		_set_down(KEYCODES.find((event as InputEventKey).physical_keycode), event.is_pressed())


func _gui_input(event: InputEvent) -> void:
	var mouse := event as InputEventMouse
	if mouse == null:
		return
	var key := _key_at(mouse.position) if mouse.button_mask & MOUSE_BUTTON_MASK_LEFT else NONE
	if key != _under_mouse:
		_set_down(_under_mouse, false)
		_set_down(key, true)
		_under_mouse = key


func _draw() -> void:
	for key: int in _back_to_front():
		var style := "down" if key in held else "black" if _is_black(key) else "white"
		var rect := key_rect(key)
		draw_style_box(get_theme_stylebox(style, "Piano"), rect)
		draw_string(
			get_theme_default_font(),
			Vector2(rect.position.x, rect.end.y - 12.0),
			_letter(key),
			HORIZONTAL_ALIGNMENT_CENTER,
			rect.size.x,
			14,
			get_theme_color("muted" if style == "black" else "line", "Palette")
		)


func key_rect(key: int) -> Rect2:
	var width := size.x / WHITE_KEYS
	var middle := (PLACES[key % 12] + 7 * floori(key / 12.0)) * width
	var extent := Vector2(0.6 * width, 0.6 * size.y) if _is_black(key) else Vector2(width - 3, size.y)
	return Rect2(Vector2(middle - extent.x / 2.0, 0), extent)


func _set_down(key: int, is_down: bool) -> void:
	if key == NONE or is_down == (key in held):
		return
	if is_down:
		held.append(key)
		key_pressed.emit(key)
	else:
		held.erase(key)
		key_released.emit(key)
	queue_redraw()


func _key_at(point: Vector2) -> int:
	var found := NONE
	for key: int in _back_to_front():
		if key_rect(key).has_point(point):
			found = key
	return found


func _back_to_front() -> Array:
	var keys := range(KEYCODES.size())
	return keys.filter(func(key: int) -> bool: return not _is_black(key)) + keys.filter(_is_black)


func _is_black(key: int) -> bool:
	return key % 12 in [1, 3, 6, 8, 10]


func _letter(key: int) -> String:
	var code := KEYCODES[key]
	if DisplayServer.keyboard_get_layout_count() > 0:
		code = DisplayServer.keyboard_get_label_from_physical(code)
	return char(code)
