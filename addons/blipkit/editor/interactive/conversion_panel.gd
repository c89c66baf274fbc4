@tool
extends "../inspector_panel.gd"
## Converts Godot's own [AudioStreamInteractive] with one click. The original is left as it is.

const IconButton := preload("../widgets/icon_button.gd")
const Notice := preload("../widgets/notice.gd")
const Paths := preload("../paths.gd")

var notice := Notice.new()


func _build() -> void:
	var tooltip := (
		"Put an AudioStreamBlipKitInteractive with these clips and transitions in this stream's place."
		+ "\nIf this stream is a file, the new one is saved beside it."
	)
	var button := IconButton.new(&"Reload", tooltip, "Convert to BlipKit")
	button.size_flags_horizontal = SIZE_SHRINK_CENTER
	button.pressed.connect(_convert)
	add_child(button)
	add_child(notice)


func _convert() -> void:
	var music := AudioStreamBlipKitInteractive.from_interactive(resource as AudioStreamInteractive)
	music.resource_name = resource.resource_name
	if not resource.is_built_in():
		var path := _free_path()
		var error := ResourceSaver.save(music, path)
		if error != OK:
			notice.say("Cannot write %s: %s." % [path, error_string(error)], Notice.ERROR)
			return
		music.take_over_path(path)
	var uses := _uses()
	if uses:
		var manager := EditorInterface.get_editor_undo_redo()
		manager.create_action("Convert to BlipKit", UndoRedo.MERGE_DISABLE, uses[0][0])
		for use: Array in uses:
			manager.add_do_property(use[0], use[1], music)
			manager.add_undo_property(use[0], use[1], resource)
		manager.commit_action()
	var row := _enclosing_row()
	if row == null:
		EditorInterface.edit_resource.call_deferred(music)
	elif row.get_edited_object().get(row.get_edited_property()) == resource:
		# The row stands in for something else, such as an entry of an array.
		row.emit_changed(row.get_edited_property(), music)


func _free_path() -> String:
	return Paths.unused(resource.resource_path.get_basename() + "_blipkit", "tres")


## Each node of the open scene that holds the stream, with the property that does.
func _uses() -> Array[Array]:
	var uses: Array[Array] = []
	var scene := EditorInterface.get_edited_scene_root()
	for node: Node in [scene] + scene.find_children("*") if scene else []:
		if node != scene and node.owner != scene:
			continue
		for property: Dictionary in node.get_property_list():
			var is_stored: bool = property.usage & PROPERTY_USAGE_STORAGE != 0
			if is_stored and property.type == TYPE_OBJECT and node.get(property.name) == resource:
				uses.append([node, property.name])
	return uses


## The row of the inspector in which the stream is unfolded, if any.
func _enclosing_row() -> EditorProperty:
	var ancestor := get_parent()
	while ancestor and ancestor is not EditorProperty:
		ancestor = ancestor.get_parent()
	return ancestor as EditorProperty
