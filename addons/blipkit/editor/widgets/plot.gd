@tool
extends Control
## The base of every graph: a backdrop, values from bottom to top, and places from left to right.
##
## A place is a boundary between two items, from 0 to [member place_count].

signal released

var low := -1.0
var high := 1.0
## What dragged values snap to. With Shift they snap to hundredths.
var step := 0.01
var place_count := 1
## The places between which the backdrop is tinted.
var sustain := Vector2i.ZERO
var has_scale := true

var _scale := EditorInterface.get_editor_scale()


func _init(height := 96.0) -> void:
	custom_minimum_size.y = height * _scale
	clip_contents = true
	layout_direction = LAYOUT_DIRECTION_LTR


func _draw() -> void:
	var backdrop := StyleBoxFlat.new()
	backdrop.bg_color = ink(0.0).blend(Color(Color.BLACK, 0.3 if _is_dark() else 0.06))
	backdrop.set_corner_radius_all(roundi(3 * _scale))
	draw_style_box(backdrop, Rect2(Vector2.ZERO, size))
	if sustain.y > sustain.x:
		var left := x_of(sustain.x)
		draw_rect(Rect2(left, 0, x_of(sustain.y) - left, size.y), accent(0.13))
	for value: float in [low, snappedf((low + high) / 2.0, step), high] if has_scale else [0.0]:
		var y := roundf(y_of(value))
		draw_rect(Rect2(area().position.x, y, area().size.x, 1), ink(0.25 if value == 0 else 0.1))
		if has_scale:
			var text := String.num(value, 2).trim_suffix(".0")
			write(text, Vector2(area().position.x / 2.0 - _scale, y + 4 * _scale))
	_draw_content()


## The part that the content fills.
func area() -> Rect2:
	var margin := (9.0 if has_scale else 3.0) * _scale
	var left := 28.0 * _scale if has_scale else margin
	return Rect2(Vector2.ZERO, size).grow_individual(-left, -margin, -margin, -margin)


func x_of(place: float) -> float:
	return area().position.x + area().size.x * place / maxi(place_count, 1)


func place_at(x: float) -> int:
	return clampi(roundi(share_at(x) * place_count), 0, place_count)


## How far across the area [param x] is, from 0 to 1.
func share_at(x: float) -> float:
	return clampf((x - area().position.x) / maxf(area().size.x, 1.0), 0.0, 1.0)


func y_of(value: float) -> float:
	return remap(value, low, high, area().end.y, area().position.y)


func value_at(event: InputEventMouse) -> float:
	var value := remap(event.position.y, area().end.y, area().position.y, low, high)
	return clampf(snappedf(value, 0.01 if event.shift_pressed else step), low, high)


## A colour between the panel's (0) and the text's (1).
func ink(strength: float) -> Color:
	var text := get_theme_color(&"mono_color", &"Editor")
	return get_theme_color(&"base_color", &"Editor").lerp(text, strength)


func accent(alpha := 1.0) -> Color:
	return Color(get_theme_color(&"accent_color", &"Editor"), alpha)


## Draws small text whose baseline is centred on [param at].
func write(text: String, at: Vector2) -> void:
	var font := get_theme_font(&"font", &"Label")
	var font_size := roundi(get_theme_font_size(&"font_size", &"Label") * 0.75)
	var width := font.get_string_size(text, HORIZONTAL_ALIGNMENT_LEFT, -1, font_size).x
	var origin := at - Vector2(width / 2.0, 0)
	draw_string(font, origin, text, HORIZONTAL_ALIGNMENT_LEFT, -1, font_size, ink(0.6))


func _draw_content() -> void:
	pass


func _is_dark() -> bool:
	return ink(0.0).get_luminance() < 0.5
