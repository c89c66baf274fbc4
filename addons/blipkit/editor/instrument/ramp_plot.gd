@tool
extends "../widgets/plot.gd"
## An envelope of ramps, with a point to drag at the end of each.
##
## A ramp's width is the square root of its ticks, so an attack of 2 shows beside a sustain of 240.

signal picked(index: int)
signal moved(index: int, value: float, ticks: int)
signal insert_requested(index: int, value: float, ticks: int)
signal remove_requested(index: int)

const Envelope := preload("envelope.gd")

## The share of the width that ramps fill. The rest is room to stretch them.
const FILL := 0.92
const SMALLEST_SPAN := 6.0

var start := 0.0
var selected := -1

var _envelope := Envelope.new()
## For each place, the widths of the ramps before it.
var _edges := PackedFloat32Array([0.0])
## The width that the area stands for. It holds still during a drag.
var _span := SMALLEST_SPAN
var _dragged := -1
## From the pointer to the dragged point, so that grabbing it does not move it.
var _grip := Vector2.ZERO


func _init() -> void:
	super()
	focus_mode = FOCUS_CLICK
	tooltip_text = (
		"Drag a point; hold Shift for fine values.\n"
		+ "Double-click to add a point, and right-click to remove one.\n"
		+ "The numbers below are ticks."
	)


func _gui_input(event: InputEvent) -> void:
	var click := event as InputEventMouseButton
	if click and click.button_index in [MOUSE_BUTTON_LEFT, MOUSE_BUTTON_RIGHT]:
		_on_click(click)
		accept_event()
	elif event is InputEventMouseMotion:
		_on_motion(event as InputEventMouse)
	elif event.is_action_pressed(&"ui_graph_delete") and selected >= 0:
		remove_requested.emit(selected)
		accept_event()


func display(envelope: Envelope) -> void:
	_envelope = Envelope.new(envelope.to_stored())
	place_count = envelope.ticks.size()
	_edges.resize(1)
	for ticks: int in envelope.ticks:
		_edges.append(_edges[-1] + sqrt(ticks))
	if not is_dragging():
		_span = maxf(_edges[-1] / FILL, SMALLEST_SPAN)
	queue_redraw()


func is_dragging() -> bool:
	return _dragged >= 0


func area() -> Rect2:
	return super().grow_side(SIDE_BOTTOM, -8 * _scale)


func x_of(place: float) -> float:
	return area().position.x + area().size.x * _edges[mini(int(place), place_count)] / _span


func place_at(x: float) -> int:
	var next := mini(_ramp_at(x) + 1, place_count)
	return next if next == 0 or x_of(next) - x < x - x_of(next - 1) else next - 1


func point(index: int) -> Vector2:
	return Vector2(x_of(index + 1), y_of(_envelope.values[index]))


func _draw_content() -> void:
	var line := PackedVector2Array([Vector2(x_of(0), y_of(start))])
	for index: int in place_count:
		line.append(point(index))
		if line[-1].x - line[-2].x > 7 * _scale * str(_envelope.ticks[index]).length():
			var middle := (line[-1].x + line[-2].x) / 2.0
			write(str(_envelope.ticks[index]), Vector2(middle, size.y - 3 * _scale))
	if place_count == 0:
		return
	draw_polyline(line, accent(), 1.5 * _scale, true)
	for index: int in place_count:
		if index == selected:
			draw_circle(point(index), 5.5 * _scale, ink(1.0), true, -1.0, true)
		draw_circle(point(index), 3.5 * _scale, accent(), true, -1.0, true)


func _on_click(click: InputEventMouseButton) -> void:
	var index := _point_near(click.position)
	if not click.pressed:
		if click.button_index == MOUSE_BUTTON_LEFT:
			_dragged = -1
			released.emit()
	elif is_dragging():
		return
	elif click.button_index == MOUSE_BUTTON_RIGHT:
		if index >= 0:
			remove_requested.emit(index)
	elif index >= 0:
		_dragged = index
		_grip = point(index) - click.position
		picked.emit(index)
	elif click.double_click:
		var ramp := _ramp_at(click.position.x)
		insert_requested.emit(ramp, value_at(click), _ticks_into(ramp, click.position.x))


func _on_motion(motion: InputEventMouse) -> void:
	if not is_dragging():
		var is_near := _point_near(motion.position) >= 0
		mouse_default_cursor_shape = CURSOR_MOVE if is_near else CURSOR_ARROW
	elif _dragged < place_count:
		var gripped := motion.xformed_by(Transform2D(0.0, _grip)) as InputEventMouse
		moved.emit(_dragged, value_at(gripped), _ticks_to(_dragged, gripped.position.x))


func _point_near(at: Vector2) -> int:
	var nearest := -1
	var distance := 10 * _scale
	for index: int in place_count:
		if point(index).distance_to(at) <= distance:
			nearest = index
			distance = point(index).distance_to(at)
	return nearest


## The ramp above [param x], or their count if it is past the last.
func _ramp_at(x: float) -> int:
	return maxi(_edges.bsearch(share_at(x) * _span) - 1, 0)


## The ticks with which a ramp would end at [param x].
func _ticks_to(ramp: int, x: float) -> int:
	return roundi((maxf(x - x_of(ramp), 0.0) * _span / area().size.x) ** 2)


## The ticks that have passed at [param x] since a ramp began.
func _ticks_into(ramp: int, x: float) -> int:
	if ramp == place_count:
		return maxi(_ticks_to(ramp, x), Envelope.TICKS_PER_STEP)
	var width := maxf(x_of(ramp + 1) - x_of(ramp), 1.0)
	return roundi(_envelope.ticks[ramp] * clampf((x - x_of(ramp)) / width, 0.0, 1.0))
