## Everything about our classes that a script or a stored file can depend on, a fact a line.
extends RefCounted

const SNAPSHOT := "res://tests/reliability/fixtures/surface.txt"
## Godot alone uses the classes that derive from these.
const PLUMBING := ["ResourceFormatLoader", "ResourceFormatSaver"]
## Only the song editor's scripts use this.
const INTERNAL := "BlipKitSongTextTools"


static func classes() -> Array:
	var ours := Array(ClassDB.get_class_list()).filter(
		func(type):
			var is_ours := ClassDB.class_get_api_type(type) == ClassDB.API_EXTENSION
			return is_ours and type != INTERNAL and ClassDB.get_parent_class(type) not in PLUMBING
	)
	ours.sort()
	return ours


static func promised() -> PackedStringArray:
	return FileAccess.get_file_as_string(SNAPSHOT).split("\n", false)


static func current() -> PackedStringArray:
	var facts := PackedStringArray()
	for singleton in Engine.get_singleton_list():
		var type := Engine.get_singleton(singleton).get_class()
		if type in classes():
			facts.append("%s singleton %s" % [type, singleton])
	for type in classes():
		for fact in _facts_of(type):
			facts.append("%s %s" % [type, fact])
	return facts


static func _facts_of(type: String) -> Array:
	var facts := []
	# A class may gain a base in between, and still be all that it was.
	var base := ClassDB.get_parent_class(type)
	while base:
		facts.append("extends " + base)
		base = ClassDB.get_parent_class(base)
	if ClassDB.can_instantiate(type):
		facts.append("new")
	for property in ClassDB.class_get_property_list(type, true):
		if ClassDB.class_get_property_getter(type, property.name):
			facts.append("var %s: %s" % [property.name, _type(property)])
			# A file leaves out what is the default, so the default is a part of the format.
			if property.usage & PROPERTY_USAGE_STORAGE:
				var value = ClassDB.class_get_property_default_value(type, property.name)
				facts.append("stores %s = %s" % [property.name, JSON.stringify(value)])
	for method in ClassDB.class_get_method_list(type, true):
		if not method.name.begins_with("_"):
			facts.append_array(_calls_of(method))
	for event in ClassDB.class_get_signal_list(type, true):
		facts.append("signal %s(%s)" % [event.name, _arguments(event.args)])
	for constant in ClassDB.class_get_integer_constant_list(type, true):
		var group := ClassDB.class_get_integer_constant_enum(type, constant)
		var value := ClassDB.class_get_integer_constant(type, constant)
		facts.append("const %s: %s = %d" % [constant, group if group else &"int", value])
	return facts


## A line for each number of arguments that it takes, so that a new optional one is an addition.
static func _calls_of(method: Dictionary) -> Array:
	var kind := "static func" if method.flags & METHOD_FLAG_STATIC else "func"
	var required: int = method.args.size() - method.default_args.size()
	var facts := []
	for count in range(required, method.args.size() + 1):
		var arguments := _arguments(method.args.slice(0, count))
		facts.append("%s %s(%s) -> %s" % [kind, method.name, arguments, _type(method.return)])
	for index in method.default_args.size():
		var value := JSON.stringify(method.default_args[index])
		facts.append("default %s.%s = %s" % [method.name, method.args[required + index].name, value])
	return facts


static func _arguments(arguments: Array) -> String:
	return ", ".join(arguments.map(func(it): return "%s: %s" % [it.name, _type(it)]))


static func _type(value: Dictionary) -> String:
	if value.class_name:
		return value.class_name
	if value.type == TYPE_NIL:
		return "Variant" if value.usage & PROPERTY_USAGE_NIL_IS_VARIANT else "void"
	if value.type == TYPE_ARRAY and value.hint == PROPERTY_HINT_ARRAY_TYPE:
		return "Array[%s]" % value.hint_string
	return type_string(value.type)
