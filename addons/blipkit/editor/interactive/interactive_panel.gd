@tool
extends "../inspector_panel.gd"
## The clips and transitions of an [AudioStreamBlipKitInteractive], and buttons to hear them.

const ClipList := preload("clip_list.gd")
const Clips := preload("clips.gd")
const Form := preload("../widgets/form.gd")
const PlayBar := preload("play_bar.gd")
const StingerRow := preload("stinger_row.gd")
const TransitionEditor := preload("transition_editor.gd")

var play_bar: PlayBar
var clips: ClipList
var transitions: TransitionEditor
var stingers: StingerRow
var form := Form.new()


func replaces(property: String) -> bool:
	return property.begins_with("clip_") or property in ["initial_clip", "keep_alive"]


func _build() -> void:
	var music := resource as AudioStreamBlipKitInteractive
	play_bar = PlayBar.new(preview)
	clips = ClipList.new(music, history, preview.memory)
	transitions = TransitionEditor.new(music, history, preview.memory)
	stingers = StingerRow.new(preview.memory)
	stingers.play_requested.connect(play_bar.play_stinger)
	clips.switch_requested.connect(play_bar.switch_to)
	play_bar.progressed.connect(clips.mark)
	form.edited.connect(_on_form_edited)
	for child: Control in [play_bar, form, clips, transitions, stingers]:
		add_child(child)
	_hide_array_editor.call_deferred()


func _refresh() -> void:
	var music := resource as AudioStreamBlipKitInteractive
	form.visible = music.clip_count > 0
	if form.visible:
		form.show_choice(&"initial_clip", music.initial_clip, Clips.titles(music))
		form.show_plain(&"keep_alive", music.keep_alive).tooltip_text = (
			"Go on in silence when the last clip has run out, so that a later switch still works."
		)
	stingers.visible = music.clip_count > 0
	play_bar.refresh()
	clips.refresh()
	transitions.refresh()


func _on_form_edited(key: StringName, value: Variant) -> void:
	history.change("Set " + key.capitalize(), {String(key): value})


## The inspector's own list of clips cannot bring back the transitions of a removed one. Plugins are
## not asked about arrays, so [method replaces] does not reach it.
func _hide_array_editor() -> void:
	var inspector := get_parent()
	while inspector and inspector is not EditorInspector:
		inspector = inspector.get_parent()
	if inspector == null:
		return
	for array: Control in inspector.find_children("*", "EditorInspectorArray", true, false):
		if not is_ancestor_of(array):
			array.hide()
