extends Control
## A step sequencer. A divider keeps the time, so the beat is exact at any frame rate.

const DrumKit := preload("drum_kit.gd")
const STEPS := 16

var _tracks: Array[BlipKitTrack] = []
## For each drum, a bit for each step, from the right. The audio thread reads this, not the buttons.
var _pattern := PackedInt32Array([
	0b0000_0101_0100_0001,
	0b0001_0000_0001_0000,
	0b0001_0101_0101_0101,
	0b0000_0000_0000_0000,
	0b0100_0000_0000_0000,
	0b1000_0000_0000_0000,
])
var _step := 0
var _step_ticks := 30.0
## The fraction of a tick that the steps so far have left over.
var _spare_ticks := 0.0

@onready var _player: AudioStreamPlayer = $Player


func _ready() -> void:
	var synth := AudioStreamBlipKit.new()
	for drum: String in DrumKit.DRUMS:
		var track := BlipKitTrack.create_with_waveform(DrumKit.DRUMS[drum].waveform)
		track.instrument = DrumKit.DRUMS[drum].instrument
		track.attach(synth)
		%Grid.add_row(drum.capitalize(), _pattern[_tracks.size()])
		_tracks.append(track)
	_on_play_toggled(true)
	_player.stream = synth
	_player.play()


func _hit(drum: int) -> void:
	_tracks[drum].release()
	_tracks[drum].note = DrumKit.DRUMS.values()[drum].note


## Runs on the audio thread, and returns the ticks until the next step.
func _play_step() -> int:
	for drum: int in _tracks.size():
		if _pattern[drum] & 1 << _step:
			_hit(drum)
	_show_step.call_deferred(_step)
	_step = (_step + 1) % STEPS
	var ticks := _step_ticks + _spare_ticks
	_spare_ticks = fmod(ticks, 1.0)
	return int(ticks)


func _show_step(step: int) -> void:
	%Grid.light(step)


func _on_cell_toggled(drum: int, step: int) -> void:
	_pattern[drum] ^= 1 << step


func _on_play_toggled(is_on: bool) -> void:
	if is_on:
		_step = 0
		_tracks[0].add_divider(1, _play_step)
	else:
		_tracks[0].clear_dividers()


## The clock paces envelopes too, so the tempo is set in ticks: 240 a second, four steps a beat.
func _on_tempo_changed(beats_a_minute: float) -> void:
	_step_ticks = 240 * 60 / (4 * beats_a_minute)
