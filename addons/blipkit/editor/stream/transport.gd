@tool
extends VBoxContainer
## Plays, pauses, stops and seeks a stream, below its picture.

const Caption := preload("../widgets/caption.gd")
const IconButton := preload("../widgets/icon_button.gd")
const Overview := preload("overview.gd")
const Preview := preload("../preview.gd")

var overview := Overview.new()
## The row of buttons, to which a panel may add.
var toolbar := HBoxContainer.new()

var _preview: Preview
var _play := IconButton.new(&"Play", "Play or pause.")
var _stop := IconButton.new(&"Stop", "Stop and rewind.")
var _clock := Caption.new()


func _init(preview: Preview) -> void:
	_preview = preview
	overview.sought.connect(_seek)
	_play.pressed.connect(_on_play_pressed)
	_stop.pressed.connect(_rest_at.bind(0.0))
	_preview.finished.connect(_rest_at.bind(0.0))
	for child: Control in [_play, _stop, _clock]:
		toolbar.add_child(child)
	add_child(overview)
	add_child(toolbar)


func _process(_delta: float) -> void:
	if not overview.is_dragging():
		overview.playhead = _position()
	if overview.length < 10.0:
		_clock.text = "%.2f / %.2f s" % [overview.playhead, overview.length]
	else:
		_clock.text = "%s / %s" % [_time(overview.playhead), _time(overview.length)]
	var icon := &"Pause" if _preview.playing else &"Play"
	if _play.icon_name != icon:
		_play.icon_name = icon


## Shows a new or changed stream. A changed one plays on from the same place.
func display(stream: AudioStream) -> void:
	var is_change := overview.length > 0.0
	if _preview.stream != stream:
		_preview.stream = stream
	overview.display(stream)
	if overview.length <= 0.0:
		_preview.stop()
	elif is_change and _preview.playing:
		play(_position())
	_play.disabled = overview.length <= 0.0
	_stop.disabled = _play.disabled


func play(from := 0.0) -> void:
	_preview.stop()
	_preview.play(from)


func _position() -> float:
	if _preview.playing:
		return _preview.get_playback_position()
	return minf(_preview.memory.get(&"position", 0.0), overview.length)


func _rest_at(seconds: float) -> void:
	_preview.stop()
	_preview.memory[&"position"] = seconds


func _seek(seconds: float) -> void:
	if _preview.playing:
		play(seconds)
	else:
		_rest_at(seconds)


func _on_play_pressed() -> void:
	if _preview.playing:
		_rest_at(_position())
	else:
		play(_position() if _position() < overview.length else 0.0)


func _time(seconds: float) -> String:
	return "%d:%02d" % [floori(seconds / 60.0), floori(seconds) % 60]
