@tool
extends VBoxContainer
## One envelope of an instrument: its heading, its graph, its sustain range and its exact values.

const BarPlot := preload("../widgets/bar_plot.gd")
const Caption := preload("../widgets/caption.gd")
const Envelope := preload("envelope.gd")
const Form := preload("../widgets/form.gd")
const History := preload("../history.gd")
const IconButton := preload("../widgets/icon_button.gd")
const Menu := preload("../widgets/menu.gd")
const Plot := preload("../widgets/plot.gd")
const RampPlot := preload("ramp_plot.gd")
const SustainBar := preload("../widgets/sustain_bar.gd")

## The most values that the form offers. Scripts may set more.
const MOST_VALUES := 256

var ramps := RampPlot.new()
var bars := BarPlot.new()
var sustain_bar := SustainBar.new(ramps)
var form := Form.new()
var presets := Menu.new("Presets", true)

var _kind: Dictionary
var _history: History
var _envelope := Envelope.new()
var _selected := 0
var _body := VBoxContainer.new()
var _add := IconButton.new(&"Add", "Add this envelope.")
var _exact := IconButton.new(&"Edit", "Show the exact values.")
var _remove := IconButton.new(&"Remove", "Remove this envelope.")


## [param kind] is an entry of envelope_kinds.gd.
func _init(kind: Dictionary, history: History) -> void:
	_kind = kind
	_history = history
	name = kind.title
	_build_heading()
	add_child(_body)
	for child: Control in [ramps, bars, sustain_bar, form]:
		_body.add_child(child)
	form.hide()
	form.edited.connect(_on_form_edited)
	ramps.start = kind.start
	ramps.picked.connect(_select)
	ramps.moved.connect(_on_point_moved)
	ramps.insert_requested.connect(_on_insert_requested)
	ramps.remove_requested.connect(_on_remove_requested)
	bars.painted.connect(_on_painted)
	sustain_bar.dragged.connect(_on_sustain_dragged)
	for dropped: Signal in [ramps.released, bars.released, sustain_bar.released]:
		dropped.connect(_on_dropped)


func display(instrument: BlipKitInstrument) -> void:
	_envelope = Envelope.new(instrument.get(_kind.property))
	_select(_selected)


func _build_heading() -> void:
	var heading := HBoxContainer.new()
	presets.offer(_kind.presets.keys())
	presets.chosen.connect(_apply_preset)
	_add.pressed.connect(_apply_preset.bind(0))
	_exact.toggle_mode = true
	_exact.toggled.connect(form.set_visible)
	_remove.pressed.connect(_on_remove_pressed)
	for child: Control in [Caption.new(_kind.title, true), presets, _exact, _add, _remove]:
		heading.add_child(child)
	add_child(heading)


func _select(index: int) -> void:
	var is_empty := _envelope.values.is_empty()
	_add.visible = is_empty
	for control: Control in [_body, presets, _exact, _remove]:
		control.visible = not is_empty
	if not is_empty:
		_selected = clampi(index, 0, _envelope.values.size() - 1)
		_show_plot()
		_show_form()


func _show_plot() -> void:
	ramps.visible = _envelope.has_ramps()
	bars.visible = not ramps.visible
	var plot: Plot = bars if bars.visible else ramps
	if not ramps.is_dragging() and not bars.is_dragging():
		var zoom := 1.0
		for value: float in _envelope.values:
			while absf(value) > _kind.high * zoom:
				zoom *= 2.0
		plot.low = _kind.low * zoom
		plot.high = _kind.high * zoom
	plot.step = _kind.step
	plot.sustain = _envelope.sustain
	ramps.selected = _selected
	ramps.display(_envelope)
	bars.selected = _selected
	bars.values = _envelope.values
	sustain_bar.follow(plot)


func _show_form() -> void:
	var has_ramps := _envelope.has_ramps()
	var indices := "0,%d,1,or_greater" % MOST_VALUES
	form.show_choice(&"shape", int(has_ramps), ["Steps", "Ramps"])
	form.show_number(&"points", _envelope.values.size(), "1,%d,1" % MOST_VALUES)
	form.show_number(&"point", _selected, indices)
	form.show_number(&"value", _envelope.values[_selected], _kind.limits)
	var ticks := _envelope.ticks[_selected] if has_ramps else 0
	form.show_number(&"time", ticks, "0,960,1,or_greater,suffix:ticks").visible = has_ramps
	form.show_number(&"sustain_offset", _envelope.sustain.x, indices)
	form.show_number(&"sustain_length", _envelope.sustain.y - _envelope.sustain.x, indices)


func _action(verb: String) -> String:
	return "%s %s Envelope" % [verb, _kind.title]


func _stored() -> Dictionary:
	return {_kind.property: _envelope.to_stored()}


func _apply_preset(index: int) -> void:
	_envelope = Envelope.new(_kind.presets.values()[index])
	_history.change(_action("Set"), _stored())


func _on_remove_pressed() -> void:
	_history.change(_action("Remove"), {_kind.property: []})


func _on_point_moved(index: int, value: float, ticks: int) -> void:
	_envelope.values[index] = value
	_envelope.set_ticks(index, ticks)
	_history.drag(_action("Edit"), _stored())


func _on_painted(values: PackedFloat32Array, index: int) -> void:
	_envelope.values = values
	_selected = index
	_history.drag(_action("Draw"), _stored())


func _on_sustain_dragged(from: int, to: int) -> void:
	_envelope.set_sustain(from, to)
	_history.drag(_action("Sustain"), _stored())


func _on_dropped() -> void:
	_history.drop()
	_select(_selected)


func _on_insert_requested(index: int, value: float, ticks: int) -> void:
	_envelope.insert(index, value, ticks)
	_selected = index
	_history.change(_action("Add Point to"), _stored())


func _on_remove_requested(index: int) -> void:
	_envelope.remove(index)
	_history.change(_action("Remove Point from"), _stored())


func _on_form_edited(key: StringName, value: Variant) -> void:
	var count := _envelope.values.size()
	var length := _envelope.sustain.y - _envelope.sustain.x
	match key:
		&"shape":
			_envelope.set_ramps(value == 1)
		&"points":
			_envelope.resize(value)
		&"point":
			_selected = value
		&"value":
			_envelope.values[_selected] = value
		&"time":
			_envelope.set_ticks(_selected, value)
		&"sustain_offset":
			_envelope.set_sustain(value, value + maxi(length, 1))
		&"sustain_length":
			var from := _envelope.sustain.x if _envelope.sustain.x < count else count - int(value)
			_envelope.set_sustain(from, from + value)
	_history.change(_action("Set %s of" % key.capitalize()), _stored(), key != &"shape")
	_select(_selected)
