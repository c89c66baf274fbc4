@tool
extends "../stream/stream_panel.gd"
## Plays an [AudioStreamBlipKitModule] channel by channel, and shows its title and its problems.

const Caption := preload("../widgets/caption.gd")
const PartList := preload("../song/part_list.gd")
const ProblemList := preload("../song/problem_list.gd")

## How much of the composer's text fits in a tooltip.
const MOST_LINES := 40

var heading := Caption.new("", true)
var parts: PartList
var problems := ProblemList.new()


func _build() -> void:
	super()
	parts = PartList.new(preview)
	heading.mouse_filter = MOUSE_FILTER_PASS
	for child: Control in [heading, problems, parts]:
		add_child(child)


func _refresh() -> void:
	var module := resource as AudioStreamBlipKitModule
	super()
	heading.visible = module.get_subsong_count() > 0
	heading.text = _describe(module)
	heading.tooltip_text = _words_of(module)
	problems.display(module.get_problems(), "")
	parts.display(module.get_part_names())


func _describe(module: AudioStreamBlipKitModule) -> String:
	var facts := module.get_format_name()
	if module.get_subsong_count() > 1:
		facts += ", %d subsongs" % module.get_subsong_count()
	return "%s (%s)" % [module.get_title(), facts] if module.get_title() else facts


## A format without a message has its composer's words in the names of its instruments.
func _words_of(module: AudioStreamBlipKitModule) -> String:
	var lines := module.get_message().split("\n")
	if module.get_message().is_empty():
		lines = module.get_instrument_names()
	return "\n".join(lines.slice(0, MOST_LINES)).strip_edges()
