extends RefCounted


## Connects a lambda that calls `action` to every signal of `object`.
static func connect_to_all(object: Object, action: Callable) -> void:
	for event: Dictionary in object.get_signal_list():
		var lambda := func(): action.call()
		object.connect(event.name, lambda.unbind(event.args.size()) if event.args else lambda)
