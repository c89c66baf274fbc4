@tool
extends "../stream/stream_panel.gd"
## Plays an [AudioStreamBlipKitSong] part by part, lists its problems and exports it as a WAV.

const FilePicker := preload("../widgets/file_picker.gd")
const FileWatcher := preload("../file_watcher.gd")
const IconButton := preload("../widgets/icon_button.gd")
const Notice := preload("../widgets/notice.gd")
const PartEditor := preload("part_editor.gd")
const PartList := preload("part_list.gd")
const ProblemList := preload("problem_list.gd")
const SongFile := preload("../song_editor/song_file.gd")
const WavExport := preload("wav_export.gd")

var parts: PartList
var part_editor: PartEditor
var problems := ProblemList.new()
var notice := Notice.new()

var _export := IconButton.new(&"Save", "Export the song as a WAV file, with its loop.")


func replaces(property: String) -> bool:
	return property == "parts"


func export_to(path: String) -> void:
	var wav := (resource as AudioStreamBlipKitSong).render_to_wav()
	var error := WavExport.save(wav, path) if wav else ERR_CANT_CREATE
	if error == OK:
		notice.say("")
		EditorInterface.get_resource_filesystem().scan()
	else:
		notice.say("Cannot write %s: %s." % [path, error_string(error)], Notice.ERROR)


func _build() -> void:
	super()
	parts = PartList.new(preview)
	part_editor = PartEditor.new(resource as AudioStreamBlipKitSong, history)
	_export.pressed.connect(_on_export_pressed)
	transport.toolbar.add_child(_export)
	for child: Control in [notice, problems, parts, part_editor]:
		add_child(child)
	if _is_file():
		var watcher := FileWatcher.new([resource.resource_path])
		watcher.saved.connect(_show_problems.unbind(1))
		add_child(watcher)


func _refresh() -> void:
	var song := resource as AudioStreamBlipKitSong
	super()
	parts.display(song.get_part_names())
	part_editor.refresh()
	_export.disabled = song.get_length() <= 0.0
	_show_problems()


## A file with an error is not imported while it is shown, so the resource may be older.
func _show_problems() -> void:
	var song := resource as AudioStreamBlipKitSong
	if _is_file():
		var found := AudioStreamBlipKitSong.check_file(song.resource_path)
		problems.display(found, _file_text() if found else "")
	else:
		problems.display(song.get_problems(), song.source)


## The file's text, for quoting. Reading it as UTF-8 would log errors for the other encodings.
func _file_text() -> String:
	var bytes := FileAccess.get_file_as_bytes(resource.resource_path)
	if bytes.has(0):
		# Godot reads big-endian text only as UTF-16 after a byte-order mark.
		if bytes[0] == 0:
			return ""
		var is_utf_32 := bytes.slice(2, 4).count(0) == 2
		return bytes.get_string_from_utf32() if is_utf_32 else bytes.get_string_from_utf16()
	var latin_1 := bytes.get_string_from_ascii()
	var has_utf_8 := RegEx.create_from_string(r"[\xc2-\xf4][\x80-\xbf]").search(latin_1) != null
	return bytes.get_string_from_utf8() if has_utf_8 else latin_1


func _is_file() -> bool:
	return resource.resource_path.get_extension().to_lower() in SongFile.TEXT_EXTENSIONS


func _on_export_pressed() -> void:
	var stem := "song" if resource.is_built_in() else resource.resource_path.get_basename()
	FilePicker.ask_to_save(
		self, "Export as WAV", "*.wav ; WAV", stem.get_file() + ".wav", export_to
	)
