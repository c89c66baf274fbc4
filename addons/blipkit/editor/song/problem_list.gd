@tool
extends VBoxContainer
## A song's errors and warnings, each with the line of text that it is about.

const Caption := preload("../widgets/caption.gd")
const Notice := preload("../widgets/notice.gd")

const MOST_SHOWN := 5
## How many characters before the mistake are quoted.
const CONTEXT := 10

var has_error := false


## [param problems] are as from [method AudioStreamBlipKitSong.get_problems].
func display(problems: Array[Dictionary], source: String) -> void:
	for child: Node in get_children():
		child.free()
	visible = not problems.is_empty()
	# The error, if there is one, comes last in the list and matters most.
	var errors := problems.filter(_is_error)
	has_error = not errors.is_empty()
	var warnings := problems.slice(0, problems.size() - errors.size())
	var lines := source.replace("\r\n", "\n").replace("\r", "\n") if visible else ""
	for problem: Dictionary in (errors + warnings).slice(0, MOST_SHOWN):
		var place := "Line %d, column %d: " % [problem.line, problem.column] if problem.line else ""
		_say(place + problem.message, Notice.ERROR if problem.is_error else Notice.WARNING)
		if problem.line:
			_quote(lines.get_slice("\n", problem.line - 1), problem.column - 1)
	if problems.size() > MOST_SHOWN:
		_say("And %d more." % (problems.size() - MOST_SHOWN), Notice.HINT)


func _is_error(problem: Dictionary) -> bool:
	return problem.is_error


func _say(text: String, tone: StringName) -> void:
	var notice := Notice.new()
	notice.say(text, tone)
	add_child(notice)


func _quote(line: String, column: int) -> void:
	if line.strip_edges().is_empty():
		return
	var from := maxi(column - CONTEXT, 0)
	var quote := Caption.new(("…" if from else "") + line.substr(from, 200).strip_edges())
	var font := EditorInterface.get_editor_theme().get_font(&"source", &"EditorFonts")
	quote.add_theme_font_override(&"font", font)
	add_child(quote)
