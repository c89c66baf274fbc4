@tool
extends "plot.gd"
## Values as bars, to be painted with the mouse.

## The bar at [param index] was the last to be touched.
signal painted(values: PackedFloat32Array, index: int)

var values := PackedFloat32Array():
	set(new_values):
		values = new_values
		place_count = values.size()
		queue_redraw()
var selected := -1

## The bar and value of the stroke's last event. The bar is -1 between strokes.
var _last := Vector2(-1, 0)


func _init(height := 96.0) -> void:
	super(height)
	mouse_default_cursor_shape = CURSOR_CROSS
	tooltip_text = "Drag to draw."


func _gui_input(event: InputEvent) -> void:
	var click := event as InputEventMouseButton
	if click and click.button_index == MOUSE_BUTTON_LEFT:
		if click.pressed:
			_paint(click)
		else:
			_last.x = -1
			released.emit()
		accept_event()
	elif event is InputEventMouseMotion and is_dragging():
		_paint(event as InputEventMouse)


func is_dragging() -> bool:
	return _last.x >= 0


func _draw_content() -> void:
	var base := y_of(clampf(0.0, low, high))
	var gap := _scale if x_of(1) - x_of(0) > 5 * _scale else 0.0
	# More bars than pixels would only cover each other.
	var stride := maxi(1, floori(values.size() / maxf(size.x, 1.0)))
	for index: int in range(0, values.size(), stride):
		var left := roundf(x_of(index))
		var width := maxf(roundf(x_of(index + stride)) - left - gap, 1.0)
		var y := y_of(values[index])
		var is_selected := index == selected
		draw_rect(Rect2(left, y, width, base - y).abs(), accent(0.7 if is_selected else 0.35))
		draw_rect(Rect2(left, y - _scale, width, 2 * _scale), ink(1) if is_selected else accent())


func _paint(event: InputEventMouse) -> void:
	if values.is_empty():
		return
	var index := mini(floori(share_at(event.position.x) * values.size()), values.size() - 1)
	var point := Vector2(index, value_at(event))
	var stroke := values.duplicate()
	if is_dragging():
		# A quick stroke skips bars.
		for skipped: int in range(mini(int(_last.x), index) + 1, maxi(int(_last.x), index)):
			stroke[skipped] = snappedf(remap(skipped, _last.x, index, _last.y, point.y), step)
	stroke[index] = point.y
	_last = point
	values = stroke
	painted.emit(stroke, index)
