@tool
extends VBoxContainer
## The table of transitions, and the rule of the selected cell. Editing a cell that follows another
## rule gives it one of its own.

const Caption := preload("../widgets/caption.gd")
const Clips := preload("clips.gd")
const Form := preload("../widgets/form.gd")
const History := preload("../history.gd")
const IconButton := preload("../widgets/icon_button.gd")
const Notice := preload("../widgets/notice.gd")
const TransitionTable := preload("transition_table.gd")

## The names of each enum's values, in order.
const CHOICES: Dictionary[String, Array] = {
	"to_time": ["Same Position", "Clip Start", "Previous Position", "Same Beat"],
	"fade_mode": ["Disabled", "Fade In", "Fade Out", "Cross-Fade", "Automatic"],
	"fade_unit": ["Beats", "Seconds"],
	"fade_curve": ["Linear", "Equal Power"],
}

var table := TransitionTable.new()
var form := Form.new()

var _music: AudioStreamBlipKitInteractive
var _history: History
var _memory: Dictionary
var _title := Caption.new("", true)
var _origin := Notice.new()
var _add := IconButton.new(&"Add", "Give this move a rule of its own.")
var _remove := IconButton.new(&"Remove", "Remove this rule.")
## The name behind each choice of the two lists of markers.
var _markers: Dictionary[StringName, PackedStringArray] = {}
var _route: Vector2i:
	get:
		var route: Vector2i = _memory.get(&"route", Vector2i.ONE * Clips.ANY)
		return route.mini(_music.clip_count - 1)


func _init(music: AudioStreamBlipKitInteractive, history: History, memory: Dictionary) -> void:
	_music = music
	_history = history
	_memory = memory
	var heading := HBoxContainer.new()
	for child: Control in [_title, _add, _remove]:
		heading.add_child(child)
	table.route_selected.connect(_on_route_selected)
	form.edited.connect(_on_form_edited)
	_add.pressed.connect(_write.bind("Add Transition", {}, false))
	_remove.pressed.connect(_on_remove_pressed)
	for child: Control in [Caption.new("Transitions", true), table, heading, _origin, form]:
		add_child(child)


func refresh() -> void:
	visible = _music.clip_count > 0
	if visible:
		table.display(_music, _route)
		_show_rule()


func _show_rule() -> void:
	var rules := Clips.rules(_music)
	var key: Variant = Clips.rule_key(rules, _route)
	_title.text = _describe(_route)
	_remove.visible = _route in rules
	_add.visible = not _remove.visible
	var followed := "the default" if key == null else "the rule " + _describe(key)
	_origin.say("Follows %s." % followed if _add.visible else "")

	var rule := Clips.rule(rules, _route)
	var fades: bool = rule.fade_mode != AudioStreamBlipKitInteractive.FADE_DISABLED
	var at_marker: bool = (
		rule.from_time == AudioStreamBlipKitInteractive.TRANSITION_FROM_TIME_NEXT_MARKER
	)
	form.show_choice(&"from_time", rule.from_time, Clips.FROM_TIMES)
	_show_marker(&"from_marker", rule.from_marker, _route.x, "Any").visible = at_marker
	form.show_choice(&"to_time", rule.to_time, CHOICES.to_time)
	var landing := _show_marker(&"to_marker", rule.to_marker, _route.y, "None")
	landing.visible = _markers[&"to_marker"].size() > 1
	form.show_choice(&"fade_mode", rule.fade_mode, CHOICES.fade_mode)
	var length := form.show_number(&"fade_beats", rule.fade_beats, "0,16,0.01,or_greater")
	length.label = "Fade Length"
	length.visible = fades
	for setting: String in ["fade_unit", "fade_curve"]:
		form.show_choice(setting, rule[setting], CHOICES[setting]).visible = fades
	form.show_plain(&"overlap_end", rule.overlap_end).visible = fades
	var filler: int = rule.filler_clip + 1 if rule.use_filler_clip else 0
	form.show_choice(&"filler", filler, PackedStringArray(["None"]) + Clips.titles(_music))
	form.show_plain(&"hold_previous", rule.hold_previous)


## Offers the markers of [param clip]. One that the rule names and the clip lacks is shown as such.
func _show_marker(key: StringName, chosen: String, clip: int, none: String) -> EditorProperty:
	var names := Clips.marker_names(_music, clip)
	var titles := PackedStringArray([none]) + names
	names.insert(0, "")
	if chosen not in names:
		names.append(chosen)
		titles.append(chosen + " (missing)")
	_markers[key] = names
	return form.show_choice(key, names.find(chosen), titles)


func _describe(route: Vector2i) -> String:
	return "%s → %s" % [Clips.title(_music, route.x), Clips.title(_music, route.y)]


func _write(action: String, changes: Dictionary, merge: bool) -> void:
	var rules := Clips.rules(_music)
	var rule := Clips.rule(rules, _route).merged(changes, true)
	var backward := _put(rules[_route]) if _route in rules else _erase()
	_history.perform("%s %s" % [action, _describe(_route)], _put(rule), backward, merge)


func _put(rule: Dictionary) -> Array[Array]:
	return History.setters({_transitions = {_route: rule}})


func _erase() -> Array[Array]:
	return [[&"erase_transition", _route.x, _route.y]]


func _on_route_selected(route: Vector2i) -> void:
	_memory[&"route"] = route
	_show_rule()


func _on_form_edited(key: StringName, value: Variant) -> void:
	var changes := {String(key): value}
	if key == &"filler":
		changes = {"use_filler_clip": value > 0, "filler_clip": value - 1}
	elif key in _markers:
		changes = {String(key): _markers[key][value]}
	_write("Set %s of" % key.capitalize(), changes, value is float)


func _on_remove_pressed() -> void:
	_history.perform("Remove Transition", _erase(), _put(Clips.rules(_music)[_route]))
