@tool
extends RefCounted
## Reads a WAV for a sample.

const FORMAT_EXTENSIBLE := 0xFFFE


## Returns null if the file is no WAV. One in the project is read with its import options, such as
## its loop, but from the source: the imported copy is usually compressed.
static func read(path: String) -> AudioStreamWAV:
	if path.get_extension().to_lower() in ["tres", "res"]:
		return load(ProjectSettings.localize_path(path)) as AudioStreamWAV
	var bytes := FileAccess.get_file_as_bytes(path)
	if bytes.size() < 44 or _tag(bytes, 0) != "RIFF" or _tag(bytes, 8) != "WAVE":
		return null
	_simplify_format(bytes)
	return AudioStreamWAV.load_from_buffer(bytes, _import_options(path))


static func _import_options(path: String) -> Dictionary:
	var options := {}
	var config := ConfigFile.new()
	if config.load(path + ".import") == OK and config.has_section("params"):
		for key: String in config.get_section_keys("params"):
			options[key] = config.get_value("params", key)
	options["compress/mode"] = 0
	return options


## Many programs write 24-bit files with the extensible header, which Godot refuses. It only wraps
## the plain format's number.
static func _simplify_format(bytes: PackedByteArray) -> void:
	var chunk := 12
	while chunk + 34 <= bytes.size():
		if _tag(bytes, chunk) == "fmt " and bytes.decode_u16(chunk + 8) == FORMAT_EXTENSIBLE:
			bytes.encode_u16(chunk + 8, bytes.decode_u16(chunk + 32))
		var size := bytes.decode_u32(chunk + 4)
		chunk += 8 + size + size % 2


static func _tag(bytes: PackedByteArray, offset: int) -> String:
	return bytes.slice(offset, offset + 4).get_string_from_ascii()
