extends Panel
## Draws one envelope of an instrument, with its sustain range lit.

const TITLES: Array[String] = ["Volume", "Panning", "Pitch", "Duty cycle"]
## The least range that each kind is drawn in.
const RANGES: Array[Vector2] = [Vector2(0, 1), Vector2(-1, 1), Vector2(-1, 1), Vector2(0, 15)]
## What an envelope without steps takes for a value, on a new track.
const SEQUENCE_TICKS := 4

@export var kind := BlipKitInstrument.ENVELOPE_VOLUME

var instrument: BlipKitInstrument:
	set(value):
		instrument = value
		queue_redraw()


func _draw() -> void:
	var is_used := instrument != null and instrument.has_envelope(kind)
	var title := TITLES[kind] + ("" if is_used else ": none")
	var color := get_theme_color("muted", "Palette")
	var font := get_theme_default_font()
	draw_string(font, Vector2(12, 22), title, HORIZONTAL_ALIGNMENT_LEFT, -1, 14, color)
	if is_used:
		_draw_envelope(Rect2(Vector2.ZERO, size).grow_individual(-12, -34, -12, -12))


func _draw_envelope(area: Rect2) -> void:
	var points := _points()
	var bounds := Rect2(0, RANGES[kind].x, 1, RANGES[kind].y - RANGES[kind].x)
	for point: Vector2 in points:
		bounds = bounds.expand(point)
	for i: int in points.size():
		var share := (points[i] - bounds.position) / bounds.size
		points[i] = area.position + Vector2(share.x, 1.0 - share.y) * area.size

	var accent := get_theme_color("accent", "Palette")
	var first := instrument.get_envelope_sustain_offset(kind)
	var count := instrument.get_envelope_sustain_length(kind)
	if count > 0:
		var left := points[2 * first].x
		var width := points[2 * (first + count) - 1].x - left
		draw_rect(Rect2(left, area.position.y, width, area.size.y), Color(accent, 0.14))
	draw_polyline(points, accent, 2.0, true)


## Two points for each value, in ticks: where it takes over, and where it ends.
func _points() -> PackedVector2Array:
	var values := instrument.get_envelope_values(kind)
	var steps := instrument.get_envelope_steps(kind)
	var points := PackedVector2Array()
	var last := Vector2.ZERO
	for i: int in values.size():
		points.append(last if steps else Vector2(last.x, values[i]))
		last = Vector2(last.x + (steps[i] if steps else SEQUENCE_TICKS), values[i])
		points.append(last)
	return points
