@tool
extends "../inspector_panel.gd"
## The frames of a [BlipKitWaveform] to draw, presets, and a keyboard to hear it.

const BarPlot := preload("../widgets/bar_plot.gd")
const Form := preload("../widgets/form.gd")
const Keyboard := preload("../widgets/keyboard.gd")
const Menu := preload("../widgets/menu.gd")
const Presets := preload("waveform_presets.gd")

var keyboard: Keyboard
var presets := Menu.new("Presets")
var plot := BarPlot.new(140.0)
var form := Form.new()

## The frames before and after a run of resizes, so that passing through a few loses no detail.
var _unstretched := PackedFloat32Array()
var _stretched := PackedFloat32Array()


func _build() -> void:
	keyboard = Keyboard.new(preview)
	keyboard.track.custom_waveform = resource as BlipKitWaveform
	presets.offer(Presets.NAMES)
	presets.chosen.connect(_on_preset_pressed)
	keyboard.lead_with(presets)
	plot.painted.connect(_on_painted)
	plot.released.connect(history.drop)
	form.edited.connect(_on_form_edited)
	for child: Control in [keyboard, plot, form]:
		add_child(child)


func _refresh() -> void:
	plot.values = (resource as BlipKitWaveform).get_frames()
	plot.selected = clampi(plot.selected, 0, plot.values.size() - 1)
	form.show_number(&"frames", plot.values.size(), "2,%d,1" % BlipKitWaveform.WAVE_SIZE_MAX)
	form.show_number(&"frame", plot.selected, "0,%d,1" % (plot.values.size() - 1))
	form.show_number(&"level", plot.values[plot.selected], "-1,1,0.001")


func _on_preset_pressed(index: int) -> void:
	history.change("Set Waveform Preset", {_frames = Presets.frames(Presets.NAMES[index])})


func _on_painted(frames: PackedFloat32Array, index: int) -> void:
	plot.selected = index
	history.drag("Draw Waveform", {_frames = frames})


func _on_form_edited(key: StringName, value: Variant) -> void:
	var frames := (resource as BlipKitWaveform).get_frames()
	match key:
		&"frames":
			if frames != _stretched:
				_unstretched = frames
			_stretched = Presets.stretched(_unstretched, value)
			history.change("Resize Waveform", {_frames = _stretched}, true)
		&"frame":
			plot.selected = value
			queue_refresh()
		&"level":
			frames[plot.selected] = value
			history.change("Set Waveform Frame %d" % plot.selected, {_frames = frames}, true)
