@tool
extends OptionButton
## The built-in waveforms. An item's index is its [enum BlipKitTrack.Waveform].

const NAMES: Array[String] = ["Square", "Triangle", "Noise", "Sawtooth", "Sine"]


func _init(tooltip := "") -> void:
	tooltip_text = tooltip
	fit_to_longest_item = false
	clip_text = true
	for waveform: String in NAMES:
		add_item(waveform)
