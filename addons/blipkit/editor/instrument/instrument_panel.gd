@tool
extends "../inspector_panel.gd"
## The four envelopes of a [BlipKitInstrument], and a keyboard to hear them.

const EnvelopeEditor := preload("envelope_editor.gd")
const EnvelopeKinds := preload("envelope_kinds.gd")
const Keyboard := preload("../widgets/keyboard.gd")

## In the order of [enum BlipKitTrack.Waveform].
const WAVEFORMS: Array[String] = ["Square", "Triangle", "Noise", "Sawtooth", "Sine"]

var keyboard: Keyboard
var envelopes: Array[EnvelopeEditor] = []


func _build() -> void:
	keyboard = Keyboard.new(preview)
	keyboard.track.instrument = resource as BlipKitInstrument
	var waveforms := OptionButton.new()
	waveforms.tooltip_text = "The waveform to hear the instrument with. It is not saved."
	waveforms.fit_to_longest_item = false
	waveforms.clip_text = true
	for waveform: String in WAVEFORMS:
		waveforms.add_item(waveform)
	waveforms.item_selected.connect(keyboard.track.set_waveform)
	keyboard.lead_with(waveforms)
	add_child(keyboard)
	for kind: Dictionary in EnvelopeKinds.ALL:
		envelopes.append(EnvelopeEditor.new(kind, history))
		add_child(envelopes[-1])


func _refresh() -> void:
	for envelope: EnvelopeEditor in envelopes:
		envelope.display(resource as BlipKitInstrument)
