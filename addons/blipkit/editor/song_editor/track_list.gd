@tool
extends VBoxContainer
## The tracks, each with its mute and solo buttons. A sound can be dropped on one.

const Player := preload("player.gd")
const Roll := preload("roll.gd")
const Song := preload("song.gd")
const Sounds := preload("sounds.gd")

var _song: Song
var _player: Player
var _sounds: Sounds


func _init(song: Song = null, player: Player = null, sounds: Sounds = null) -> void:
	_song = song
	_player = player
	_sounds = sounds
	auto_translate_mode = AUTO_TRANSLATE_MODE_DISABLED
	add_theme_constant_override(&"separation", 0)
	if song:
		song.changed.connect(_refresh)
		player.changed.connect(_refresh)


func _refresh() -> void:
	var tracks := _song.tracks()
	while get_child_count() < tracks.size():
		add_child(_new_row(get_child_count()))
	for index: int in get_child_count():
		var row: HBoxContainer = get_child(index)
		row.visible = index < tracks.size()
		if row.visible:
			var part: String = tracks[index].name
			(row.get_child(0) as ColorRect).color = Roll.color_of(index)
			var states := [index == _song.selected, part in _player.muted, part in _player.solo]
			var tips := ["Edit %s.", "Mute %s. This is not saved.", "Solo %s. This is not saved."]
			for place: int in 3:
				var button: Button = row.get_child(place + 1)
				button.set_pressed_no_signal(states[place])
				button.tooltip_text = tips[place] % part
			(row.get_child(1) as Button).text = part


func _new_row(index: int) -> HBoxContainer:
	var row := HBoxContainer.new()
	var swatch := ColorRect.new()
	swatch.custom_minimum_size.x = 4.0 * EditorInterface.get_editor_scale()
	row.add_child(swatch)
	for label: String in ["", "M", "S"]:
		var button := Button.new()
		button.text = label
		button.toggle_mode = true
		button.focus_mode = FOCUS_NONE
		button.theme_type_variation = &"FlatButton"
		button.toggled.connect(_on_toggled.bind(index, label))
		row.add_child(button)
	var title: Button = row.get_child(1)
	title.alignment = HORIZONTAL_ALIGNMENT_LEFT
	title.clip_text = true
	title.size_flags_horizontal = SIZE_EXPAND_FILL
	title.set_drag_forwarding(Callable(), _can_drop.bind(index), _drop.bind(index))
	return row


func _on_toggled(is_on: bool, index: int, label: String) -> void:
	if label.is_empty():
		_song.selected = index
	else:
		var list := _player.muted if label == "M" else _player.solo
		_player.set_listed(list, _song.tracks()[index].name, is_on)


func _can_drop(_at: Vector2, data: Variant, index: int) -> bool:
	var track: Dictionary = _song.tracks()[index]
	return track.has("index") and not track.kit and Sounds.dragged(data) != null


func _drop(_at: Vector2, data: Variant, index: int) -> void:
	_song.selected = index
	_sounds.assign(_song.track().index, Sounds.dragged(data))
