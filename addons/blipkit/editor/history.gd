@tool
extends RefCounted
## Changes a resource through the editor's undo history.
##
## Actions name only the resource's own properties and methods, so they outlive the plugin.

var _resource: Resource
var _drag_action := ""
var _before_drag := {}


func _init(resource: Resource = null) -> void:
	_resource = resource


## Sets properties, in the order given. With [param merge], a quick run of one action is one step.
func change(action: String, values: Dictionary, merge := false) -> void:
	_commit(action, _read(values.keys()), values, merge)


## Sets properties at once. [method drop] makes all such changes since the last drop one step.
func drag(action: String, values: Dictionary) -> void:
	if not may_edit():
		return
	_drag_action = action
	_before_drag.merge(_read(values.keys()))
	for property: String in values:
		_resource.set(property, values[property])


func drop() -> void:
	var before := _before_drag
	_before_drag = {}
	_commit(_drag_action, before, _read(before.keys()), false)


## Makes the calls of [param forward] as one step, which those of [param backward] undo. A call is
## a method's name followed by its arguments.
func perform(action: String, forward: Array[Array], backward: Array[Array], merge := false) -> void:
	if not may_edit():
		return
	var manager := EditorInterface.get_editor_undo_redo()
	var mode := UndoRedo.MERGE_ENDS if merge else UndoRedo.MERGE_DISABLE
	manager.create_action(action, mode, _resource)
	for step: Array in forward:
		manager.callv(&"add_do_method", [_resource] + step)
	for step: Array in backward:
		manager.callv(&"add_undo_method", [_resource] + step)
	manager.commit_action()


## Whether the editor would save a change. If not, this tells the user and resets the panel.
func may_edit() -> bool:
	var file := _resource.resource_path.get_slice("::", 0)
	var scene := EditorInterface.get_edited_scene_root()
	var is_foreign := file.get_extension() in ["tscn", "scn"]
	if scene and scene.scene_file_path == file:
		is_foreign = false
	if not is_foreign and not FileAccess.file_exists(file + ".import"):
		return true
	EditorInterface.get_editor_toaster().push_toast(
		"This resource belongs to %s. Make it unique to edit it here." % file.get_file(),
		EditorToaster.SEVERITY_WARNING
	)
	_resource.emit_changed()
	return false


## The calls that set [param values], for [method perform].
static func setters(values: Dictionary) -> Array[Array]:
	var calls: Array[Array] = []
	for property: String in values:
		calls.append([&"set", property, values[property]])
	return calls


func _commit(action: String, before: Dictionary, after: Dictionary, merge: bool) -> void:
	if before != after:
		perform(action, setters(after), setters(before), merge)


func _read(properties: Array) -> Dictionary:
	var values := {}
	for property: String in properties:
		values[property] = _resource.get(property)
	return values
