@tool
extends AudioStreamPlayer
## Plays the open song through its edits, within the loop range, and sounds single notes.

## The loop range, or what is muted or solo, has changed.
signal changed

const Song := preload("song.gd")

## In units. It is off while it is empty.
var loop_range := Vector2i.ZERO:
	set(value):
		loop_range = value
		_is_jumping = false
		changed.emit()
## Where playing begins, in units.
var cursor := 0.0
var muted: Array[String] = []
var solo: Array[String] = []

var _song: Song
## That of the stream that plays.
var _timeline: BlipKitTimeline
var _notes := AudioStreamPlayer.new()
var _is_jumping := false
var _last_units := 0.0


func _init(song: Song = null) -> void:
	_song = song
	add_child(_notes)
	if song:
		song.built.connect(_on_built)


func _process(_delta: float) -> void:
	if not playing or loop_range.y <= loop_range.x:
		return
	var units := _mixed_units()
	_is_jumping = _is_jumping and units >= _last_units
	_last_units = units
	var last_bar := _song.units_of_bar(ceilf(_song.bar_at(loop_range.y)) - 1.0)
	if not _is_jumping and (units > last_bar or units < loop_range.x - 1):
		var is_inside := units >= loop_range.x and units < loop_range.y
		var start := AudioStreamBlipKitSongPlayback.FADE_NEXT_BAR
		_jump(loop_range.x, start if is_inside else AudioStreamBlipKitSongPlayback.FADE_NOW)
		_is_jumping = is_inside


## Forgets all about the song before.
func reset() -> void:
	stop()
	cursor = 0.0
	muted.clear()
	solo.clear()
	loop_range = Vector2i.ZERO


func toggle() -> void:
	if playing:
		stop()
	elif _song.playable:
		_play_from(cursor)


func move_to(units: float) -> void:
	cursor = units
	if playing:
		_play_from(units)


## The place that is heard, in units.
func heard_units() -> float:
	if not playing:
		return cursor
	return (
		_timeline.get_beat_at(get_stream_playback().call(&"get_heard_position"))
		* Song.UNITS_PER_BEAT
	)


func set_listed(list: Array[String], part: String, is_listed: bool) -> void:
	list.erase(part)
	if is_listed:
		list.append(part)
	_set_volumes()
	changed.emit()


## Plays a key or a drum of the selected track for a moment.
func sound(key: int) -> void:
	if _song.is_editable() and _song.track().has("index"):
		var note := _song.blank_copy()
		note.source = _song.tools.call(&"get_preview", _song.file.text, _song.track().index, key)
		if note.get_length() > 0.0:
			_notes.stream = note
			_notes.play()


func _on_built() -> void:
	if playing and _song.playable != stream:
		# No mix may come between reading the place and going on from it.
		AudioServer.lock()
		_play_from(_mixed_units())
		AudioServer.unlock()


func _play_from(units: float) -> void:
	stream = _song.playable
	_timeline = _song.timeline
	_is_jumping = false
	AudioServer.lock()
	play(_song.time_of(units))
	_set_volumes()
	AudioServer.unlock()


func _mixed_units() -> float:
	return _timeline.get_beat_at(get_playback_position()) * Song.UNITS_PER_BEAT


func _jump(units: float, start: AudioStreamBlipKitSongPlayback.FadeStart) -> void:
	(get_stream_playback() as AudioStreamBlipKitSongPlayback).jump_to_time(
		_song.time_of(units), start
	)


func _set_volumes() -> void:
	var playback := get_stream_playback() as AudioStreamBlipKitSongPlayback if playing else null
	if playback:
		for part: String in stream.call(&"get_part_names"):
			var is_heard := part in solo if solo else part not in muted
			playback.set_part_volume(part, float(is_heard))
