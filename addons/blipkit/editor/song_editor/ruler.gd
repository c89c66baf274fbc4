@tool
extends Control
## The bar numbers and the markers. A click moves the cursor, and a drag sets the loop range.

const Player := preload("player.gd")
const Song := preload("song.gd")
const View := preload("view.gd")

var _song: Song
var _view: View
var _player: Player
## Where the left button went down, while it is.
var _pressed_x := NAN
var _has_dragged := false


func _init(song: Song = null, view: View = null, player: Player = null) -> void:
	_song = song
	_view = view
	_player = player
	clip_contents = true
	tooltip_text = "Click to play from here. Drag to loop these bars; right-click to stop looping."
	if song:
		custom_minimum_size.y = 20.0 * view.scale
		for source: Signal in [song.changed, view.changed, player.changed]:
			source.connect(queue_redraw)


func _gui_input(event: InputEvent) -> void:
	var button := event as InputEventMouseButton
	if event is InputEventMouseMotion and not is_nan(_pressed_x):
		_drag_to((event as InputEventMouseMotion).position.x)
	elif button and button.button_index == MOUSE_BUTTON_RIGHT:
		_player.loop_range = Vector2i.ZERO
	elif button and button.button_index == MOUSE_BUTTON_LEFT:
		if not button.pressed and not _has_dragged:
			_player.move_to(_view.snapped_down(_view.units_at(button.position.x)))
		_pressed_x = button.position.x if button.pressed else NAN
		_has_dragged = false


func _draw() -> void:
	var ink := get_theme_color(&"font_color", &"Editor")
	var accent := get_theme_color(&"accent_color", &"Editor")
	var from := maxf(_view.x_of(_player.loop_range.x), _view.margin)
	var width := maxf(_view.x_of(_player.loop_range.y) - from, 0.0)
	draw_rect(Rect2(from, 0.0, width, size.y), Color(accent, 0.35))

	var first := ceili(_song.bar_at(_view.left))
	var free_from := 0.0
	for bar: int in range(first, mini(ceili(_song.bar_at(_view.units_at(size.x))), first + 999)):
		var x := _view.x_of(_song.units_of_bar(bar))
		if x >= free_from:
			free_from = _label(x, str(bar + 1), Color(ink, 0.7))
	free_from = _view.margin
	for marker: Dictionary in _song.timeline.get_markers():
		var x := _view.x_of(_song.units_at(marker.time))
		if x >= free_from - 0.5 and x < size.x:
			free_from = _label(x + 22.0 * _view.scale, marker.name, accent)


## Returns where the next label may begin.
func _label(x: float, text: String, color: Color) -> float:
	var font := get_theme_default_font()
	var font_size := roundi(12.0 * _view.scale)
	var baseline := Vector2(x + 3.0 * _view.scale, 0.75 * size.y)
	draw_string(font, baseline, text, HORIZONTAL_ALIGNMENT_LEFT, -1, font_size, color)
	return x + font.get_string_size(text, HORIZONTAL_ALIGNMENT_LEFT, -1, font_size).x + 8.0


func _drag_to(x: float) -> void:
	_has_dragged = _has_dragged or absf(x - _pressed_x) > 4.0 * _view.scale
	if _has_dragged:
		var first := floorf(_song.bar_at(maxf(_view.units_at(minf(x, _pressed_x)), 0.0)))
		var last := ceilf(_song.bar_at(minf(_view.units_at(maxf(x, _pressed_x)), _song.length())))
		_player.loop_range = Vector2i(_song.units_of_bar(first), _song.units_of_bar(last))
