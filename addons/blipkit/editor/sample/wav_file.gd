@tool
extends RefCounted
## Reads a WAV for a sample.


## Returns null if the file is no WAV. One in the project is read with its import options, such as
## its loop, but from the source: the imported copy is usually compressed.
static func read(path: String) -> AudioStreamWAV:
	if path.get_extension().to_lower() in ["tres", "res"]:
		return load(ProjectSettings.localize_path(path)) as AudioStreamWAV
	var plain: Variant = BlipKitSample._to_plain_wav(FileAccess.get_file_as_bytes(path))
	if plain is not PackedByteArray:
		return null
	return AudioStreamWAV.load_from_buffer(plain, _import_options(path))


## Says why [method read] returns null for a file.
static func problem_of(path: String) -> String:
	var plain: Variant = BlipKitSample._to_plain_wav(FileAccess.get_file_as_bytes(path))
	return plain if plain is String else "it must have 1 or 2 channels and at least 2 frames"


static func _import_options(path: String) -> Dictionary:
	var options := {}
	var config := ConfigFile.new()
	if config.load(path + ".import") == OK and config.has_section("params"):
		for key: String in config.get_section_keys("params"):
			options[key] = config.get_value("params", key)
	options["compress/mode"] = 0
	return options
