extends Control
## A synth of several voices. A track plays one note, so each key takes the track idle for longest.

const VOICES := 6
const ARPEGGIOS: Array[Array] = [[], [0, 4, 7], [0, 3, 7], [0, 12]]

## In the order in which they were last released.
var _tracks: Array[BlipKitTrack] = []
var _playing: Dictionary[int, BlipKitTrack] = {}

@onready var _player: AudioStreamPlayer = $Player


func _ready() -> void:
	var synth := AudioStreamBlipKit.new()
	var instrument := BlipKitInstrument.create_with_adsr(1, 40, 0.7, 30)
	for voice: int in VOICES:
		var track := BlipKitTrack.new()
		track.instrument = instrument
		track.attach(synth)
		_tracks.append(track)
	_player.stream = synth
	_player.play()


func _on_key_pressed(key: int) -> void:
	for track: BlipKitTrack in _tracks:
		if track not in _playing.values():
			track.note = 12 * %Octave.value + key
			_playing[key] = track
			return


func _on_key_released(key: int) -> void:
	if key in _playing:
		var track := _playing[key]
		track.release()
		_playing.erase(key)
		_tracks.erase(track)
		_tracks.append(track)


func _on_waveform_chosen(index: int) -> void:
	%DutyCycle.editable = index == BlipKitTrack.WAVEFORM_SQUARE
	for track: BlipKitTrack in _tracks:
		# A new waveform ends the note.
		var note := track.note
		track.waveform = index as BlipKitTrack.Waveform
		track.note = note


func _on_arpeggio_chosen(index: int) -> void:
	for track: BlipKitTrack in _tracks:
		track.arpeggio = ARPEGGIOS[index]
		track.arpeggio_divider = 8


func _on_duty_cycle_changed(sixteenths: float) -> void:
	for track: BlipKitTrack in _tracks:
		track.duty_cycle = roundi(sixteenths)


func _on_vibrato_changed(semitones: float) -> void:
	for track: BlipKitTrack in _tracks:
		track.set_vibrato(10, semitones)
