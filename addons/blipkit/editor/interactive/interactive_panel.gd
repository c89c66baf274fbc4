@tool
extends "../inspector_panel.gd"
## The clips and transitions of an [AudioStreamBlipKitInteractive], and buttons to hear them.

const ClipList := preload("clip_list.gd")
const Clips := preload("clips.gd")
const Conductor := preload("conductor.gd")
const Form := preload("../widgets/form.gd")
const TransitionEditor := preload("transition_editor.gd")

var conductor: Conductor
var clips: ClipList
var transitions: TransitionEditor
var form := Form.new()


func replaces(property: String) -> bool:
	return property.begins_with("clip_") or property == "initial_clip"


func _build() -> void:
	var music := resource as AudioStreamBlipKitInteractive
	conductor = Conductor.new(preview)
	clips = ClipList.new(music, history, preview.memory)
	transitions = TransitionEditor.new(music, history, preview.memory)
	clips.switch_requested.connect(conductor.switch_to)
	conductor.progressed.connect(clips.mark)
	form.edited.connect(_on_form_edited)
	for child: Control in [conductor, form, clips, transitions]:
		add_child(child)
	_hide_array_editor.call_deferred()


func _refresh() -> void:
	var music := resource as AudioStreamBlipKitInteractive
	form.visible = music.clip_count > 0
	if form.visible:
		form.show_choice(&"initial_clip", music.initial_clip, Clips.titles(music))
	clips.refresh()
	transitions.refresh()


func _on_form_edited(key: StringName, value: Variant) -> void:
	history.change("Set Initial Clip", {String(key): value})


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
