@tool
extends "../widgets/plot.gd"
## One operator's level in decibels over a C4. The backdrop is tinted while the note is held.

## Counts from 1.
var operator := 1
var levels := PackedFloat32Array()

var _is_carrier := false


func show_patch(patch: BlipKitFMPatch, seconds: float) -> void:
	levels = patch.call(&"_plot_envelope", operator, seconds)
	_is_carrier = patch.is_carrier(operator)
	has_scale = false
	low = -72.0
	high = 0.0
	place_count = levels.size() - 1
	sustain = Vector2i(0, roundi(place_count / 1.5))
	tooltip_text = "Operator %d, from 0 down to %d dB, for a C4 of %.2f s and its release." % [
		operator, low, seconds
	]
	queue_redraw()


func _draw_content() -> void:
	if levels.is_empty():
		return
	var points: PackedVector2Array = [Vector2(x_of(0), y_of(low))]
	for place: int in levels.size():
		points.append(Vector2(x_of(place), y_of(maxf(levels[place], low))))
	draw_polyline(points, accent() if _is_carrier else ink(0.7), _scale, true)
	write(str(operator), Vector2(area().end.x - 6 * _scale, area().position.y + 12 * _scale))
