@tool
extends Node
## The songs that have been opened. Each keeps its unsaved text until it is saved, and follows its
## file when another program changes that.

const FileWatcher := preload("../file_watcher.gd")
const Imports := preload("../imports.gd")
const SongFile := preload("song_file.gd")

var conflict_dialog := ConfirmationDialog.new()

var _files: Array[SongFile] = []
## The files that have changed both here and outside. The dialog asks about the first.
var _conflicts: Array[SongFile] = []


func _init() -> void:
	conflict_dialog.title = "Song Changed Outside"
	conflict_dialog.ok_button_text = "Reload"
	conflict_dialog.cancel_button_text = "Keep Mine"
	conflict_dialog.confirmed.connect(_settle.bind(&"reload"))
	conflict_dialog.canceled.connect(_settle.bind(&"keep_own"))
	add_child(conflict_dialog)


func file_of(stream: AudioStream) -> SongFile:
	for file: SongFile in _files:
		if file.stream == stream:
			_look_at(file)
			return file
	var file := SongFile.new(stream)
	if file.has_text() and not stream.is_built_in():
		_files.append(file)
	if file.is_text_file():
		var watcher := FileWatcher.new([stream.resource_path])
		watcher.saved.connect(_look_at.bind(file).unbind(1))
		add_child(watcher)
	return file


func unsaved_titles() -> PackedStringArray:
	var titles := PackedStringArray()
	for file: SongFile in _files:
		if file.is_unsaved():
			titles.append(file.title())
	return titles


## Saves all but those whose file has changed meanwhile, about which it asks.
func save_all() -> void:
	for file: SongFile in _files:
		_look_at(file)
		var error := file.save() if file not in _conflicts else OK
		if error != OK:
			var message := "Cannot save %s: %s." % [file.title(), error_string(error)]
			EditorInterface.get_editor_toaster().push_toast(message, EditorToaster.SEVERITY_ERROR)


## Makes sure that a game which starts now gets what has been saved.
func import_all() -> void:
	var paths := PackedStringArray()
	for file: SongFile in _files:
		if file.needs_import() and FileAccess.file_exists(file.stream.resource_path):
			paths.append(file.stream.resource_path)
	if paths:
		Imports.now(paths)


func _look_at(file: SongFile) -> void:
	if file in _conflicts or not file.is_changed_outside():
		return
	if file.is_unsaved():
		_conflicts.append(file)
		_ask()
	else:
		file.reload()


func _ask() -> void:
	if _conflicts and not conflict_dialog.visible:
		var question := "%s has changed on disk, and has unsaved edits here.\nWhich version do you want?"
		conflict_dialog.dialog_text = question % _conflicts[0].title()
		conflict_dialog.popup_centered()


func _settle(choice: StringName) -> void:
	if _conflicts:
		(_conflicts.pop_front() as SongFile).call(choice)
	_ask.call_deferred()
