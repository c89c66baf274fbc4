@tool
extends Control
## Two octaves of piano keys, played with the mouse or the middle rows of the keyboard.

signal pressed(note: int)
signal released

const WHITE_KEYS := 15
const NATURALS: Array[int] = [0, 2, 4, 5, 7, 9, 11]
const LETTERS: Array[Key] = [
	KEY_A, KEY_W, KEY_S, KEY_E, KEY_D, KEY_F, KEY_T, KEY_G, KEY_Y, KEY_H, KEY_U, KEY_J, KEY_K
]

var octave := 3:
	set(value):
		octave = clampi(value, 0, 6)
		queue_redraw()
## The note to light up, or -1.
var lit := -1:
	set(value):
		lit = value
		queue_redraw()
## A click anywhere in this control makes the letters play, so that edits do not interrupt them.
var scope: Control = self

var _has_letters := false
var _scale := EditorInterface.get_editor_scale()
## The key that is down, in semitones from the left, or -1.
var _down := -1


func _init() -> void:
	custom_minimum_size.y = 48 * _scale
	focus_mode = FOCUS_ALL
	mouse_default_cursor_shape = CURSOR_POINTING_HAND
	tooltip_text = "Click a key, then play on with A, W, S, E, D and so on."


func _ready() -> void:
	get_viewport().gui_focus_changed.connect(_on_focus_changed)
	get_window().focus_exited.connect(_press.bind(-1))


# The editor's own shortcuts use the same letters, so this must come before them.
func _input(event: InputEvent) -> void:
	var click := event as InputEventMouseButton
	var letter := event as InputEventKey
	if click and click.pressed and click.button_index == MOUSE_BUTTON_LEFT:
		_has_letters = _is_in_scope(get_viewport().gui_get_hovered_control())
	elif letter and letter.physical_keycode in LETTERS:
		var key := LETTERS.find(letter.physical_keycode)
		if not letter.pressed and key == _down:
			_press(-1)
		elif letter.pressed and letter.get_modifiers_mask() == 0 and _takes_letters():
			_press(key)
			get_viewport().set_input_as_handled()


func _gui_input(event: InputEvent) -> void:
	var click := event as InputEventMouseButton
	var motion := event as InputEventMouseMotion
	if click and click.button_index == MOUSE_BUTTON_LEFT:
		_press(_key_at(click.position) if click.pressed else -1)
		accept_event()
	elif motion and motion.button_mask & MOUSE_BUTTON_MASK_LEFT:
		_press(_key_at(motion.position))


func _draw() -> void:
	var accent := get_theme_color(&"accent_color", &"Editor")
	var font := get_theme_font(&"font", &"Label")
	draw_rect(Rect2(Vector2.ZERO, size), Color(0.35, 0.35, 0.37))
	for is_black: bool in [false, true]:
		for key: int in _keys(is_black):
			var color := Color(0.13, 0.13, 0.15) if is_black else Color(0.93, 0.93, 0.94)
			draw_rect(key_rect(key), accent if key + octave * 12 == lit else color)
	for index: int in 3:
		var rect := key_rect(index * 12)
		var origin := Vector2(rect.position.x, rect.end.y - 3 * _scale)
		var text := "C%d" % (octave + index)
		var font_size := roundi(minf(9 * _scale, rect.size.x * 0.75))
		draw_string(
			font, origin, text, HORIZONTAL_ALIGNMENT_CENTER, rect.size.x, font_size, Color.DIM_GRAY
		)


## The outline of a key, counted in semitones from the left.
func key_rect(key: int) -> Rect2:
	var width := (size.x - 1) / WHITE_KEYS
	var index := floori(key / 12.0) * 7 + NATURALS.bsearch(key % 12)
	var left := roundf(index * width)
	if key % 12 in NATURALS:
		return Rect2(left + 1, 1, roundf((index + 1) * width) - left - 1, size.y - 2)
	return Rect2(left - roundf(width * 0.3), 0, roundf(width * 0.3) * 2 + 1, size.y * 0.6)


func _takes_letters() -> bool:
	var focus := get_viewport().gui_get_focus_owner()
	return _has_letters and is_visible_in_tree() and focus is not LineEdit and focus is not TextEdit


func _is_in_scope(control: Control) -> bool:
	return control != null and (control == scope or scope.is_ancestor_of(control))


func _on_focus_changed(control: Control) -> void:
	# A click on a control that takes no focus hands that to one around it.
	if not control.is_ancestor_of(scope):
		_has_letters = _is_in_scope(control)


func _keys(is_black: bool) -> Array:
	return range(25).filter(func(key: int) -> bool: return (key % 12 in NATURALS) != is_black)


func _key_at(point: Vector2) -> int:
	for key: int in _keys(true) + _keys(false):
		if key_rect(key).grow(1).has_point(point):
			return key
	return -1


func _press(key: int) -> void:
	if key == _down:
		return
	_down = key
	if key < 0:
		released.emit()
	else:
		pressed.emit(key + octave * 12)
