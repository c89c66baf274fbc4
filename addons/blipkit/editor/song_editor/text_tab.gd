@tool
extends VBoxContainer
## The song's text, with help on the command at the caret and a list of problems.

const Song := preload("song.gd")

const SETTINGS := "text_editor/theme/highlighting/"

var code := CodeEdit.new()
var problems := ItemList.new()
var help := Label.new()

var _song: Song
var _commands: Dictionary
## The song's text when the code last agreed with it.
var _shown := ""
var _statement := RegEx.create_from_string(r"(?:^|[;\[\]])\s*([A-Za-z]+|\|)[^;\[\]%]*$")


func _init(song: Song = null) -> void:
	if song == null:
		return
	_song = song
	_commands = song.tools.call(&"get_commands")
	code.size_flags_vertical = SIZE_EXPAND_FILL
	code.gutters_draw_line_numbers = true
	code.highlight_current_line = true
	code.draw_tabs = false
	code.text_changed.connect(_on_typed)
	code.caret_changed.connect(_show_help)
	help.text_overrun_behavior = TextServer.OVERRUN_TRIM_ELLIPSIS
	problems.custom_minimum_size.y = 56.0 * EditorInterface.get_editor_scale()
	problems.item_selected.connect(_go_to_problem)
	problems.allow_reselect = true
	auto_translate_mode = AUTO_TRANSLATE_MODE_DISABLED
	for child: Control in [code, help, problems]:
		add_child(child)
	song.changed.connect(_refresh)
	song.built.connect(_show_problems)
	visibility_changed.connect(_refresh)
	theme_changed.connect(_set_colors)


## Forgets the caret and the typing of the song before.
func reset() -> void:
	_shown = ""
	code.text = ""
	code.clear_undo_history()
	_set_colors()


## A long text takes a while to lay out, so a hidden tab is left as it is.
func _refresh() -> void:
	if not is_visible_in_tree() or _song.file == null or _shown == _song.file.text:
		return
	var caret := Vector2i(code.get_caret_column(), code.get_caret_line())
	var scroll := code.scroll_vertical
	_shown = _song.file.text
	code.text = _shown.replace("\r\n", "\n").replace("\r", "\n")
	code.clear_undo_history()
	code.set_caret_line(caret.y, false)
	code.set_caret_column(caret.x, false)
	code.scroll_vertical = scroll
	_show_problems()


func _on_typed() -> void:
	var line_break := "\r\n" if "\r\n" in _shown else "\r" if "\r" in _shown else "\n"
	_shown = code.text.replace("\n", line_break)
	_song.file.change("Type in Song", _shown, true)


func _is_blip() -> bool:
	return _song.file != null and not _song.file.stream.get(&"notation")


func _show_help() -> void:
	var line := code.get_line(code.get_caret_line())
	var end := code.get_caret_column()
	while end < line.length() and line[end].to_lower() != line[end].to_upper():
		end += 1
	var found := _statement.search(line.left(end)) if _is_blip() else null
	help.tooltip_text = _commands.get(found.get_string(1).to_lower(), "") if found else ""
	help.text = help.tooltip_text.replace("\n", "    ")
	help.mouse_filter = MOUSE_FILTER_PASS


func _show_problems() -> void:
	for item: int in problems.item_count:
		var line: int = problems.get_item_metadata(item).line - 1
		if line >= 0 and line < code.get_line_count():
			code.set_line_background_color(line, Color.TRANSPARENT)
	problems.clear()
	problems.visible = not _song.problems.is_empty()
	# The error, if there is one, comes last in the list and matters most.
	var all := _song.problems.duplicate()
	if _song.has_error():
		all.push_front(all.pop_back())
	for problem: Dictionary in all:
		var icon := get_theme_icon(
			&"StatusError" if problem.is_error else &"StatusWarning", &"EditorIcons"
		)
		problems.add_item("%d:%d  %s" % [problem.line, problem.column, problem.message], icon)
		problems.set_item_metadata(-1, problem)
		if problem.is_error and problem.line > 0 and problem.line <= code.get_line_count():
			code.set_line_background_color(problem.line - 1, _color("mark_color"))


func _go_to_problem(item: int) -> void:
	var problem: Dictionary = problems.get_item_metadata(item)
	code.set_caret_line(maxi(problem.line - 1, 0))
	code.set_caret_column(maxi(problem.column - 1, 0))
	code.center_viewport_to_caret()
	code.grab_focus()


func _set_colors() -> void:
	var colors := CodeHighlighter.new()
	colors.number_color = _color("number_color")
	colors.symbol_color = _color("symbol_color")
	colors.function_color = _color("text_color")
	colors.member_variable_color = _color("text_color")
	if _is_blip():
		colors.add_color_region("%", "", _color("comment_color"), true)
		colors.add_color_region('"', '"', _color("string_color"))
		for command: String in _commands:
			var is_block: bool = _commands[command].begins_with("[")
			var kind := "control_flow_keyword_color" if is_block else "keyword_color"
			colors.add_keyword_color(command, _color(kind))
	else:
		colors.add_color_region("//", "", _color("comment_color"), true)
		colors.add_color_region("/*", "*/", _color("comment_color"))
		colors.add_color_region("#", ";", _color("string_color"))
	code.syntax_highlighter = colors


func _color(setting: String) -> Color:
	return EditorInterface.get_editor_settings().get_setting(SETTINGS + setting)
