@tool
extends "res://tests/suite.gd"
## The base of the tests that run in the editor.

const BusListener := preload("res://tests/bus_listener.gd")
const Hand := preload("hand.gd")
const Sound := preload("res://tests/sound.gd")
const Imports := preload("res://addons/blipkit/editor/imports.gd")
const InspectorPanel := preload("res://addons/blipkit/editor/inspector_panel.gd")

const PATIENCE_MSEC := 30000

var hand := Hand.new()
var inspector := EditorInterface.get_inspector()


## Shows `object` in the inspector and returns its panel.
func inspect(object: Object) -> InspectorPanel:
	EditorInterface.inspect_object(object)
	await hand.settle()
	return panel()


## Saves `resource` as a new file, then inspects it.
func inspect_saved(resource: Resource, file: String) -> InspectorPanel:
	ResourceSaver.save(resource, "res://" + file)
	resource.take_over_path("res://" + file)
	return await inspect(resource)


## The panel that the inspector shows now, or null.
func panel() -> InspectorPanel:
	for box in inspector.find_children("*", "VBoxContainer", true, false):
		if box is InspectorPanel:
			return box
	return null


## Saves the scene, and with it every resource that the editor knows to be edited.
func save() -> void:
	EditorInterface.save_scene_as(EditorInterface.get_edited_scene_root().scene_file_path, false)


## Checks that `edit` changes `resource` in one step, which can be undone and redone.
func check_undoable(resource: Resource, edit: Callable) -> void:
	var before := stored(resource)
	await edit.call()
	var after := stored(resource)
	check(after != before, "the edit changes something")
	await hand.undo()
	check_eq(stored(resource), before, "undone")
	await hand.redo()
	check_eq(stored(resource), after, "redone")


## Checks that saving in the editor puts all of `resource` into its file.
func check_saves(resource: Resource) -> void:
	save()
	await hand.settle()
	var reloaded := ResourceLoader.load(
		resource.resource_path, "", ResourceLoader.CACHE_MODE_IGNORE
	)
	check(reloaded != resource, "the file is read again")
	check_eq(stored(reloaded), stored(resource), "reloaded")


## The class and stored properties of a resource and of those in it.
func stored(resource: Resource) -> Dictionary:
	var values := {type = resource.get_class()}
	for property in resource.get_property_list():
		if property.usage & PROPERTY_USAGE_STORAGE:
			var value: Variant = resource.get(property.name)
			values[property.name] = stored(value) if value is Resource else value
	return values


## A headless editor never starts its previewer.
func makes_thumbnails() -> bool:
	return DisplayServer.get_name() != "headless"


## Waits until `condition` holds, and fails if it never does.
func check_soon(condition: Callable, what: String) -> void:
	var deadline := Time.get_ticks_msec() + PATIENCE_MSEC
	var holds: bool = await condition.call()
	while not holds and Time.get_ticks_msec() < deadline:
		await tree.process_frame
		holds = await condition.call()
	check(holds, what)
	# What follows must not run inside the frames of an import.
	while Imports.is_busy() and Time.get_ticks_msec() < deadline:
		await tree.process_frame


## The next `seconds` of the editor's output.
func hear(seconds := 0.1) -> PackedVector2Array:
	var listener := BusListener.new()
	return await listener.record(seconds)


func check_hears_note(note: float) -> void:
	var is_heard := func():
		var frames := await hear()
		return Sound.peak(frames) > 0.01 and absf(Sound.note(frames) - note) < 0.1
	await check_soon(is_heard, "note %s is heard" % note)


func check_falls_silent() -> void:
	await check_soon(func(): return Sound.peak(await hear()) < 0.001, "the sound stops")


## All visible text under `parent`.
func text_of(parent: Node) -> String:
	var labels := parent.find_children("*", "Label", true, false)
	return "\n".join(
		labels.filter(func(it): return it.is_visible_in_tree()).map(func(it): return it.text)
	)


func write(path: String, bytes: PackedByteArray) -> void:
	FileAccess.open(path, FileAccess.WRITE).store_buffer(bytes)


## Has the editor find and import a new file, and returns its resource.
func import(path: String) -> Resource:
	await hand.settle()
	EditorInterface.get_resource_filesystem().scan()
	return await imported(path)


## Waits for an import that is already on its way.
func imported(path: String) -> Resource:
	var files := EditorInterface.get_resource_filesystem()
	var is_imported := func():
		return FileAccess.file_exists(path + ".import") and not files.is_scanning()
	await check_soon(is_imported, path + " is imported")
	await hand.settle()
	return load(path)
