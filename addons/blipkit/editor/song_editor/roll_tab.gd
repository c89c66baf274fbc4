@tool
extends VBoxContainer
## The ruler, the pattern row and the roll, with their scroll bars and the playhead.

const PatternRow := preload("pattern_row.gd")
const Player := preload("player.gd")
const Roll := preload("roll.gd")
const Ruler := preload("ruler.gd")
const Song := preload("song.gd")
const View := preload("view.gd")

var view := View.new()
var ruler: Ruler
var patterns: PatternRow
var roll: Roll

var _song: Song
var _player: Player
var _times := HScrollBar.new()
var _keys := VScrollBar.new()
## A control of its own, so that the roll is not drawn anew as it moves.
var _playhead := ColorRect.new()
## The song and the track that the view was last fitted to.
var _fitted := []


func _init(song: Song = null, player: Player = null) -> void:
	if song == null:
		return
	_song = song
	_player = player
	ruler = Ruler.new(song, view, player)
	patterns = PatternRow.new(song, view)
	roll = Roll.new(song, view)
	roll.notes.key_touched.connect(player.sound)
	roll.resized.connect(_refresh)
	roll.add_child(_playhead)
	_playhead.mouse_filter = MOUSE_FILTER_IGNORE
	var middle := HBoxContainer.new()
	middle.size_flags_vertical = SIZE_EXPAND_FILL
	middle.add_child(roll)
	middle.add_child(_keys)
	for box: BoxContainer in [self, middle]:
		box.add_theme_constant_override(&"separation", 0)
	for child: Control in [ruler, patterns, middle, _times]:
		add_child(child)
	_times.value_changed.connect(func(value: float) -> void: view.left = value)
	_keys.value_changed.connect(func(value: float) -> void: view.top = value)
	view.changed.connect(_set_scroll_bars)
	song.changed.connect(_refresh)


func _process(_delta: float) -> void:
	if not is_visible_in_tree():
		return
	var units := _player.heard_units()
	var was_in_view := _playhead.visible
	var x := view.x_of(units)
	var is_out := x < view.margin - 1.0 or x > roll.size.x
	if is_out and was_in_view and _player.playing and not roll.notes.is_dragging():
		view.left = units
		x = view.margin
	_playhead.visible = x >= view.margin - 1.0 and x <= roll.size.x
	_playhead.position.x = x
	_playhead.size = Vector2(2.0 * view.scale, roll.size.y)
	_playhead.color = get_theme_color(&"accent_color", &"Editor")


func _refresh() -> void:
	var track := _song.track()
	var kit: Array = track.get("kit", [])
	view.is_drums = not kit.is_empty()
	view.rows = Vector2i(0, kit.size() - 1) if kit else View.KEYS
	if not track.has("index"):
		view.rows = Vector2i(0, 127)
	var shown := [
		_song.file, _song.selected, view.rows, roll.size.x > view.margin and not track.is_empty()
	]
	if shown != _fitted:
		if _fitted.is_empty() or [shown[0], shown[3]] != [_fitted[0], _fitted[3]]:
			_fit_times()
		_fitted = shown
		_fit_keys(track.get("notes", PackedInt32Array()))
		roll.notes.reset()
	_set_scroll_bars()


## Shows a short song whole, as long as a step stays wide enough to click.
func _fit_times() -> void:
	var beats := maxf(float(_song.length()) / Song.UNITS_PER_BEAT, 4.0)
	view.beat_width = maxf(((roll.size.x - view.margin) / view.scale - 40.0) / beats, 40.0)
	view.left = 0.0


func _fit_keys(notes: PackedInt32Array) -> void:
	var keys := Vector2(INF, -INF) if notes else Vector2(66.0, 66.0)
	for place: int in range(2, mini(notes.size(), 256), 4):
		keys = Vector2(minf(keys.x, notes[place]), maxf(keys.y, notes[place]))
	view.top = view.rows.y - (keys.x + keys.y - 1.0) / 2.0 - roll.size.y / view.row_height() / 2.0


func _set_scroll_bars() -> void:
	var page := maxf(view.units_at(roll.size.x) - view.left, 1.0)
	var spare := view.units_at(40.0 * view.scale) - view.units_at(0.0)
	var left := _set_scroll_bar(_times, _song.length() + spare, page, view.left)
	var rows := view.rows.y - view.rows.x + 1
	var top := _set_scroll_bar(_keys, rows, roll.size.y / view.row_height(), view.top)
	if left < view.left:
		view.left = left
	if top < view.top:
		view.top = top


## Returns [param value], or the nearest that the bar allows.
func _set_scroll_bar(bar: ScrollBar, length: float, page: float, value: float) -> float:
	bar.set_block_signals(true)
	bar.step = 0.0
	bar.max_value = maxf(length, page)
	bar.page = page
	bar.value = value
	bar.set_block_signals(false)
	return bar.value
