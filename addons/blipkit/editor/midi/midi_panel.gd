@tool
extends "../stream/stream_panel.gd"
## Plays an [AudioStreamBlipKitMidi] part by part, lists its problems, and chooses its sounds.

const Caption := preload("../widgets/caption.gd")
const Form := preload("../widgets/form.gd")
const ImportOptions := preload("import_options.gd")
const PartList := preload("../song/part_list.gd")
const ProblemList := preload("../song/problem_list.gd")
const WaveformMenu := preload("../widgets/waveform_menu.gd")

const PROPERTIES: Array[String] = [
	"soundfont", "effects_enabled", "part_waveforms", "part_instruments"
]
const WAVEFORM_CLASSES := "BlipKitWaveform,BlipKitSample,BlipKitFMPatch"

var parts: PartList
var problems := ProblemList.new()
var sound := Form.new()
var part_sound := Form.new()

var _heading := Caption.new("Sound of a Part", true)


func replaces(property: String) -> bool:
	return property in PROPERTIES


func _build() -> void:
	super()
	parts = PartList.new(preview)
	sound.edited.connect(_change)
	part_sound.edited.connect(_on_part_edited)
	for child: Control in [problems, parts, sound, _heading, part_sound]:
		add_child(child)


func _refresh() -> void:
	var song := resource as AudioStreamBlipKitMidi
	var names := song.get_part_names()
	super()
	problems.display(song.get_problems(), "")
	parts.display(names)
	sound.show_resource(&"soundfont", song.soundfont, "BlipKitSoundFont")
	sound.show_plain(&"effects_enabled", song.effects_enabled).visible = song.soundfont != null
	part_sound.visible = not names.is_empty()
	_heading.visible = part_sound.visible
	if part_sound.visible:
		_show_part(song, names)


func _show_part(song: AudioStreamBlipKitMidi, names: PackedStringArray) -> void:
	var waveform: Variant = song.get_part_waveform(_part())
	var is_custom := waveform is Resource
	var choices := PackedStringArray(["Custom" if is_custom else "From Its Program"])
	choices.append_array(WaveformMenu.NAMES)
	part_sound.show_choice(&"part", names.find(_part()), names)
	part_sound.show_choice(&"waveform", waveform + 1 if waveform is int else 0, choices)
	part_sound.show_resource(&"custom", waveform if is_custom else null, WAVEFORM_CLASSES)
	part_sound.show_resource(&"instrument", song.get_part_instrument(_part()), "BlipKitInstrument")


## The part whose sound is shown.
func _part() -> String:
	var names := (resource as AudioStreamBlipKitMidi).get_part_names()
	var chosen: String = preview.memory.get(&"part", "")
	return chosen if chosen in names else names[0]


func _on_part_edited(key: StringName, value: Variant) -> void:
	match key:
		&"part":
			preview.memory[&"part"] = (resource as AudioStreamBlipKitMidi).get_part_names()[value]
			queue_refresh()
		&"waveform":
			_choose(&"part_waveforms", value - 1 if value > 0 else null)
		&"custom":
			_choose(&"part_waveforms", value)
		&"instrument":
			_choose(&"part_instruments", value)


func _choose(property: StringName, choice: Variant) -> void:
	var choices: Dictionary = resource.get(property)
	choices.erase(_part())
	if choice != null:
		choices[_part()] = choice
	_change(property, choices)


func _change(property: StringName, value: Variant) -> void:
	if ImportOptions.is_imported(resource):
		ImportOptions.change(resource, property, value)
	else:
		history.change("Set " + property.capitalize(), {property: value})
