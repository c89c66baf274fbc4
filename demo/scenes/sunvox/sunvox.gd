extends Control
## Plays a SunVox song, shows its line, and plays along on two of its modules.

## The notes of the buttons: a pentatonic scale on D.
const BELL_NOTES: Dictionary[String, int] = {"D": 75, "F": 78, "G": 80, "A": 82, "C": 85}

var _playback: AudioStreamPlaybackSunVox

@onready var _player: AudioStreamPlayer = $Player
@onready var _line: Label = %Line
@onready var _progress: ProgressBar = %Progress


func _ready() -> void:
	_player.play()
	_playback = _player.get_stream_playback()
	for title in BELL_NOTES:
		var button := Button.new()
		button.text = title
		button.size_flags_horizontal = Control.SIZE_EXPAND_FILL
		button.button_down.connect(_ring.bind(BELL_NOTES[title]))
		%Bells.add_child(button)


func _process(_delta: float) -> void:
	if _player.playing:
		_line.text = "Line %d" % _playback.get_current_line()
		_progress.ratio = _player.get_playback_position() / _player.stream.get_length()
	else:
		_line.text = "The SunVox library is missing. The log says where it goes."


func _ring(note: int) -> void:
	_playback.note_on(_playback.find_module("Bell"), note)


func _on_filter_value_changed(hertz: float) -> void:
	var filter := _playback.find_module("Filter")
	_playback.set_controller(filter, _playback.find_controller(filter, "Freq"), roundi(hertz))


func _on_speed_value_changed(speed: float) -> void:
	_player.pitch_scale = speed
