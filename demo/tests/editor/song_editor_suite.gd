@tool
extends "editor_suite.gd"
## The base of the song editor's tests.

const SongEditor := preload("res://addons/blipkit/editor/song_editor/song_editor.gd")

const STEP := 48

var editor: SongEditor = tree.root.find_child("BlipKitSongEditor", true, false)
var plugin: EditorPlugin


func run_test(method: String) -> void:
	for found in tree.root.find_children("*", "EditorPlugin", true, false):
		plugin = found if found.get(&"_song_editor") == editor else plugin
	await super(method)
	editor.player.stop()
	editor.open_songs.save_all()
	hand.buttons(editor, "Text").map(func(it): it.button_pressed = false)
	var is_imported := func():
		var file := editor.song.file
		return file == null or not file.needs_import() or editor.song.has_error()
	await check_soon(is_imported, "what was saved is imported")
	await hand.settle()


## Writes a song and opens it, as a double-click in the FileSystem dock does.
func open(file: String, text: String = editor.song.tools.get_new_song()) -> void:
	write("res://" + file, text.to_utf8_buffer())
	EditorInterface.edit_resource(await import("res://" + file))
	await built()


func built() -> void:
	await hand.settle()
	await check_soon(func(): return not editor.song.is_building(), "the song is built")
	await hand.settle()


## The middle of a step and a key in the roll, which is scrolled to show it.
func spot(step: float, key: int) -> Vector2:
	var view := editor.roll_tab.view
	if view.y_of(key) < 0.0 or view.y_of(key - 1) > editor.roll_tab.roll.size.y:
		view.top = view.rows.y - key - 3
	if step * STEP < view.left or view.x_of((step + 1) * STEP) > editor.roll_tab.roll.size.x:
		view.left = (step - 4) * STEP
	return Vector2(view.x_of((step + 0.5) * STEP), view.y_of(key) + view.row_height() / 2.0)


func click_note(step: float, key: int, button := MOUSE_BUTTON_LEFT) -> void:
	await hand.click(editor.roll_tab.roll, spot(step, key), button)
	await built()


func tap(code: Key, command := false, shift := false) -> void:
	await hand.key(code, true, command, shift)
	await hand.key(code, false, command, shift)
	await built()


## Chooses from the menu of a column of the pattern row.
func arrange(column: int, item: String) -> void:
	var row := editor.roll_tab.patterns
	await hand.click(row, Vector2(spot(16 * column + 8, editor.roll_tab.view.rows.x).x, 8))
	row.menu.hide()
	var texts := range(row.menu.item_count).map(row.menu.get_item_text)
	row.menu.index_pressed.emit(texts.find(item))
	await built()


## What a part really plays between two steps, each note as its step, its steps and its key.
func played(part: String, from := 0, to := 16) -> Array:
	var timeline := editor.song.timeline
	var steps := func(time): return roundi(timeline.get_beat_at(time) * 4.0)
	var times := [from, to].map(func(step): return timeline.get_time_of_beat(step / 4.0))
	var notes := timeline.get_notes(times[0], times[1]).filter(func(it): return it.part == part)
	return Array(notes).map(
		func(it):
			var start: int = steps.call(it.time)
			return [start, steps.call(it.time + it.duration) - start, roundi(it.key)]
	)
