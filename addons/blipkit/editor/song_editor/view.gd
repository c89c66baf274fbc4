@tool
extends RefCounted
## Which times and keys the roll shows, and where. The ruler and the pattern row share its times.

signal changed

const Song := preload("song.gd")

const KEYS := Vector2i(24, 120)
## Pixels per beat, before the editor's scale.
const ZOOMS := Vector2(8.0, 400.0)

## The units that notes snap to.
var grid := Song.UNITS_PER_STEP:
	set(value):
		grid = value
		changed.emit()
## The time at the left, in units.
var left := 0.0:
	set(value):
		left = maxf(value, 0.0)
		changed.emit()
## The rows that are above the top.
var top := 0.0:
	set(value):
		top = maxf(value, 0.0)
		changed.emit()
var beat_width := 64.0:
	set(value):
		beat_width = clampf(value, ZOOMS.x, ZOOMS.y)
		changed.emit()
## The lowest and the highest row. The highest is at the top.
var rows := KEYS
var is_drums := false

var scale := EditorInterface.get_editor_scale()
## The width of the keys or the drums' names.
var margin := 76.0 * scale


func row_height() -> float:
	return (24.0 if is_drums else 12.0) * scale


func x_of(units: float) -> float:
	return margin + (units - left) * beat_width * scale / Song.UNITS_PER_BEAT


func units_at(x: float) -> float:
	return left + (x - margin) * Song.UNITS_PER_BEAT / (beat_width * scale)


func y_of(key: int) -> float:
	return (rows.y - key - top) * row_height()


func key_at(y: float) -> int:
	return rows.y - floori(y / row_height() + top)


func snapped_down(units: float) -> int:
	return maxi(floori(units / grid) * grid, 0)


## A note is its start, its length and its key.
func rect_of(note: Vector3i) -> Rect2:
	var x := x_of(note.x)
	return Rect2(x, y_of(note.z), maxf(x_of(note.x + note.y) - x, 3.0), row_height())


## Zooms so that the time under [param x] stays there.
func zoom(factor: float, x: float) -> void:
	var units := units_at(x)
	beat_width *= factor
	left += units - units_at(x)


## The places in a track's [code]notes[/code] of those that may lie between two times. Each note is
## four numbers: its start, its length, its key, and whether it can be edited.
static func places(track: Dictionary, from: float, to: float) -> Array:
	var notes: PackedInt32Array = track.get("notes", PackedInt32Array())
	return range(_first_from(notes, from - track.get("longest", 0)), _first_from(notes, to + 1), 4)


static func _first_from(notes: PackedInt32Array, time: float) -> int:
	var low := 0
	var high := notes.size() >> 2
	while low < high:
		var middle := (low + high) >> 1
		if notes[4 * middle] < time:
			low = middle + 1
		else:
			high = middle
	return 4 * low
