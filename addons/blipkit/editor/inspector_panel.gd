@tool
extends VBoxContainer
## The base of every panel. A panel shows its resource and edits it through [member history]; it
## learns of its own edits, as of all others, from [signal Resource.changed].

const History := preload("history.gd")
const Preview := preload("preview.gd")

var resource: Resource
var preview: Preview
var history: History

var _is_stale := false


func _ready() -> void:
	_build()
	add_child(HSeparator.new())
	_refresh()
	resource.changed.connect(queue_refresh)


func _exit_tree() -> void:
	history.drop()


func open(its_preview: Preview) -> void:
	preview = its_preview
	preview.serve(self)
	resource = preview.resource
	history = History.new(resource)


## Whether the panel takes the place of the inspector's own editor for a property.
func replaces(_property: String) -> bool:
	return false


## Refreshes once at the end of the frame, however many changes it brings.
func queue_refresh() -> void:
	if not _is_stale:
		_is_stale = true
		_catch_up.call_deferred()


## Adds the controls.
func _build() -> void:
	pass


## Makes the controls show the resource.
func _refresh() -> void:
	pass


func _catch_up() -> void:
	_is_stale = false
	if not is_queued_for_deletion():
		_refresh()
