@tool
extends VBoxContainer
## The parts of a song of byte code: for each its name, the label it starts at and its waveform.

const Caption := preload("../widgets/caption.gd")
const History := preload("../history.gd")
const IconButton := preload("../widgets/icon_button.gd")
const WaveformMenu := preload("../widgets/waveform_menu.gd")

var _song: AudioStreamBlipKitSong
var _history: History
var _rows := VBoxContainer.new()
## What a part may start at. The empty one is the start of the code.
var _labels := PackedStringArray()


func _init(song: AudioStreamBlipKitSong, history: History) -> void:
	_song = song
	_history = history
	var add := IconButton.new(&"Add", "Add a part.")
	add.pressed.connect(_on_add_pressed)
	var heading := HBoxContainer.new()
	heading.add_child(Caption.new("Parts", true))
	heading.add_child(add)
	add_child(heading)
	add_child(_rows)


func refresh() -> void:
	var parts := _song.parts
	visible = _song.bytecode != null or not parts.is_empty()
	_labels = [""]
	for index: int in _song.bytecode.get_label_count() if _song.bytecode else 0:
		_labels.append(_song.bytecode.get_label_name(index))
	while _rows.get_child_count() < parts.size():
		_add_row(_rows.get_child_count())
	for row: Control in _rows.get_children():
		row.visible = row.get_index() < parts.size()
		if row.visible:
			_show(row, parts[row.get_index()])


func _add_row(index: int) -> void:
	var title := LineEdit.new()
	title.tooltip_text = "The part's name."
	title.add_theme_constant_override(&"minimum_character_width", 2)
	# A new name makes a player's inspector start anew, so it waits until the typing is done.
	title.editing_toggled.connect(_rename.bind(index, title).unbind(1))
	var label := OptionButton.new()
	label.tooltip_text = "The label at which the part starts."
	label.auto_translate_mode = AUTO_TRANSLATE_MODE_DISABLED
	label.fit_to_longest_item = false
	label.clip_text = true
	label.item_selected.connect(func(item: int) -> void: _edit(index, "label", _labels[item]))
	var waveform := WaveformMenu.new("The waveform with which the part starts.")
	waveform.item_selected.connect(func(item: int) -> void: _edit(index, "waveform", item))
	var remove := IconButton.new(&"Remove", "Remove this part.")
	remove.pressed.connect(_on_remove_pressed.bind(index))
	var row := HBoxContainer.new()
	for field: Control in [title, label, waveform]:
		field.size_flags_horizontal = SIZE_EXPAND_FILL
		row.add_child(field)
	row.add_child(remove)
	_rows.add_child(row)


func _show(row: Control, part: Dictionary) -> void:
	(row.get_child(0) as LineEdit).text = part.name
	var label := row.get_child(1) as OptionButton
	label.clear()
	for item: String in _labels:
		label.add_item(item if item else "(Start)")
	label.select(_labels.find(part.label))
	if label.selected < 0:
		label.text = part.label
	(row.get_child(2) as OptionButton).select(part.waveform)


func _edit(index: int, key: String, value: Variant) -> void:
	var parts := _song.parts
	parts[index][key] = value
	_history.change("Set Part " + key.capitalize(), {parts = parts})


func _rename(index: int, title: LineEdit) -> void:
	if title.is_editing() or index >= _song.parts.size():
		return
	if title.text.is_empty() or title.text in _all("name"):
		title.text = _song.parts[index].name
	else:
		_edit(index, "name", title.text)


func _all(key: String) -> Array:
	return _song.parts.map(func(part: Dictionary) -> String: return part[key])


## The new part takes the first label that none has yet, and is named after it.
func _on_add_pressed() -> void:
	var taken := _all("label")
	var unused := Array(_labels.slice(1)).filter(func(it: String) -> bool: return it not in taken)
	var label: String = unused[0] if unused else ""
	var title := label
	var number := 0
	while title.is_empty() or title in _all("name"):
		number += 1
		title = "part%d" % number
	var parts := _song.parts
	parts.append({"name": title, "label": label, "waveform": BlipKitTrack.WAVEFORM_SQUARE})
	_history.change("Add Part", {parts = parts})


func _on_remove_pressed(index: int) -> void:
	var parts := _song.parts
	parts.remove_at(index)
	_history.change("Remove Part", {parts = parts})
