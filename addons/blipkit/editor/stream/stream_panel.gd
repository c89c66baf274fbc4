@tool
extends "../inspector_panel.gd"
## The picture of a stream that has a length, and buttons to play it.

const Transport := preload("transport.gd")

var transport: Transport


func _build() -> void:
	transport = Transport.new(preview)
	transport.overview.placeholder = "There is nothing to play"
	add_child(transport)


func _refresh() -> void:
	transport.display(resource as AudioStream)
