@tool
extends Tree
## When each move between two clips happens: a row for each origin, a column for each destination.

signal route_selected(route: Vector2i)

const Clips := preload("clips.gd")

## In the order of [enum AudioStreamBlipKitInteractive.TransitionFromTime].
const TIMES: Array[String] = ["Now", "Beat", "Bar", "End", "Cue"]
const LONGEST_TITLE := 9

var _is_filling := false


func _init() -> void:
	hide_root = true
	hide_folding = true
	column_titles_visible = true
	scroll_vertical_enabled = false
	auto_translate_mode = AUTO_TRANSLATE_MODE_DISABLED
	cell_selected.connect(_on_cell_selected)


func display(music: AudioStreamBlipKitInteractive, selected: Vector2i) -> void:
	_is_filling = true
	clear()
	columns = music.clip_count + 2
	set_column_title(0, "From/To")
	set_column_expand(0, false)
	create_item()
	var rules := Clips.rules(music)
	for from: int in range(Clips.ANY, music.clip_count):
		set_column_title(_column(from), _short(Clips.title(music, from)))
		set_column_custom_minimum_width(_column(from), _cell_width())
		var row := create_item()
		row.set_text(0, _short(Clips.title(music, from)))
		row.set_selectable(0, false)
		for to: int in range(Clips.ANY, music.clip_count):
			_fill_cell(row, rules, Vector2i(from, to))
			var move := "From %s to %s" % [Clips.title(music, from), Clips.title(music, to)]
			row.set_tooltip_text(_column(to), move)
	get_root().get_child(selected.x + 1).select(_column(selected.y))
	update_minimum_size()
	_is_filling = false


## The middle of a route's cell.
func cell_center(route: Vector2i) -> Vector2:
	return get_item_area_rect(get_root().get_child(route.x + 1), _column(route.y)).get_center()


func _fill_cell(row: TreeItem, rules: Dictionary, route: Vector2i) -> void:
	var column := _column(route.y)
	var accent := get_theme_color(&"accent_color", &"Editor")
	row.set_text(column, TIMES[Clips.rule(rules, route).from_time])
	row.set_text_alignment(column, HORIZONTAL_ALIGNMENT_CENTER)
	if route in rules:
		row.set_custom_color(column, accent)
		row.set_custom_font(column, get_theme_font(&"bold", &"EditorFonts"))
	else:
		row.set_custom_color(column, get_theme_color(&"font_disabled_color", &"Editor"))


func _cell_width() -> int:
	return roundi(get_theme_font_size(&"font_size") * 3.3)


func _column(clip: int) -> int:
	return clip + 2


func _short(title: String) -> String:
	return title if title.length() <= LONGEST_TITLE else title.left(LONGEST_TITLE - 1) + "…"


func _on_cell_selected() -> void:
	if not _is_filling:
		route_selected.emit(Vector2i(get_selected().get_index() - 1, get_selected_column() - 2))
