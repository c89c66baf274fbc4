@tool
extends "../inspector_panel.gd"
## The listing of a [BlipKitBytecode], with a menu to jump to its labels.

const Caption := preload("../widgets/caption.gd")
const Highlighter := preload("listing_highlighter.gd")
const Menu := preload("../widgets/menu.gd")
const Notice := preload("../widgets/notice.gd")

const MOST_LINES := 18

var listing := CodeEdit.new()
var labels := Menu.new("Labels")
var notice := Notice.new()

var _heading := HBoxContainer.new()
var _summary := Caption.new()


func _build() -> void:
	labels.chosen.connect(_go_to_label)
	_heading.add_child(_summary)
	_heading.add_child(labels)
	listing.editable = false
	listing.highlight_current_line = true
	listing.syntax_highlighter = Highlighter.new()
	listing.theme_changed.connect(_fit_listing, CONNECT_DEFERRED)
	for child: Control in [_heading, listing, notice]:
		add_child(child)


func _refresh() -> void:
	var code := resource as BlipKitBytecode
	listing.text = code.get_listing().trim_suffix("\n")
	listing.visible = not listing.text.is_empty()
	_heading.visible = listing.visible
	_summary.text = "%d bytes of code" % code.get_code_section_size()
	labels.offer(range(code.get_label_count()).map(code.get_label_name))
	if not code.is_valid():
		notice.say(code.get_error_message(), Notice.ERROR)
	else:
		notice.say("" if listing.visible else "There is no code. BlipKitAssembler makes it.")
	_fit_listing()


func _fit_listing() -> void:
	listing.syntax_highlighter.clear_highlighting_cache()
	var lines := mini(listing.get_line_count(), MOST_LINES)
	listing.custom_minimum_size.y = (lines + 1) * listing.get_line_height()


## Finds the label by its offset, since the listing escapes odd names.
func _go_to_label(index: int) -> void:
	var offset := "%6d  " % (resource as BlipKitBytecode).get_label_position(index)
	for line: int in range(1, listing.get_line_count()):
		if listing.get_line(line).begins_with(offset):
			listing.set_caret_line(line - 1)
			listing.set_line_as_first_visible(line - 1)
			return
