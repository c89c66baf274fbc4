@tool
extends Node
## What the controls show of the open song, and the way in which they edit it.
##
## The tracks follow an edit at once. The song itself is built on another thread, and the last one
## without an error is the one that plays.

## The description or the selected track has changed.
signal changed
## There is a new [member playable], or there are new [member problems].
signal built
signal refused(reason: String)

const SongFile := preload("song_file.gd")

const UNITS_PER_STEP := 48
const UNITS_PER_BEAT := 4 * UNITS_PER_STEP

var tools: RefCounted = AudioStreamBlipKitSong._get_text_tools()
var file: SongFile
## As [code]rust/godot/src/song/editor/description.rs[/code] makes it.
var description := {tracks = []}
var playable: AudioStream
var timeline := BlipKitTimeline.new()
var problems: Array[Dictionary] = []
var selected := 0:
	set(value):
		selected = value
		changed.emit()

var _described_text := ""
var _task := -1
var _building: AudioStreamBlipKitSong
var _is_outdated := false


func _process(_delta: float) -> void:
	if _task >= 0 and WorkerThreadPool.is_task_completed(_task):
		_finish_build()
	if _is_outdated and _task < 0:
		_begin_build()


func _exit_tree() -> void:
	_drop_build()


func open(new_file: SongFile) -> void:
	_drop_build()
	if file:
		file.changed.disconnect(_on_file_changed)
	file = new_file
	file.changed.connect(_on_file_changed)
	playable = null
	timeline = BlipKitTimeline.new()
	description = {tracks = []}
	selected = 0
	_begin_build()
	if _task >= 0:
		_finish_build()


func tracks() -> Array:
	return description.tracks


## The selected track. It is empty if there is none.
func track() -> Dictionary:
	return tracks()[selected] if selected < tracks().size() else {}


## Whether the controls can change the song, which takes a [code].blip[/code] text that plays.
func is_editable() -> bool:
	return description.has("is_arranged") and not has_error()


func has_error() -> bool:
	return not problems.is_empty() and problems[-1].is_error


func is_building() -> bool:
	return _is_outdated or _task >= 0


## Makes an edit of [code]rust/godot/src/song/editor/edits.rs[/code] as a step that can be undone.
func edit(action: String, kind: String, arguments: Array, merge := false) -> bool:
	var text := edited_text(kind, arguments)
	if text:
		file.change(action, text, merge)
	return not text.is_empty()


## The text after an edit. It is empty if that was refused.
func edited_text(kind: String, arguments: Array) -> String:
	var result := {refusal = "This song is read-only here."}
	if is_editable():
		result = tools.call(&"edit", file.text, kind, arguments)
	elif has_error():
		result.refusal = "The text has an error. Correct it in the Text tab first."
	refused.emit(result.get("refusal", ""))
	return result.get("text", "")


## The length of the song in units.
func length() -> int:
	var sections: Array = track().get("sections", [])
	var laid_out: int = sections[-1].start + sections[-1].length if sections else 0
	return maxi(laid_out, roundi(units_at(playable.get_length())) if playable else 0)


func units_at(time: float) -> float:
	return timeline.get_beat_at(time) * UNITS_PER_BEAT


func time_of(units: float) -> float:
	return timeline.get_time_of_beat(units / UNITS_PER_BEAT)


func bar_at(units: float) -> float:
	return timeline.get_bar_at(time_of(units))


func units_of_bar(bar: float) -> int:
	return roundi(units_at(timeline.get_time_of_bar(bar)))


## A song like the open one, with its samples but without a text yet.
func blank_copy() -> AudioStreamBlipKitSong:
	var copy := AudioStreamBlipKitSong.new()
	for property: StringName in [&"sample_files", &"notation"]:
		copy.set(property, file.stream.get(property))
	return copy


func _on_file_changed() -> void:
	_is_outdated = true
	if file.text != _described_text:
		_describe()
	else:
		changed.emit()


func _describe() -> void:
	_described_text = file.text
	if file.has_text() and not file.stream.get(&"notation"):
		description = tools.call(&"describe", file.text, timeline)
	else:
		description = {tracks = tools.call(&"describe", "", timeline).tracks}
	selected = clampi(selected, 0, maxi(tracks().size() - 1, 0))


func _begin_build() -> void:
	_is_outdated = false
	if file.has_text():
		_building = blank_copy()
		_task = WorkerThreadPool.add_task(_building.set_source.bind(file.text), true)
	else:
		_take(file.stream)


func _finish_build() -> void:
	var song := _building
	_drop_build()
	_take(song)


func _drop_build() -> void:
	if _task >= 0:
		WorkerThreadPool.wait_for_task_completion(_task)
	_task = -1
	_building = null


func _take(song: AudioStream) -> void:
	problems.assign(song.call(&"get_problems") if song.has_method(&"get_problems") else [])
	var is_same: bool = (
		file.has_text()
		and playable != null
		and playable.get(&"source") == song.get(&"source")
		and playable.get(&"sample_files") == song.get(&"sample_files")
	)
	if not has_error() and not is_same:
		playable = song
		timeline = song.call(&"get_timeline")
	_describe()
	built.emit()
