@tool
extends "../inspector_panel.gd"
## The four envelopes of a [BlipKitInstrument], and a keyboard to hear them.

const EnvelopeEditor := preload("envelope_editor.gd")
const EnvelopeKinds := preload("envelope_kinds.gd")
const Keyboard := preload("../widgets/keyboard.gd")
const WaveformMenu := preload("../widgets/waveform_menu.gd")

var keyboard: Keyboard
var envelopes: Array[EnvelopeEditor] = []


func _build() -> void:
	keyboard = Keyboard.new(preview)
	keyboard.track.instrument = resource as BlipKitInstrument
	var waveforms := WaveformMenu.new("The waveform to hear the instrument with. It is not saved.")
	waveforms.item_selected.connect(keyboard.track.set_waveform)
	keyboard.lead_with(waveforms)
	add_child(keyboard)
	for kind: Dictionary in EnvelopeKinds.ALL:
		envelopes.append(EnvelopeEditor.new(kind, history))
		add_child(envelopes[-1])


func _refresh() -> void:
	for envelope: EnvelopeEditor in envelopes:
		envelope.display(resource as BlipKitInstrument)
