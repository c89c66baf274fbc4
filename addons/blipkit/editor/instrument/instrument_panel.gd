@tool
extends "../inspector_panel.gd"
## The four envelopes of a [BlipKitInstrument], and a keyboard to hear them.

const EnvelopeEditor := preload("envelope_editor.gd")
const EnvelopeKinds := preload("envelope_kinds.gd")
const Keyboard := preload("../widgets/keyboard.gd")
const WaveformMenu := preload("../widgets/waveform_menu.gd")

var keyboard: Keyboard
var waveforms := WaveformMenu.new("The waveform to hear the instrument with. It is not saved.")
var custom_waveform := EditorResourcePicker.new()
var envelopes: Array[EnvelopeEditor] = []


func _build() -> void:
	keyboard = Keyboard.new(preview)
	keyboard.track.instrument = resource as BlipKitInstrument
	keyboard.start_at(_suggested(&"note", BlipKitTrack.NOTE_C_4))
	keyboard.lead_with(waveforms)
	add_child(keyboard)
	_build_waveform_choice()
	for kind: Dictionary in EnvelopeKinds.ALL:
		envelopes.append(EnvelopeEditor.new(kind, history))
		add_child(envelopes[-1])


func _refresh() -> void:
	for envelope: EnvelopeEditor in envelopes:
		envelope.display(resource as BlipKitInstrument)


func _build_waveform_choice() -> void:
	waveforms.add_item("Custom", BlipKitTrack.WAVEFORM_CUSTOM)
	var suggested := clampi(_suggested(&"waveform", 0), 0, BlipKitTrack.WAVEFORM_SINE)
	waveforms.select(preview.memory.get(&"waveform", suggested))
	waveforms.item_selected.connect(_apply_waveform.unbind(1))
	custom_waveform.base_type = "BlipKitWaveform"
	custom_waveform.edited_resource = preview.memory.get(&"custom_waveform")
	custom_waveform.resource_changed.connect(_apply_waveform.unbind(1))
	custom_waveform.resource_selected.connect(_on_waveform_opened, CONNECT_DEFERRED)
	keyboard.toolbar.add_sibling(custom_waveform)
	_apply_waveform()


## What the instrument's metadata says that it was made for.
func _suggested(key: StringName, default: int) -> int:
	var value: Variant = resource.get_meta(key, default)
	return value if value is int else default


func _apply_waveform() -> void:
	preview.memory[&"waveform"] = waveforms.selected
	preview.memory[&"custom_waveform"] = custom_waveform.edited_resource
	custom_waveform.visible = waveforms.selected == BlipKitTrack.WAVEFORM_CUSTOM
	if custom_waveform.visible:
		keyboard.track.custom_waveform = custom_waveform.edited_resource as BlipKitWaveform
	else:
		keyboard.track.waveform = waveforms.selected as BlipKitTrack.Waveform
	keyboard.restrike()


func _on_waveform_opened(waveform: Resource, _inspect: bool) -> void:
	EditorInterface.edit_resource(waveform)
