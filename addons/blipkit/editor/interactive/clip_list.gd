@tool
extends VBoxContainer
## The clips of an interactive stream, to add, reorder, remove and switch to, and their settings.
## Audio files that are dropped on it become clips.

signal switch_requested(clip: int)

const Caption := preload("../widgets/caption.gd")
const Clips := preload("clips.gd")
const Form := preload("../widgets/form.gd")
const History := preload("../history.gd")
const IconButton := preload("../widgets/icon_button.gd")
const Notice := preload("../widgets/notice.gd")
const TimingSummary := preload("timing_summary.gd")

var form := Form.new()
var summary := TimingSummary.new()

var _music: AudioStreamBlipKitInteractive
var _history: History
var _memory: Dictionary
var _rows := VBoxContainer.new()
var _hint := Notice.new()
var _add := IconButton.new(&"Add", "Add a clip. You can also drop audio files on the list.")
var _up := IconButton.new(&"MoveUp", "Move the clip up.")
var _down := IconButton.new(&"MoveDown", "Move the clip down.")
var _remove := IconButton.new(&"Remove", "Remove the clip and its transitions.")
var _timeline_types := ""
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
	for child: Control in [heading, _rows, _hint, form, summary]:
		add_child(child)
	for target: Control in [heading, _rows, _hint]:
		_take_drops(target)
	_hint.mouse_filter = MOUSE_FILTER_PASS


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
	summary.visible = count > 0
	_hint.say("Drop audio files here to add them as clips." if count == 0 else "")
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
	_take_drops(switch)
	_take_drops(title)


func _take_drops(target: Control) -> void:
	target.set_drag_forwarding(Callable(), _can_drop_files, _drop_files)


func _can_drop_files(_position: Vector2, data: Variant) -> bool:
	return _music.clip_count < Clips.MOST and not _audio_files(data).is_empty()


func _drop_files(_position: Vector2, data: Variant) -> void:
	var first := _music.clip_count
	var forward: Array[Array] = []
	var backward: Array[Array] = []
	for path: String in _audio_files(data).slice(0, Clips.MOST - first):
		var stream := load(path) as AudioStream
		if stream == null or stream == _music:
			continue
		var clip := first + backward.size()
		forward.append([&"set_clip_count", clip + 1])
		forward.append([&"set_clip_name", clip, path.get_file().get_basename()])
		forward.append([&"set_clip_stream", clip, stream])
		backward.append([&"remove_clip", first])
	if forward:
		_selected = first
		_history.perform("Add Clips", forward, backward)


## The audio files among what is dragged from the FileSystem dock.
func _audio_files(data: Variant) -> PackedStringArray:
	var paths := PackedStringArray()
	if data is Dictionary and data.get("type") in ["files", "files_and_dirs"]:
		for path: String in data.files:
			var type := EditorInterface.get_resource_filesystem().get_file_type(path)
			if ClassDB.class_exists(type) and ClassDB.is_parent_class(type, &"AudioStream"):
				paths.append(path)
	return paths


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
	if _timeline_types.is_empty():
		_timeline_types = _types_of("timeline")
	var pickup := _music.get_clip_pickup_beats(clip)
	form.show_number(&"pickup_beats", pickup, "0,16,0.01,or_greater").tooltip_text = (
		"The beats before the first downbeat. A switch starts the clip that much earlier."
	)
	form.show_resource(&"timeline", _music.get_clip_timeline(clip), _timeline_types).tooltip_text = (
		"Changes of tempo and meter, and markers. Drop a song or a MIDI file here to take its own."
	)
	summary.display(_music, clip)


func _types_of(setting: String) -> String:
	for property: Dictionary in _music.get_property_list():
		if property.name == Clips.property(0, setting):
			return property.hint_string
	return ""


func _select(clip: int) -> void:
	_selected = clip
	refresh()


func _on_form_edited(key: StringName, value: Variant) -> void:
	var property := Clips.property(_selected, key)
	if key == &"timeline" and value is AudioStream:
		# Redoing must bring back the very timeline that later steps have edited.
		var scratch := AudioStreamBlipKitInteractive.new()
		scratch.set(Clips.property(0, key), value)
		value = scratch.get_clip_timeline(0)
	_history.change("Set " + property, {property: value}, value is String or value is float)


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
