@tool
extends "../widgets/peak_plot.gd"
## The picture of a stream, with a playhead to drag.
##
## It is mixed from a playback of its own, a little on each frame, so it disturbs neither the sound
## nor the editor.

signal sought(seconds: float)

const BLOCK := 2048
const MICROSECONDS_PER_FRAME := 5000
## About how many frames of a slice are looked at.
const PROBES := 400

var length := 0.0
var playhead := 0.0:
	set(value):
		if value != playhead:
			playhead = value
			_cursor.queue_redraw()

## Moves on each frame, and so is drawn apart from the picture.
var _cursor := Control.new()
var _playback: AudioStreamPlayback
var _mixed := 0
var _span := Vector2.ZERO
var _is_dragging := false


func _init() -> void:
	super(72.0)
	mouse_default_cursor_shape = CURSOR_POINTING_HAND
	_cursor.mouse_filter = MOUSE_FILTER_IGNORE
	_cursor.draw.connect(_draw_cursor)
	resized.connect(_cursor.queue_redraw)
	add_child(_cursor)


func _process(_delta: float) -> void:
	if _playback == null:
		return
	var deadline := Time.get_ticks_usec() + MICROSECONDS_PER_FRAME
	while peaks.size() < SLICES and Time.get_ticks_usec() < deadline:
		_mix_block()
	if peaks.size() == SLICES:
		_playback = null
	queue_redraw()


func _gui_input(event: InputEvent) -> void:
	var click := event as InputEventMouseButton
	if click and click.button_index == MOUSE_BUTTON_LEFT:
		_is_dragging = click.pressed
		playhead = share_at(click.position.x) * length
		if not click.pressed:
			sought.emit(playhead)
		accept_event()
	elif event is InputEventMouseMotion and _is_dragging:
		playhead = share_at((event as InputEventMouse).position.x) * length


## Starts the picture anew.
func display(stream: AudioStream) -> void:
	length = stream.get_length() if stream else 0.0
	peaks.clear()
	_mixed = 0
	_span = Vector2.ZERO
	high = 0.05
	low = -high
	_playback = stream.instantiate_playback() if length > 0.0 else null
	if _playback:
		_playback.start()
	queue_redraw()
	_cursor.queue_redraw()


func is_dragging() -> bool:
	return _is_dragging


func _mix_block() -> void:
	var slice_frames := length * AudioServer.get_mix_rate() / SLICES
	var slice_end := ceili((peaks.size() + 1) * slice_frames)
	var count := mini(slice_end - _mixed, BLOCK)
	var frames := _playback.mix_audio(1.0, count) if count > 0 else PackedVector2Array()
	for index: int in range(0, frames.size(), ceili(slice_frames / PROBES)):
		var frame := frames[index]
		_span = Vector2(
			minf(_span.x, minf(frame.x, frame.y)), maxf(_span.y, maxf(frame.x, frame.y))
		)
	_mixed += count
	if _mixed == slice_end:
		peaks.append(_span)
		# Chip music is quiet, so the picture is scaled to its loudest frame.
		high = maxf(high, maxf(-_span.x, _span.y))
		low = -high
		_span = Vector2.ZERO


func _draw_cursor() -> void:
	if length > 0.0:
		var x := x_of(clampf(playhead / length, 0.0, 1.0))
		_cursor.draw_rect(Rect2(x - _scale, 0, 2 * _scale, size.y), ink(0.9))
