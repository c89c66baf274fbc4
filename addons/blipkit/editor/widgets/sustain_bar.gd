@tool
extends Control
## A strip below a plot on which its sustain range is dragged.

signal dragged(from: int, to: int)
signal released

const Plot := preload("plot.gd")

var plot: Plot

var _scale := EditorInterface.get_editor_scale()
## The end of the range that stays, or -1 between drags.
var _anchor := -1


func _init(its_plot: Plot = null) -> void:
	custom_minimum_size.y = 16 * _scale
	mouse_default_cursor_shape = CURSOR_HSIZE
	tooltip_text = "The sustain range loops until the note is released.\nDrag an end, or a new range."
	follow(its_plot)


func _gui_input(event: InputEvent) -> void:
	var click := event as InputEventMouseButton
	if click and click.button_index == MOUSE_BUTTON_LEFT:
		if click.pressed:
			_anchor = _anchor_for(click.position.x)
		else:
			_anchor = -1
			released.emit()
		accept_event()
	elif event is InputEventMouseMotion and _anchor >= 0:
		var place := plot.place_at((event as InputEventMouse).position.x)
		dragged.emit(mini(_anchor, place), maxi(_anchor, place))


func _draw() -> void:
	var left := plot.x_of(plot.sustain.x)
	var right := plot.x_of(plot.sustain.y)
	var font := get_theme_font(&"font", &"Label")
	var font_size := roundi(get_theme_font_size(&"font_size", &"Label") * 0.75)
	var has_range := plot.sustain.y > plot.sustain.x
	if not has_range:
		left = plot.area().position.x
		right = plot.area().end.x
	draw_rect(Rect2(plot.area().position.x, 0, plot.area().size.x, size.y), plot.ink(0.06))
	if has_range:
		draw_rect(Rect2(left, 0, right - left, size.y), plot.accent(0.3))
		for x: float in [left, right]:
			draw_rect(Rect2(x - 2 * _scale, 0, 4 * _scale, size.y), plot.accent())
	var text := "Sustain" if has_range else "Drag here to sustain"
	var width := font.get_string_size(text, HORIZONTAL_ALIGNMENT_LEFT, -1, font_size).x
	if width + 8 * _scale < right - left:
		var origin := Vector2((left + right - width) / 2.0, (size.y + font_size * 0.75) / 2.0)
		var color := plot.ink(0.9 if has_range else 0.5)
		draw_string(font, origin, text, HORIZONTAL_ALIGNMENT_LEFT, -1, font_size, color)


func follow(its_plot: Plot) -> void:
	plot = its_plot
	if plot and not plot.draw.is_connected(queue_redraw):
		plot.draw.connect(queue_redraw)


func _anchor_for(x: float) -> int:
	var to_start := absf(x - plot.x_of(plot.sustain.x))
	var to_end := absf(x - plot.x_of(plot.sustain.y))
	if plot.sustain.y > plot.sustain.x and minf(to_start, to_end) < 10 * _scale:
		return plot.sustain.y if to_start < to_end else plot.sustain.x
	return plot.place_at(x)
