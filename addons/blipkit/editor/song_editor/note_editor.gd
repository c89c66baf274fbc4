@tool
extends RefCounted
## Turns the roll's mouse and key events into edits of notes. A note is its start, length and key.

## The selection or what is being dragged has changed.
signal changed
signal key_touched(key: int)

enum Drag { NONE, ADD, MOVE, RESIZE, BOX, ERASE }

const Song := preload("song.gd")
const View := preload("view.gd")

## The pixels at a note's end that resize it.
const HANDLE := 6.0
const FIRST_LENGTH := 2 * Song.UNITS_PER_STEP

## Shared by all songs.
static var _copied: Array[Vector3i] = []

var selection: Array[Vector3i] = []
## What the selection becomes if the mouse is let go now.
var dragged: Array[Vector3i] = []
var box := Rect2()

var _song: Song
var _view: View
var _drag := Drag.NONE
## The time and the key at which the drag began, and those under the mouse.
var _anchor := Vector2.ZERO
var _mouse := Vector2.ZERO
## A new note is as long as the last that was added or resized.
var _last_length := FIRST_LENGTH


func _init(song: Song = null, view: View = null) -> void:
	_song = song
	_view = view


## Forgets what belonged to another track or song.
func reset() -> void:
	_last_length = FIRST_LENGTH
	select([])


func is_dragging() -> bool:
	return _drag not in [Drag.NONE, Drag.BOX]


func select(notes: Array[Vector3i]) -> void:
	selection = notes
	changed.emit()


func press(event: InputEventMouseButton) -> void:
	_anchor = _place_of(event.position)
	_mouse = _anchor
	var touched := _note_at(event.position)
	if event.button_index == MOUSE_BUTTON_RIGHT:
		_drag = Drag.ERASE
		selection = touched
	elif event.shift_pressed or event.is_command_or_control_pressed():
		_drag = Drag.BOX
		box = Rect2(event.position, Vector2.ZERO)
	elif touched.is_empty():
		_drag = Drag.ADD
		selection = []
		var length := _view.grid if _view.is_drums else maxi(_last_length, 1)
		dragged = [Vector3i(_view.snapped_down(_anchor.x), length, int(_anchor.y))]
		key_touched.emit(int(_anchor.y))
	else:
		_drag = Drag.RESIZE if is_on_handle(event.position) else Drag.MOVE
		if touched[0] not in selection:
			selection = touched
		dragged = selection.duplicate()
		key_touched.emit(touched[0].z)
	changed.emit()


func move(position: Vector2) -> void:
	var before := _mouse
	_mouse = _place_of(position)
	var shift := roundi((_mouse.x - _anchor.x) / _view.grid) * _view.grid
	match _drag:
		Drag.NONE:
			return
		Drag.BOX:
			box.end = position
		Drag.ERASE:
			selection.append_array(_note_at(position).filter(_is_unselected))
		Drag.ADD:
			if not _view.is_drums and _view.snapped_down(_mouse.x) != _view.snapped_down(before.x):
				dragged[0].y = maxi(_view.snapped_down(_mouse.x) - dragged[0].x, 0) + _view.grid
		Drag.RESIZE:
			dragged = _shifted(selection, Vector3i(0, shift, 0))
		Drag.MOVE:
			dragged = _shifted(selection, Vector3i(shift, 0, int(_mouse.y - _anchor.y)))
			if _mouse.y != before.y:
				key_touched.emit(int(_mouse.y))
	changed.emit()


func release() -> void:
	var drag := _drag
	var notes := dragged
	_drag = Drag.NONE
	dragged = []
	if drag == Drag.BOX:
		selection = _notes_in(box.abs())
		box = Rect2()
	elif drag == Drag.ERASE or (drag == Drag.MOVE and _is_drum_toggled(notes)):
		_replace("Delete Notes", selection, [])
	elif drag != Drag.NONE and notes != selection:
		_last_length = notes[0].y if drag != Drag.MOVE and not _view.is_drums else _last_length
		var actions := {Drag.ADD: "Add Note", Drag.MOVE: "Move Notes", Drag.RESIZE: "Resize Notes"}
		_replace(actions[drag], selection, notes)
	changed.emit()


## Returns whether the key means something here.
func take_key(event: InputEventKey) -> bool:
	var octave := 12 if event.shift_pressed else 1
	match [event.keycode, event.is_command_or_control_pressed()]:
		[KEY_DELETE, _], [KEY_BACKSPACE, _]:
			_replace("Delete Notes", selection, [])
		[KEY_UP, false], [KEY_DOWN, false]:
			_nudge(
				"Transpose Notes", Vector3i(0, 0, octave if event.keycode == KEY_UP else -octave)
			)
		[KEY_LEFT, false], [KEY_RIGHT, false]:
			var shift := _view.grid if event.keycode == KEY_RIGHT else -_view.grid
			_nudge("Move Notes", Vector3i(shift, 0, 0))
		[KEY_A, true]:
			select(_notes_between(0.0, INF))
		[KEY_C, true], [KEY_X, true]:
			_copied = selection.duplicate() if selection else _copied
			if event.keycode == KEY_X:
				_replace("Cut Notes", selection, [])
		[KEY_V, true]:
			_paste()
		_:
			return false
	return true


func is_on_handle(position: Vector2) -> bool:
	var touched := _note_at(position)
	if touched.is_empty() or _view.is_drums:
		return false
	var rect := _view.rect_of(touched[0])
	return position.x > rect.end.x - minf(HANDLE * _view.scale, rect.size.x / 3.0)


## Puts the copied notes at the mouse's time, on their own keys.
func _paste() -> void:
	if _copied:
		var first: Vector3i = _copied.min()
		var shift := Vector3i(_view.snapped_down(_mouse.x) - first.x, 0, 0)
		_replace("Paste Notes", [], _shifted(_copied, shift))


func _nudge(action: String, shift: Vector3i) -> void:
	if selection and _replace(action, selection, _shifted(selection, shift)):
		key_touched.emit(selection[0].z)


func _replace(action: String, removed: Array[Vector3i], added: Array[Vector3i]) -> bool:
	if removed.is_empty() and added.is_empty():
		return false
	var track: int = _song.track().get("index", _song.tracks().size())
	var is_made := _song.edit(action, "notes", [track, removed, added])
	if is_made:
		select(_as_stored(added))
	return is_made


## The notes as the song now has them, which may have cut them short.
func _as_stored(added: Array[Vector3i]) -> Array[Vector3i]:
	var wanted := {}
	for note: Vector3i in added:
		wanted[Vector2i(note.x, note.z)] = true
	var around := _notes_between(added.min().x, added.max().x) if added else added
	return around.filter(func(note: Vector3i) -> bool: return Vector2i(note.x, note.z) in wanted)


func _shifted(notes: Array[Vector3i], shift: Vector3i) -> Array[Vector3i]:
	var shifted: Array[Vector3i] = []
	for note: Vector3i in notes:
		var length := maxi(note.y + shift.y, mini(note.y, _view.grid))
		shifted.append(Vector3i(note.x + shift.x, length, note.z + shift.z))
	return shifted


func _is_drum_toggled(notes: Array[Vector3i]) -> bool:
	return _view.is_drums and notes.size() == 1 and notes == selection


func _is_unselected(note: Vector3i) -> bool:
	return note not in selection


func _place_of(position: Vector2) -> Vector2:
	var key := clampi(_view.key_at(position.y), _view.rows.x, _view.rows.y)
	return Vector2(_view.units_at(position.x), key)


## The one note under a point, or none.
func _note_at(position: Vector2) -> Array[Vector3i]:
	return _notes_in(Rect2(position, Vector2.ZERO)).slice(-1)


func _notes_in(area: Rect2) -> Array[Vector3i]:
	var notes := _notes_between(_view.units_at(area.position.x), _view.units_at(area.end.x))
	return notes.filter(func(it: Vector3i) -> bool: return _view.rect_of(it).intersects(area, true))


func _notes_between(from: float, to: float) -> Array[Vector3i]:
	var found: Array[Vector3i] = []
	var notes: PackedInt32Array = _song.track().get("notes", PackedInt32Array())
	for place: int in View.places(_song.track(), from, to):
		if notes[place + 3]:
			found.append(Vector3i(notes[place], notes[place + 1], notes[place + 2]))
	return found
