extends Panel
## Draws the sound of the master bus.

const MARGIN := 6.0

## How many frames fit across.
@export var width_in_frames := 512
@export var gain := 1.5

var _capture := AudioEffectCapture.new()
var _frames := PackedVector2Array()


func _enter_tree() -> void:
	_capture.buffer_length = 0.5
	_frames.resize(3 * width_in_frames)
	AudioServer.add_bus_effect(0, _capture)


func _exit_tree() -> void:
	for index: int in range(AudioServer.get_bus_effect_count(0) - 1, -1, -1):
		if AudioServer.get_bus_effect(0, index) == _capture:
			AudioServer.remove_bus_effect(0, index)


func _process(_delta: float) -> void:
	_frames.append_array(_capture.get_buffer(_capture.get_frames_available()))
	_frames = _frames.slice(-3 * width_in_frames)
	queue_redraw()


func _draw() -> void:
	var middle := size.y / 2.0
	draw_line(Vector2(0, middle), Vector2(size.x, middle), get_theme_color("line", "Palette"))
	draw_polyline(trace(), get_theme_color("accent", "Palette"), 1.5, true)


## The line to draw. It starts where the wave rises through zero, so that a tone stands still.
func trace() -> PackedVector2Array:
	var start := 1
	while start < 2 * width_in_frames and not (_level(start - 1) < 0.0 and _level(start) >= 0.0):
		start += 1
	var points := PackedVector2Array()
	for i: int in width_in_frames:
		var height := clampf(_level(start + i) * gain, -0.92, 0.92)
		var x := remap(i, 0, width_in_frames - 1, MARGIN, size.x - MARGIN)
		points.append(Vector2(x, (1.0 - height) * size.y / 2.0))
	return points


func _level(frame: int) -> float:
	return (_frames[frame].x + _frames[frame].y) / 2.0
