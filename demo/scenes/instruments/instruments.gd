extends Control
## One track, and instruments that are resources. Open them in the inspector to change them.

@export var instruments: Array[BlipKitInstrument] = []

var _track := BlipKitTrack.new()

@onready var _player: AudioStreamPlayer = $Player


func _ready() -> void:
	var synth := AudioStreamBlipKit.new()
	_track.master_volume = 0.2
	_track.attach(synth)
	_player.stream = synth
	_player.play()
	_on_instrument_chosen(0)


func _on_instrument_chosen(index: int) -> void:
	_track.instrument = instruments[index]
	for graph: Control in %Graphs.get_children():
		graph.instrument = instruments[index]


func _on_portamento_changed(ticks: float) -> void:
	_track.portamento = roundi(ticks)


## The newest key sounds. While another is down, its note is slurred: the envelopes go on.
func _on_keys_changed(_key: int) -> void:
	var held: Array[int] = %Piano.held
	if held.is_empty():
		_track.release()
	else:
		_track.note = BlipKitTrack.NOTE_C_3 + held[-1]
