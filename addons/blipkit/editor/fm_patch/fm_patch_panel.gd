@tool
extends "../inspector_panel.gd"
## The algorithm and the envelopes of a [BlipKitFMPatch], presets, files, and a keyboard to hear it.

const AlgorithmPlot := preload("algorithm_plot.gd")
const EnvelopePlot := preload("envelope_plot.gd")
const FilePicker := preload("../widgets/file_picker.gd")
const Form := preload("../widgets/form.gd")
const IconButton := preload("../widgets/icon_button.gd")
const Keyboard := preload("../widgets/keyboard.gd")
const Menu := preload("../widgets/menu.gd")
const Notice := preload("../widgets/notice.gd")

const FILES := "*.tfi, *.vgi, *.dmp, *.opm ; FM Patches"

var keyboard: Keyboard
var presets := Menu.new("Presets")
var bank := Menu.new()
var notice := Notice.new()
var algorithm := AlgorithmPlot.new(104.0)
var envelopes: Array[EnvelopePlot] = []
var form := Form.new()


func _build() -> void:
	keyboard = Keyboard.new(preview)
	keyboard.track.fm_patch = resource as BlipKitFMPatch
	var open_file := IconButton.new(&"Load", "Take a patch from a file.", "From File")
	open_file.pressed.connect(FilePicker.ask_to_open.bind(self, "Open a Patch", FILES, _on_file))
	var files := HBoxContainer.new()
	files.add_child(open_file)
	files.add_child(bank)
	keyboard.lead_with(presets)
	presets.offer(Array(BlipKitFMPatch.get_preset_names()).map(_title))
	presets.chosen.connect(_on_preset_chosen)
	bank.clip_text = true
	bank.size_flags_horizontal = SIZE_EXPAND_FILL
	bank.chosen.connect(func(index: int) -> void: _take(_bank()[index], "Load FM Patch"))
	form.edited.connect(_on_form_edited)
	var grid := GridContainer.new()
	grid.columns = 2
	for operator: int in 4:
		var plot := EnvelopePlot.new(64.0)
		plot.operator = operator + 1
		plot.size_flags_horizontal = SIZE_EXPAND_FILL
		envelopes.append(plot)
		grid.add_child(plot)
	for child: Control in [keyboard, algorithm, grid, form, files, notice]:
		add_child(child)


func _refresh() -> void:
	var patch := resource as BlipKitFMPatch
	var seconds: float = preview.memory.get(&"seconds", 1.0)
	algorithm.show_patch(patch)
	for plot: EnvelopePlot in envelopes:
		plot.show_patch(patch, seconds)
	form.show_number(&"drawn_note", seconds, "0.05,16,0.01,exp,suffix:s")
	bank.offer(_bank().map(func(other: BlipKitFMPatch) -> String: return other.resource_name))
	bank.text = "Bank of %d" % _bank().size()
	bank.visible = _bank().size() > 1


## The patches of the file that was last opened.
func _bank() -> Array:
	return preview.memory.get(&"bank", [])


func _title(preset: String) -> String:
	return preset.capitalize()


func _take(other: BlipKitFMPatch, action: String) -> void:
	var values := {}
	for property: Dictionary in ClassDB.class_get_property_list(&"BlipKitFMPatch", true):
		if property.type == TYPE_INT:
			values[property.name] = other.get(property.name)
	history.change(action, values)


func _on_preset_chosen(index: int) -> void:
	var preset := BlipKitFMPatch.get_preset_names()[index]
	_take(BlipKitFMPatch.create_with_preset(preset), "Set FM Preset")


func _on_file(path: String) -> void:
	var patches := BlipKitFMPatch.load_bank_from_file(path)
	if patches.is_empty():
		notice.say("%s cannot be read. The Output panel tells why." % path.get_file(), Notice.ERROR)
		return
	notice.say("")
	preview.memory[&"bank"] = patches
	_take(patches[0], "Load FM Patch")
	queue_refresh()


func _on_form_edited(_key: StringName, seconds: Variant) -> void:
	preview.memory[&"seconds"] = seconds
	queue_refresh()
