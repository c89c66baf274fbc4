@tool
extends RefCounted
## A song that is open in the editor: its text, and where that is saved.
##
## The text is a file's, or the source of a song in a scene or a resource file. A module, a MIDI
## file or a song of byte code has none.

signal changed

const TEXT_EXTENSIONS: Array[String] = ["blip", "mml", "sionmml"]

var stream: AudioStream
var text := "":
	set(value):
		if text != value:
			text = value
			if has_text() and not is_text_file():
				stream.set(&"source", text)
			changed.emit()

var _tools: RefCounted = AudioStreamBlipKitSong._get_text_tools()
var _saved_text := ""
var _saved_bytes := PackedByteArray()


func _init(its_stream: AudioStream = null) -> void:
	stream = its_stream
	if is_text_file():
		text = _read()
	elif has_text():
		text = stream.get(&"source")
		_saved_text = text
	if stream:
		stream.changed.connect(_on_stream_changed)


func title() -> String:
	if stream.is_built_in():
		return stream.resource_name if stream.resource_name else "Built-in song"
	return stream.resource_path.get_file()


func has_text() -> bool:
	return stream is AudioStreamBlipKitSong and stream.get(&"bytecode") == null


func is_text_file() -> bool:
	return has_text() and stream.resource_path.get_extension().to_lower() in TEXT_EXTENSIONS


## A built-in song is saved with its scene.
func is_unsaved() -> bool:
	return text != _saved_text and not stream.is_built_in()


## Changes the text as one step of the editor's history. With [param merge], a quick run of one
## action is one step.
func change(action: String, new_text: String, merge := false) -> void:
	if new_text == text:
		return
	var history := EditorInterface.get_editor_undo_redo()
	var target: Object = self if is_text_file() else stream
	var property := &"text" if is_text_file() else &"source"
	history.create_action(action, UndoRedo.MERGE_ENDS if merge else UndoRedo.MERGE_DISABLE, target)
	history.add_do_property(target, property, new_text)
	history.add_undo_property(target, property, text)
	history.commit_action()


## Writes nothing unless the text has changed. A file keeps its encoding.
func save() -> Error:
	if not is_unsaved():
		return OK
	var error := _write() if is_text_file() else ResourceSaver.save(stream)
	if error == OK:
		_saved_text = text
		changed.emit()
	return error


## Whether games would still get an older text than the one that is saved.
func needs_import() -> bool:
	return is_text_file() and stream.get(&"source") != _saved_text


func is_changed_outside() -> bool:
	var path := stream.resource_path
	var exists := is_text_file() and FileAccess.file_exists(path)
	return exists and FileAccess.get_file_as_bytes(path) != _saved_bytes


## Takes the file's text in place of the editor's. That can be undone.
func reload() -> void:
	change("Reload Song", _read())
	changed.emit()


## Lets the next save replace what another program has written.
func keep_own() -> void:
	_read()
	changed.emit()


func _read() -> String:
	_saved_bytes = FileAccess.get_file_as_bytes(stream.resource_path)
	var decoded: Variant = _tools.call(&"decode", _saved_bytes)
	_saved_text = decoded if decoded != null else ""
	return _saved_text


func _write() -> Error:
	var bytes: PackedByteArray = _tools.call(&"encode", text, _saved_bytes)
	var file := FileAccess.open(stream.resource_path, FileAccess.WRITE)
	if file == null:
		return FileAccess.get_open_error()
	if not file.store_buffer(bytes):
		return ERR_FILE_CANT_WRITE
	_saved_bytes = bytes
	return OK


func _on_stream_changed() -> void:
	if has_text() and not is_text_file():
		text = stream.get(&"source")
	else:
		changed.emit()
