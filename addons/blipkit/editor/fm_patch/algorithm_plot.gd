@tool
extends "../widgets/plot.gd"
## A patch's operators as boxes, with the signal flowing from left to right. Carriers are filled.

## For each algorithm, each operator's column and its height from 0 to 1.
const PLACES: Array[Array] = [
	[Vector2(0, 0.5), Vector2(1, 0.5), Vector2(2, 0.5), Vector2(3, 0.5)],
	[Vector2(1, 0.25), Vector2(1, 0.75), Vector2(2, 0.5), Vector2(3, 0.5)],
	[Vector2(2, 0.25), Vector2(1, 0.75), Vector2(2, 0.75), Vector2(3, 0.5)],
	[Vector2(1, 0.25), Vector2(2, 0.25), Vector2(2, 0.75), Vector2(3, 0.5)],
	[Vector2(2, 0.25), Vector2(3, 0.25), Vector2(2, 0.75), Vector2(3, 0.75)],
	[Vector2(2, 0.5), Vector2(3, 0.15), Vector2(3, 0.5), Vector2(3, 0.85)],
	[Vector2(2, 0.15), Vector2(3, 0.15), Vector2(3, 0.5), Vector2(3, 0.85)],
	[Vector2(3, 0.05), Vector2(3, 0.35), Vector2(3, 0.65), Vector2(3, 0.95)],
]
const BOX := Vector2(26, 18)
const OUTPUT := Vector2(4, 0.5)

var _patch: BlipKitFMPatch


func show_patch(patch: BlipKitFMPatch) -> void:
	_patch = patch
	has_scale = false
	# This puts the line of zero out of sight.
	low = 1.0
	high = 2.0
	queue_redraw()


## The box of an operator, which counts from 1.
func box_of(operator: int) -> Rect2:
	var centre := _point(PLACES[_patch.algorithm][operator - 1])
	return Rect2(centre - BOX * _scale / 2.0, BOX * _scale)


func _draw_content() -> void:
	if not _patch:
		return
	var speaker := get_theme_icon(&"AudioStreamPlayer", &"EditorIcons")
	var output := Rect2(_point(OUTPUT) - speaker.get_size() / 2.0, speaker.get_size())
	draw_texture(speaker, output.position)
	for operator: int in range(1, 5):
		var box := box_of(operator)
		for modulator: int in _patch.get_modulators(operator):
			_draw_wire(box_of(modulator), box, ink(0.6))
		if _patch.is_carrier(operator):
			_draw_wire(box, output.grow(2 * _scale), accent())
			draw_rect(box, accent(0.3))
		draw_rect(box, accent() if _patch.is_carrier(operator) else ink(0.6), false, _scale)
		write(str(operator), box.get_center() + Vector2(0, 4 * _scale))
	if _patch.feedback > 0:
		_draw_feedback(box_of(1))


## The columns that the algorithm uses are centred.
func _point(place: Vector2) -> Vector2:
	var first := OUTPUT.x
	for other: Vector2 in PLACES[_patch.algorithm]:
		first = minf(first, other.x)
	var inside := area().grow(-10 * _scale)
	var spacing := minf(inside.size.x / 4.6, 64 * _scale)
	var x := inside.get_center().x + (place.x - (first + OUTPUT.x) / 2.0) * spacing
	return Vector2(x, inside.position.y + place.y * inside.size.y).round()


func _draw_wire(from: Rect2, to: Rect2, color: Color) -> void:
	var start := Vector2(from.end.x, from.get_center().y)
	var end := Vector2(to.position.x, to.get_center().y)
	var bend := roundf((start.x + end.x) / 2.0)
	draw_polyline([start, Vector2(bend, start.y), Vector2(bend, end.y), end], color, _scale)
	var back := end - Vector2(4 * _scale, 0)
	draw_colored_polygon([end, back + Vector2(0, 3 * _scale), back - Vector2(0, 3 * _scale)], color)


func _draw_feedback(box: Rect2) -> void:
	var around := box.grow(5 * _scale)
	var middle := box.get_center().y
	var points: PackedVector2Array = [
		Vector2(around.end.x, middle),
		Vector2(around.end.x, around.position.y),
		around.position,
		Vector2(around.position.x, middle),
		Vector2(box.position.x, middle),
	]
	draw_polyline(points, ink(0.6), _scale)
