@tool
extends Control
## The patterns that the selected track plays. A click on one opens the menu that arranges the song.

const Roll := preload("roll.gd")
const Song := preload("song.gd")
const View := preload("view.gd")

var menu := PopupMenu.new()
var marker_dialog := ConfirmationDialog.new()
var marker_name := LineEdit.new()

var _song: Song
var _view: View
var _column := 0


func _init(song: Song = null, view: View = null) -> void:
	_song = song
	_view = view
	clip_contents = true
	tooltip_text = "Click a pattern to choose another, or to arrange the song. + adds a column."
	menu.auto_translate_mode = AUTO_TRANSLATE_MODE_DISABLED
	menu.index_pressed.connect(func(index: int) -> void: menu.get_item_metadata(index).call())
	marker_dialog.title = "Marker"
	marker_name.placeholder_text = "No marker"
	marker_dialog.add_child(marker_name)
	marker_dialog.register_text_enter(marker_name)
	marker_dialog.confirmed.connect(_on_marker_named)
	add_child(menu)
	add_child(marker_dialog)
	if song:
		custom_minimum_size.y = 24.0 * view.scale
		song.changed.connect(queue_redraw)
		view.changed.connect(queue_redraw)


func _gui_input(event: InputEvent) -> void:
	var button := event as InputEventMouseButton
	if button == null or not button.pressed or button.button_index > MOUSE_BUTTON_RIGHT:
		return
	var units := _view.units_at(button.position.x)
	var sections := _sections()
	_column = _column_at(units)
	if button.position.x < _view.margin or sections.is_empty():
		return
	if _column == sections.size():
		_song.edit("Add Column", "add_column", [_column - 1, false])
	elif _song.edited_text("loop", [_song.track().loop_start]):
		_fill_menu()
		menu.popup(Rect2(get_screen_position() + button.position, Vector2.ZERO))


func _draw() -> void:
	var sections := _sections()
	var ink := get_theme_color(&"font_color", &"Editor")
	for column: int in range(_column_at(_view.left), sections.size()):
		var section: Dictionary = sections[column]
		if _view.x_of(section.start) > size.x:
			break
		var label: String = section.name + ("" if section.is_editable else " (read-only)")
		var color := Color(Roll.color_of(_song.selected), 0.45 if section.is_editable else 0.2)
		var rect := _draw_cell(
			section.start, section.length, color if label else Color(ink, 0.06), label
		)
		if column == _song.track().loop_start:
			var icon := get_theme_icon(&"Loop", &"EditorIcons")
			draw_texture(
				icon, rect.position + Vector2.ONE * (rect.size.y - icon.get_height()) / 2.0
			)
	if sections and _song.description.get("is_arranged"):
		var end: int = sections[-1].start + sections[-1].length
		_draw_cell(
			end, _view.units_at(32.0 * _view.scale) - _view.units_at(0.0), Color(ink, 0.12), "+"
		)


func _draw_cell(start: int, length: float, color: Color, label: String) -> Rect2:
	var left := maxf(_view.x_of(start), _view.margin)
	var rect := Rect2(
		left + 1.0, 1.0, maxf(_view.x_of(start + length) - left - 2.0, 0.0), size.y - 2.0
	)
	draw_rect(rect, color)
	var baseline := Vector2(rect.position.x, 0.7 * size.y)
	var ink := get_theme_color(&"font_color", &"Editor")
	var font := get_theme_default_font()
	var font_size := roundi(13.0 * _view.scale)
	var room := maxf(rect.size.x, 1.0)
	draw_string(font, baseline, label, HORIZONTAL_ALIGNMENT_CENTER, room, font_size, ink)
	return rect


func _sections() -> Array:
	return _song.track().get("sections", [])


func _column_at(units: float) -> int:
	return _sections().bsearch_custom({start = units}, _ends_before)


func _ends_before(section: Dictionary, other: Dictionary) -> bool:
	return section.start + section.length <= other.start


func _fill_menu() -> void:
	var track: int = _song.track().index
	var section: Dictionary = _sections()[_column]
	var loops_here: bool = _song.track().loop_start == _column
	menu.clear()
	for pattern: String in _song.tools.call(
		&"get_patterns", _song.file.text, track, section.length
	):
		_offer("Pattern " + pattern, "pattern", [track, _column, pattern], pattern == section.name)
	_offer("Rest", "pattern", [track, _column, null], section.name == "")
	_offer("New Pattern", "new_pattern", [track, _column, false])
	_offer("Make Unique", "new_pattern", [track, _column, true])
	menu.add_separator("All Tracks")
	_offer("Repeat Column", "add_column", [_column, true])
	_offer("Add Empty Column", "add_column", [_column, false])
	_offer("Remove Column", "remove_column", [_column])
	_offer("Loop from Here", "loop", [-1 if loops_here else _column], loops_here)
	menu.add_item("Marker…")
	menu.set_item_metadata(-1, _ask_for_marker)
	menu.reset_size()


func _offer(label: String, kind: String, arguments: Array, is_checked: Variant = null) -> void:
	menu.add_item(label)
	menu.set_item_metadata(-1, _song.edit.bind(label, kind, arguments))
	if is_checked != null:
		menu.set_item_as_checkable(-1, true)
		menu.set_item_checked(-1, is_checked)


func _ask_for_marker() -> void:
	marker_name.text = _song.description.markers.get(_column, "")
	marker_dialog.popup_centered(Vector2(280.0, 0.0) * _view.scale)
	marker_name.grab_focus()


func _on_marker_named() -> void:
	_song.edit("Set Marker", "marker", [_column, marker_name.text.strip_edges()])
