@tool
extends RefCounted
## Keeps a choice for an imported MIDI file among its import options, where it outlasts re-imports.

const Imports := preload("../imports.gd")
const Paths := preload("../paths.gd")


static func is_imported(song: Resource) -> bool:
	return FileAccess.file_exists(song.resource_path + ".import")


## Sets the option of a property's name, and imports the song again.
static func change(song: Resource, property: String, value: Variant) -> void:
	var path := song.resource_path
	var options := ConfigFile.new()
	var error := options.load(path + ".import")
	if error == OK:
		options.set_value("params", property, _stored(value, path.get_basename()))
		error = options.save(path + ".import")
	if error != OK:
		push_error("Cannot change %s.import: %s." % [path, error_string(error)])
		return
	song.set(property, value)
	Imports.soon([path])


## An option names a resource by its file. One that has none gets one, beside the song.
static func _stored(value: Variant, stem: String) -> Variant:
	if value is Dictionary:
		var choices := {}
		for part: String in value:
			choices[part] = _stored(
				value[part], stem + "_" + part.validate_filename().to_snake_case()
			)
		return choices
	if value is Resource:
		return _file_of(value, stem)
	return "" if value == null else value


static func _file_of(resource: Resource, stem: String) -> String:
	var path := resource.resource_path
	if resource.is_built_in():
		stem += "_" + resource.get_class().trim_prefix("BlipKit").to_snake_case()
		path = Paths.unused(stem, "tres")
		ResourceSaver.save(resource, path)
		resource.take_over_path(path)
	var id := ResourceLoader.get_resource_uid(path)
	return ResourceUID.id_to_text(id) if ResourceUID.has_id(id) else path
