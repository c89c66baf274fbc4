@tool
extends AudioStreamPlayer
## Sounds one resource for as long as the inspector shows it.
##
## The inspector replaces its panels whenever a property list changes. What must outlast that, the
## sound and the selection, lives here.

var resource: Resource
## What panels remember, under keys of their own.
var memory: Dictionary[StringName, Variant] = {}

var _panel_ids: Array[int] = []


func _process(_delta: float) -> void:
	_panel_ids = _panel_ids.filter(is_instance_id_valid)
	if _panel_ids.is_empty():
		queue_free()


## Keeps this preview alive as long as [param panel].
func serve(panel: Control) -> void:
	_panel_ids.append(panel.get_instance_id())


## Stops the sound, and has the inspector show the resource without its panels.
func close() -> void:
	stop()
	for id: int in _panel_ids.filter(is_instance_id_valid):
		var panel := instance_from_id(id) as Control
		panel.process_mode = Node.PROCESS_MODE_DISABLED
		panel.queue_free()
	resource.notify_property_list_changed()
