@tool
extends VBoxContainer
## The clips of an interactive stream, to add, reorder, remove and switch to, and their settings.

signal switch_requested(clip: int)

const Caption := preload("../widgets/caption.gd")
const Clips := preload("clips.gd")
const Form := preload("../widgets/form.gd")
const History := preload("../history.gd")
const IconButton := preload("../widgets/icon_button.gd")

var form := Form.new()

var _music: AudioStreamBlipKitInteractive
var _history: History
var _memory: Dictionary
var _rows := VBoxContainer.new()
var _add := IconButton.new(&"Add", "Add a clip.")
var _up := IconButton.new(&"MoveUp", "Move the clip up.")
var _down := IconButton.new(&"MoveDown", "Move the clip down.")
var _remove := IconButton.new(&"Remove", "Remove the clip and its transitions.")
var _selected: int:
	get:
		return mini(_memory.get(&"clip", 0), _music.clip_count - 1)
	set(value):
		_memory[&"clip"] = maxi(value, 0)


func _init(music: AudioStreamBlipKitInteractive, history: History, memory: Dictionary) -> void:
	_music = music
	_history = history
	_memory = memory
	var heading := HBoxContainer.new()
	for child: Control in [Caption.new("Clips", true), _up, _down, _remove, _add]:
		heading.add_child(child)
	_add.pressed.connect(_on_add_pressed)
	_up.pressed.connect(_move.bind(-1))
	_down.pressed.connect(_move.bind(1))
	_remove.pressed.connect(_on_remove_pressed)
	_rows.add_theme_constant_override(&"separation", 0)
	form.add_child(HSeparator.new())
	form.edited.connect(_on_form_edited)
	for child: Control in [heading, _rows, form]:
		add_child(child)


func refresh() -> void:
	var count := _music.clip_count
	while _rows.get_child_count() < count:
		_add_row(_rows.get_child_count())
	for clip: int in _rows.get_child_count():
		var row := _rows.get_child(clip) as Control
		row.visible = clip < count
		if row.visible:
			(row.get_child(0) as Button).disabled = _music.get_clip_stream(clip) == null
			(row.get_child(1) as Button).text = Clips.title(_music, clip)
			(row.get_child(1) as Button).set_pressed_no_signal(clip == _selected)
	_add.disabled = count == Clips.MOST
	_up.disabled = _selected <= 0
	_down.disabled = _selected == count - 1
	_remove.disabled = count == 0
	form.visible = count > 0
	if count > 0:
		_show_form(_selected)


## Marks the clip that sounds and the one that is about to.
func mark(current: int, pending: int) -> void:
	for clip: int in _rows.get_child_count():
		var button := _rows.get_child(clip).get_child(0) as IconButton
		var icon := &"AudioStreamPlayer" if clip == current else &"Play"
		icon = &"Time" if clip == pending else icon
		if button.icon_name != icon:
			button.icon_name = icon


func _add_row(clip: int) -> void:
	var switch := IconButton.new(&"Play", "Switch to this clip.")
	switch.pressed.connect(switch_requested.emit.bind(clip))
	var title := Button.new()
	title.auto_translate_mode = AUTO_TRANSLATE_MODE_DISABLED
	title.theme_type_variation = &"FlatButton"
	title.alignment = HORIZONTAL_ALIGNMENT_LEFT
	title.text_overrun_behavior = TextServer.OVERRUN_TRIM_ELLIPSIS
	title.size_flags_horizontal = SIZE_EXPAND_FILL
	title.toggle_mode = true
	title.pressed.connect(_select.bind(clip))
	var row := HBoxContainer.new()
	row.add_child(switch)
	row.add_child(title)
	_rows.add_child(row)


func _show_form(clip: int) -> void:
	var mode := _music.get_clip_auto_advance(clip)
	var next := _music.get_clip_auto_advance_next_clip(clip)
	var advances := mode == AudioStreamBlipKitInteractive.AUTO_ADVANCE_ENABLED
	form.show_plain(&"name", String(_music.get_clip_name(clip)))
	form.show_resource(&"stream", _music.get_clip_stream(clip), "AudioStream")
	form.show_choice(&"auto_advance", mode, ["Disabled", "Enabled", "Return to Hold"])
	form.show_choice(&"next_clip", next, Clips.titles(_music)).visible = advances
	var tempo: Array[EditorProperty] = [
		form.show_number(&"bpm", _music.get_clip_bpm(clip), "0,400,0.01,or_greater"),
		form.show_number(&"bar_beats", _music.get_clip_bar_beats(clip), "0,32,1,or_greater"),
		form.show_number(&"beat_count", _music.get_clip_beat_count(clip), "0,512,1,or_greater"),
	]
	tempo[0].label = "BPM"
	for row: EditorProperty in tempo:
		row.tooltip_text = "With 0, the stream's own figure counts."


func _select(clip: int) -> void:
	_selected = clip
	refresh()


func _on_form_edited(key: StringName, value: Variant) -> void:
	var property := Clips.property(_selected, key)
	_history.change("Set " + property, {property: value}, value is String or key == &"bpm")


func _on_add_pressed() -> void:
	var clip := _music.clip_count
	_selected = clip
	_history.perform("Add Clip", [[&"set_clip_count", clip + 1]], [[&"remove_clip", clip]])


func _move(by: int) -> void:
	var from := _selected
	var to := from + by
	_selected = to
	_history.perform("Move Clip", [[&"move_clip", from, to]], [[&"move_clip", to, from]])


## Undoing puts a blank clip back in its place, then everything that described or named it.
func _on_remove_pressed() -> void:
	var count := _music.clip_count
	var lost := {}
	for clip: int in count:
		for setting: String in (
			Clips.SETTINGS if clip == _selected else ["auto_advance", "next_clip"]
		):
			lost[Clips.property(clip, setting)] = _music.get(Clips.property(clip, setting))
	lost["initial_clip"] = _music.initial_clip
	lost["_transitions"] = Clips.rules(_music)
	var backward: Array[Array] = [[&"set_clip_count", count], [&"move_clip", count - 1, _selected]]
	backward.append_array(History.setters(lost))
	_history.perform("Remove Clip", [[&"remove_clip", _selected]], backward)
