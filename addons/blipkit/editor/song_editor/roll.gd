@tool
extends Control
## The piano roll of the selected track, or its drum grid. It draws only what is in view.

signal drum_opened(drum: Dictionary)

const NoteEditor := preload("note_editor.gd")
const Song := preload("song.gd")
const View := preload("view.gd")

const BLACK_KEYS: Array[int] = [1, 3, 6, 8, 10]
## Lines closer than this many pixels are left out.
const CLOSEST_LINES := 7.0

var notes: NoteEditor

var _song: Song
var _view: View


## The colour of a track, in both themes.
static func color_of(track: int) -> Color:
	var theme := EditorInterface.get_editor_theme()
	var is_light := theme.get_color(&"base_color", &"Editor").get_luminance() > 0.5
	return Color.from_ok_hsl(fposmod(0.68 + 0.382 * track, 1.0), 0.8, 0.55 if is_light else 0.7)


func _init(song: Song = null, view: View = null) -> void:
	_song = song
	_view = view
	notes = NoteEditor.new(song, view)
	focus_mode = FOCUS_ALL
	clip_contents = true
	size_flags_horizontal = SIZE_EXPAND_FILL
	size_flags_vertical = SIZE_EXPAND_FILL
	if song:
		for source: Signal in [song.changed, view.changed, notes.changed]:
			source.connect(queue_redraw)


func _gui_input(event: InputEvent) -> void:
	var button := event as InputEventMouseButton
	var key := event as InputEventKey
	if event is InputEventMouseMotion:
		var position_now := (event as InputEventMouseMotion).position
		notes.move(position_now)
		mouse_default_cursor_shape = (
			CURSOR_HSIZE if notes.is_on_handle(position_now) else CURSOR_ARROW
		)
	elif event is InputEventPanGesture:
		_scroll((event as InputEventPanGesture).delta / 3.0)
	elif key and key.pressed and notes.take_key(key):
		accept_event()
	elif button and button.button_index in [MOUSE_BUTTON_LEFT, MOUSE_BUTTON_RIGHT]:
		_click(button)
	elif button and button.pressed:
		_turn_wheel(button)


func _draw() -> void:
	var ink := get_theme_color(&"font_color", &"Editor")
	draw_rect(Rect2(Vector2.ZERO, size), get_theme_color(&"dark_color_2", &"Editor"))
	for key: int in _visible_keys():
		if key % 2 == 1 if _view.is_drums else key % 12 in BLACK_KEYS:
			draw_rect(Rect2(0.0, _view.y_of(key), size.x, _view.row_height()), Color(ink, 0.04))
	_draw_lines(ink)
	for index: int in _song.tracks().size():
		var track: Dictionary = _song.tracks()[index]
		if index != _song.selected and not _view.is_drums and not track.get("kit"):
			_draw_track(track, Color(color_of(index), 0.22), 0.22)
	_draw_track(_song.track(), Color(color_of(_song.selected), 1.0), 0.6)
	var shown := Vector2(_view.left, _view.units_at(size.x))
	for note: Vector3i in notes.selection:
		if note.x <= shown.y and note.x + note.y >= shown.x:
			draw_rect(_view.rect_of(note).grow(-1.0), ink, false, _view.scale)
	for note: Vector3i in notes.dragged:
		draw_rect(_view.rect_of(note).grow(-1.0), Color(ink, 0.6))
	if notes.box.size != Vector2.ZERO:
		draw_rect(notes.box.abs(), get_theme_color(&"box_selection_fill_color", &"Editor"))
	var end := maxf(_view.x_of(_song.length()), 0.0)
	draw_rect(Rect2(end, 0.0, maxf(size.x - end, 0.0), size.y), Color(0.0, 0.0, 0.0, 0.2))
	_draw_keys(ink)


func _click(button: InputEventMouseButton) -> void:
	var key := _view.key_at(button.position.y)
	if not button.pressed:
		notes.release()
	elif key < _view.rows.x or key > _view.rows.y:
		notes.select([])
	elif button.position.x >= _view.margin:
		notes.press(button)
	elif button.double_click and _view.is_drums:
		drum_opened.emit(_song.track().kit[key])
	else:
		notes.key_touched.emit(key)


func _turn_wheel(button: InputEventMouseButton) -> void:
	var directions := {
		MOUSE_BUTTON_WHEEL_UP: Vector2.UP,
		MOUSE_BUTTON_WHEEL_DOWN: Vector2.DOWN,
		MOUSE_BUTTON_WHEEL_LEFT: Vector2.LEFT,
		MOUSE_BUTTON_WHEEL_RIGHT: Vector2.RIGHT,
	}
	var direction: Vector2 = directions.get(button.button_index, Vector2.ZERO)
	if button.is_command_or_control_pressed():
		_view.zoom(pow(1.2, -direction.y), button.position.x)
	else:
		_scroll(Vector2(direction.x + direction.y, 0.0) if button.shift_pressed else direction)


func _scroll(notches: Vector2) -> void:
	_view.left += notches.x * (_view.units_at(size.x) - _view.left) / 10.0
	_view.top += notches.y * 3.0


func _visible_keys() -> Array:
	return range(
		maxi(_view.key_at(size.y), _view.rows.x), mini(_view.key_at(0.0), _view.rows.y) + 1
	)


func _draw_lines(ink: Color) -> void:
	var right := _view.units_at(size.x)
	for step: int in [_view.grid, Song.UNITS_PER_BEAT]:
		if _view.x_of(step) - _view.x_of(0) >= CLOSEST_LINES * _view.scale:
			for units: int in range(floori(_view.left / step) * step, ceili(right), step):
				_draw_line_at(units, Color(ink, 0.06))
	var first := floori(_song.bar_at(_view.left))
	for bar: int in range(first, mini(ceili(_song.bar_at(right)), first + int(size.x))):
		_draw_line_at(_song.units_of_bar(bar), Color(ink, 0.25))


func _draw_line_at(units: int, color: Color) -> void:
	draw_rect(Rect2(floorf(_view.x_of(units)), 0.0, 1.0, size.y), color)


func _draw_track(track: Dictionary, color: Color, read_only_alpha: float) -> void:
	var all: PackedInt32Array = track.get("notes", PackedInt32Array())
	var fixed := Color(color, read_only_alpha)
	# This runs for thousands of notes, so it asks the view only once.
	var origin := Vector2(_view.x_of(0.0), _view.y_of(0))
	var width := (_view.x_of(Song.UNITS_PER_BEAT) - origin.x) / Song.UNITS_PER_BEAT
	var height := _view.row_height()
	for place: int in View.places(track, _view.left, _view.units_at(size.x)):
		var y := origin.y - all[place + 2] * height
		if y > -height and y < size.y:
			var length := maxf(all[place + 1] * width - 2.0, 2.0)
			var rect := Rect2(origin.x + all[place] * width + 1.0, y + 1.0, length, height - 2.0)
			draw_rect(rect, color if all[place + 3] else fixed)


func _draw_keys(ink: Color) -> void:
	draw_rect(Rect2(0.0, 0.0, _view.margin, size.y), get_theme_color(&"base_color", &"Editor"))
	var font := get_theme_default_font()
	var height := _view.row_height()
	for key: int in _visible_keys():
		var rect := Rect2(0.0, _view.y_of(key), _view.margin - 2.0, height - 1.0)
		var label := "c%d" % ((key - View.KEYS.x) / 12.0) if key % 12 == 0 else ""
		if _view.is_drums:
			label = (_song.track().kit[key].name as String).capitalize()
		else:
			draw_rect(
				rect, Color(0.2, 0.2, 0.22) if key % 12 in BLACK_KEYS else Color(0.85, 0.85, 0.87)
			)
		var font_size := roundi((13.0 if _view.is_drums else 10.0) * _view.scale)
		var baseline := Vector2(0.0, rect.get_center().y + 0.37 * font_size)
		var color := ink if _view.is_drums else Color.BLACK
		var room := rect.size.x - 4.0
		draw_string(font, baseline, label, HORIZONTAL_ALIGNMENT_RIGHT, room, font_size, color)
