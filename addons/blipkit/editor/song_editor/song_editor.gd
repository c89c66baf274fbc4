@tool
extends VBoxContainer
## The bottom panel in which songs are written.

const FilePicker := preload("../widgets/file_picker.gd")
const IconButton := preload("../widgets/icon_button.gd")
const Imports := preload("../imports.gd")
const Menu := preload("../widgets/menu.gd")
const Notice := preload("../widgets/notice.gd")
const OpenSongs := preload("open_songs.gd")
const Player := preload("player.gd")
const RollTab := preload("roll_tab.gd")
const ScenePlayer := preload("../scene_player.gd")
const Song := preload("song.gd")
const Sounds := preload("sounds.gd")
const TextTab := preload("text_tab.gd")
const Toolbar := preload("toolbar.gd")
const TrackList := preload("track_list.gd")
const TrackSettings := preload("track_settings.gd")

const EMPTY := "Make a new song, or double-click one in the FileSystem dock."

var song := Song.new()
var player := Player.new(song)
var open_songs := OpenSongs.new()
var sounds := Sounds.new(song)
var roll_tab := RollTab.new(song, player)
var text_tab := TextTab.new(song)
var toolbar := Toolbar.new(song, player, roll_tab.view)
var track_list := TrackList.new(song, player, sounds)
var track_settings := TrackSettings.new(song, sounds)
var add_track := Menu.new("Add Track", true)
var notice := Notice.new()

var _split := HSplitContainer.new()
var _track_buttons := HBoxContainer.new()


func _init() -> void:
	var scale_of_editor := EditorInterface.get_editor_scale()
	custom_minimum_size.y = 340.0 * scale_of_editor
	var remove := IconButton.new(&"Remove", "Remove the selected track.")
	add_track.offer(["Notes", "Drums"])
	add_track.size_flags_horizontal = SIZE_EXPAND_FILL
	_add(_track_buttons, [add_track, remove])
	var side := VBoxContainer.new()
	side.size_flags_horizontal = SIZE_EXPAND_FILL
	_add(side, [track_list, _track_buttons, track_settings])
	var scroll := ScrollContainer.new()
	scroll.horizontal_scroll_mode = ScrollContainer.SCROLL_MODE_DISABLED
	scroll.custom_minimum_size.x = 240.0 * scale_of_editor
	scroll.add_child(side)
	var tabs := MarginContainer.new()
	_add(tabs, [roll_tab, text_tab])
	_add(_split, [scroll, tabs])
	_split.size_flags_vertical = SIZE_EXPAND_FILL
	_add(self, [song, player, open_songs, toolbar, _split, notice])
	_split.hide()
	text_tab.hide()
	notice.say(EMPTY)

	toolbar.new_pressed.connect(_on_new_pressed)
	toolbar.save_pressed.connect(save_all)
	toolbar.add_pressed.connect(func() -> void: ScenePlayer.add(song.file.stream, true))
	toolbar.text_toggled.connect(_on_text_toggled)
	add_track.chosen.connect(_on_track_kind_chosen)
	remove.pressed.connect(_on_remove_pressed)
	roll_tab.roll.drum_opened.connect(_on_drum_opened)
	song.refused.connect(notice.say.bind(Notice.WARNING))
	song.built.connect(_on_built)


func _shortcut_input(event: InputEvent) -> void:
	var key := event as InputEventKey
	var focus := get_viewport().gui_get_focus_owner()
	var is_ours := (
		focus != null and is_ancestor_of(focus)
		or get_global_rect().has_point(get_global_mouse_position())
	)
	var is_typing := focus is LineEdit or focus is TextEdit
	if key and key.keycode == KEY_SPACE and is_visible_in_tree() and is_ours and not is_typing:
		if key.pressed and not key.echo:
			player.toggle()
		accept_event()


func open(stream: AudioStream) -> void:
	if song.file and song.file.stream == stream:
		return
	player.reset()
	_split.show()
	song.open(open_songs.file_of(stream))
	text_tab.reset()
	song.changed.emit()


func save_all() -> void:
	open_songs.save_all()


func import_all() -> void:
	open_songs.import_all()


## What to ask before the editor quits, if anything.
func unsaved_status() -> String:
	var titles := open_songs.unsaved_titles()
	return "Save the changes to these songs?\n" + "\n".join(titles) if titles else ""


## Writes a new song to [param path], and opens it.
func create(path: String) -> void:
	var file := FileAccess.open(path, FileAccess.WRITE)
	if file == null:
		notice.say(
			"Cannot write %s: %s." % [path, error_string(FileAccess.get_open_error())], Notice.ERROR
		)
		return
	file.store_string(song.tools.call(&"get_new_song"))
	file.close()
	await Imports.soon([path])
	EditorInterface.edit_resource(load(path))
	roll_tab.roll.grab_focus()


func _add(parent: Node, children: Array[Node]) -> void:
	for child: Node in children:
		parent.add_child(child)


func _on_built() -> void:
	_track_buttons.visible = song.is_editable()
	if song.has_error() and song.file.has_text():
		notice.say("The text has an error, so the last good version plays.", Notice.ERROR)
	else:
		notice.say("")


func _on_new_pressed() -> void:
	FilePicker.ask_to_save(self, "New Song", "*.blip ; BlipKit song", "song.blip", create)


func _on_text_toggled(is_on: bool) -> void:
	text_tab.visible = is_on
	roll_tab.visible = not is_on
	(text_tab.code if is_on else roll_tab.roll as Control).grab_focus()


func _on_track_kind_chosen(item: int) -> void:
	var count := (
		song.tracks().filter(func(track: Dictionary) -> bool: return track.has("index")).size()
	)
	if song.edit("Add Track", "add_drums" if item else "add_track", []):
		song.selected = count


func _on_remove_pressed() -> void:
	song.edit("Remove Track", "remove_track", [song.track().get("index", song.tracks().size())])


func _on_drum_opened(drum: Dictionary) -> void:
	sounds.open(&"get_instrument", drum.instrument)
