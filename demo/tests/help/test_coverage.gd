extends "res://tests/suite.gd"
## The pages in rust/godot/help describe what the library registers: no less, and no more.

const Surface := preload("res://tests/reliability/surface.gd")

const HELP := "../rust/godot/help"
## The library writes the text of these itself.
const GENERATED := r"^constant NOTE_[A-G](_SH)?_\d "

var _folder := ProjectSettings.globalize_path("res://").path_join(HELP)


func test_each_class_has_a_page_and_each_page_a_class() -> void:
	var pages := Array(DirAccess.get_files_at(_folder)).map(func(file): return file.get_basename())
	check("BlipKitTrack" in pages)
	_check_same(Surface.classes(), pages, "classes")


func test_each_page_has_the_members_and_the_signatures_of_its_class() -> void:
	var generated := RegEx.create_from_string(GENERATED)
	for type in Surface.classes():
		var members := _registered(type).filter(func(line): return not generated.search(line))
		_check_same(members, _documented(type).keys(), type)


func test_each_class_and_member_has_a_text_and_each_class_an_example() -> void:
	for type in Surface.classes():
		var texts := _documented(type)
		for member in texts:
			check(texts[member].strip_edges() != "", "%s: %s has no text" % [type, member])
		check("[codeblock]" in texts.get("description", ""), type + " has no example")


func _check_same(registered: Array, documented: Array, what: String) -> void:
	check_eq(registered.filter(func(it): return it not in documented), [], what + ", undocumented")
	check_eq(documented.filter(func(it): return it not in registered), [], what + ", stale")


## A line for everything about the class that the editor's help lists.
func _registered(type: String) -> Array:
	var lines := ["brief_description", "description", "class " + ClassDB.get_parent_class(type)]
	var accessors := []
	for property in ClassDB.class_get_property_list(type, true):
		var getter := ClassDB.class_get_property_getter(type, property.name)
		if getter and not property.usage & PROPERTY_USAGE_INTERNAL:
			accessors += [getter, ClassDB.class_get_property_setter(type, property.name)]
			# As in the editor, the getter tells the type.
			lines.append("member %s %s" % [property.name, _type(_method(type, getter).return)])
	for method in ClassDB.class_get_method_list(type, true):
		if not method.name.begins_with("_") and StringName(method.name) not in accessors:
			lines.append("method %s %s%s" % [method.name, _type(method.return), _params(method)])
	for event in ClassDB.class_get_signal_list(type, true):
		lines.append("signal %s%s" % [event.name, _params(event)])
	for constant in ClassDB.class_get_integer_constant_list(type, true):
		var group := ClassDB.class_get_integer_constant_enum(type, constant)
		var value := ClassDB.class_get_integer_constant(type, constant)
		lines.append("constant %s %s%d" % [constant, group, value])
	return lines


func _method(type: String, method: String) -> Dictionary:
	return ClassDB.class_get_method_list(type).filter(func(it): return it.name == method)[0]


func _params(method: Dictionary) -> String:
	var text := ""
	for i in method.args.size():
		var is_optional: bool = i >= method.args.size() - method.default_args.size()
		text += ", %s %s%s" % [method.args[i].name, _type(method.args[i]), "?" if is_optional else ""]
	return text


func _type(value: Dictionary) -> String:
	if value.class_name:
		return value.class_name
	if value.type == TYPE_NIL:
		return "Variant" if value.usage & PROPERTY_USAGE_NIL_IS_VARIANT else "void"
	if value.type == TYPE_ARRAY and value.hint == PROPERTY_HINT_ARRAY_TYPE:
		return value.hint_string + "[]"
	return type_string(value.type)


## The text on the class's page for each line of the kind that [method _registered] makes.
func _documented(type: String) -> Dictionary:
	var texts := {}
	var parser := XMLParser.new()
	var path := _folder.path_join(type + ".xml")
	if not FileAccess.file_exists(path) or parser.open(path) != OK:
		return texts
	var line := ""
	var text := ""
	while parser.read() == OK:
		if parser.get_node_type() == XMLParser.NODE_TEXT:
			text += parser.get_node_data()
		elif parser.get_node_type() == XMLParser.NODE_ELEMENT:
			line = _continued(line, parser, texts)
		elif parser.get_node_type() == XMLParser.NODE_ELEMENT_END and line:
			texts[line] = text
			line = ""
			text = ""
	return texts


## The line after the element that the parser has just opened.
func _continued(line: String, parser: XMLParser, texts: Dictionary) -> String:
	var value := parser.get_named_attribute_value_safe
	var element := parser.get_node_name()
	var type: String = value.call("enum" if parser.has_attribute("enum") else "type")
	match element:
		"class":
			texts["class " + value.call("inherits")] = value.call("name")
		"brief_description", "description":
			line = line if line else element
		"method", "signal":
			line = "%s %s" % [element, value.call("name")]
		"return":
			line += " " + type
		"param":
			var mark := "?" if parser.has_attribute("default") else ""
			line += ", %s %s%s" % [value.call("name"), type, mark]
		"member":
			line = "member %s %s" % [value.call("name"), type]
		"constant":
			line = "constant %s %s%s" % [value.call("name"), type, value.call("value")]
	return line
