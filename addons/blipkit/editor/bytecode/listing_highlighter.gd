@tool
extends SyntaxHighlighter
## Colours a byte code listing as the script editor would: labels, offsets, opcodes and arguments.

var _instruction := RegEx.create_from_string(r"^ *\d+  (\S+)")


func _get_line_syntax_highlighting(line: int) -> Dictionary:
	var text := get_text_edit().get_line(line)
	var found := _instruction.search(text)
	if found == null:
		return {0: _style("function_color")}
	var arguments := text.substr(found.get_end()).strip_edges().get_slice(",", 0)
	return {
		0: _style("line_number_color"),
		found.get_start(1): _style("keyword_color"),
		found.get_end(): _style("number_color" if arguments.is_valid_float() else "function_color"),
	}


func _style(color: String) -> Dictionary:
	var settings := EditorInterface.get_editor_settings()
	return {color = settings.get_setting("text_editor/theme/highlighting/" + color)}
