@tool
extends HFlowContainer
## The song's file, its transport, its tempo, and the roll's grid.

signal new_pressed
signal save_pressed
signal add_pressed
signal text_toggled(is_on: bool)

const IconButton := preload("../widgets/icon_button.gd")
const Player := preload("player.gd")
const Song := preload("song.gd")
const View := preload("view.gd")

## Each with its units.
const GRIDS: Dictionary[String, int] = {
	"1/4": 192, "1/8": 96, "1/8 triplet": 64, "1/16": 48, "1/16 triplet": 32, "1/32": 24
}

var fields: Dictionary[String, SpinBox] = {}
var grid := OptionButton.new()

var _song: Song
var _player: Player
var _title := Label.new()
var _play := IconButton.new(&"MainPlay", "Play or stop (Space).")
var _save := IconButton.new(&"Save", "Save the song. Saving a scene or running the game does too.")
var _text := IconButton.new(&"Script", "Show the song's text.", "Text")


func _init(song: Song = null, player: Player = null, view: View = null) -> void:
	if song == null:
		return
	_song = song
	_player = player
	_add_button(
		IconButton.new(&"New", "Make a song of three tracks.", "New Song"), new_pressed.emit
	)
	_title.auto_translate_mode = AUTO_TRANSLATE_MODE_DISABLED
	add_child(_title)
	_add_button(_save, save_pressed.emit)
	var tip := "Add a player with this song to the scene. It plays when the game starts."
	_add_button(IconButton.new(&"AudioStreamPlayer", tip), add_pressed.emit)
	add_child(VSeparator.new())
	_add_button(_play, player.toggle)
	_add_button(IconButton.new(&"PlayStartBackwards", "Go to the start."), player.move_to.bind(0.0))
	_add_field("tempo", Vector3(1.0, 10000.0, 0.01), "bpm", "The tempo at the start.")
	_add_field("meter", Vector3(1.0, 64.0, 1.0), "beats", "The beats in a bar.")
	_add_field("swing", Vector3(25.0, 75.0, 1.0), "% swing", "50 is straight, and 67 is triplets.")
	for label: String in GRIDS:
		grid.add_item(label)
	grid.select(GRIDS.values().find(view.grid))
	grid.tooltip_text = "The grid that notes snap to."
	grid.fit_to_longest_item = false
	grid.focus_mode = FOCUS_NONE
	grid.item_selected.connect(func(item: int) -> void: view.grid = GRIDS.values()[item])
	add_child(grid)
	_text.toggle_mode = true
	_text.toggled.connect(text_toggled.emit)
	add_child(_text)
	song.changed.connect(_refresh)
	_refresh()


func _process(_delta: float) -> void:
	var icon := &"Stop" if _player.playing else &"MainPlay"
	if _play.icon_name != icon:
		_play.icon_name = icon


func _add_button(button: Button, action: Callable) -> void:
	# Space is for playing, not for the button that was clicked last.
	button.focus_mode = FOCUS_NONE
	button.pressed.connect(action)
	add_child(button)


## [param limits] are the lowest value, the highest, and the step.
func _add_field(kind: String, limits: Vector3, suffix: String, tooltip: String) -> void:
	var field := SpinBox.new()
	field.min_value = limits.x
	field.max_value = limits.y
	field.step = snappedf(limits.z, 0.01)
	field.custom_arrow_step = 1.0
	field.suffix = suffix
	field.tooltip_text = tooltip
	field.select_all_on_focus = true
	field.get_line_edit().expand_to_text_length = true
	field.value_changed.connect(_on_field_changed.bind(kind))
	fields[kind] = field
	add_child(field)


func _on_field_changed(value: float, kind: String) -> void:
	if not _song.edit("Set " + kind.capitalize(), kind, [value], true):
		_refresh()


func _refresh() -> void:
	var file := _song.file
	for child: Control in get_children().slice(1):
		child.visible = file != null
	if file == null:
		return
	_title.text = file.title() + ("(*)" if file.is_unsaved() else "")
	_save.disabled = not file.is_unsaved()
	_text.visible = file.has_text()
	_text.button_pressed = _text.button_pressed and file.has_text()
	if not _song.is_building():
		fields.tempo.set_value_no_signal(_song.timeline.get_bpm_at(0.0))
		fields.meter.set_value_no_signal(_song.timeline.get_bar_beats_at(0.0))
		fields.swing.set_value_no_signal(_song.description.get("swing", 50.0))
	for field: SpinBox in fields.values():
		field.editable = _song.is_editable()
