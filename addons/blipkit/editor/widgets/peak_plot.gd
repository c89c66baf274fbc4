@tool
extends "plot.gd"
## The picture of a sound: the lowest and highest level in each of its slices.

const SLICES := 512

## The lowest and highest level of each slice. Those still to come are left blank.
var peaks := PackedVector2Array()
## What is written in place of a picture.
var placeholder := ""


func _init(height := 96.0) -> void:
	super(height)
	has_scale = false


func _draw_content() -> void:
	if peaks.is_empty():
		write(placeholder, Vector2(size.x / 2.0, size.y / 2.0 - 6 * _scale))
		return
	var inner := area()
	var columns := maxi(floori(inner.size.x), 1)
	var lines := PackedVector2Array()
	for column: int in columns:
		var first := floori(float(column) * SLICES / columns)
		if first >= peaks.size():
			break
		var span := peaks[first]
		for slice: Vector2 in peaks.slice(first, floori((column + 1.0) * SLICES / columns)):
			span = Vector2(minf(span.x, slice.x), maxf(span.y, slice.y))
		var x := inner.position.x + column + 0.5
		lines.append(Vector2(x, y_of(span.x) + 0.5))
		lines.append(Vector2(x, y_of(span.y) - 0.5))
	draw_multiline(lines, accent(0.85), 1.0)
