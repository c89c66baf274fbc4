extends Control
## A rhythm game. Its notes come from the song's timeline, and a key is judged by what is heard.

const Lanes := preload("lanes.gd")

const KEYS: Array[Key] = [KEY_D, KEY_F, KEY_J, KEY_K]
## The MIDI key of each lane.
const PITCHES: Array[float] = [69.0, 72.0, 74.0, 76.0]
## The seconds by which a key may be early or late.
const WINDOW := 0.12
const PERFECT := 0.04

@export var miss_sound: AudioStream

var streak := 0

var _playback: AudioStreamBlipKitSongPlayback
var _timeline: BlipKitTimeline
## The time of the note that was hit last. It cannot be hit again.
var _last_hit := -1.0

@onready var _music: AudioStreamPlayer = $Music
@onready var _lanes: Lanes = %Lanes


func _ready() -> void:
	_timeline = (_music.stream as AudioStreamBlipKitSong).get_timeline()
	_music.play()
	_playback = _music.get_stream_playback()


func _process(_delta: float) -> void:
	var now := _playback.get_heard_position()
	var falling: Array[Vector2] = []
	for note: Dictionary in _notes_around(now, Lanes.SECONDS_SHOWN):
		falling.append(Vector2(PITCHES.find(note.key), note.wait))
	_lanes.display(falling, fposmod(_timeline.get_beat_at(now), 1.0))
	%Tempo.text = "%d bpm" % _timeline.get_bpm_at(now)


func _unhandled_key_input(event: InputEvent) -> void:
	var lane := KEYS.find((event as InputEventKey).physical_keycode)
	if lane >= 0 and event.is_pressed() and not event.is_echo():
		judge(lane, _playback.get_heard_position())


func judge(lane: int, now: float) -> void:
	for note: Dictionary in _notes_around(now, WINDOW):
		if note.key == PITCHES[lane]:
			_last_hit = note.time
			streak += 1
			var word := "Perfect" if absf(note.wait) <= PERFECT else "Good"
			%Verdict.text = "%s (%+d ms), %d in a row" % [word, -1000.0 * note.wait, streak]
			return
	streak = 0
	%Verdict.text = "Miss"
	_playback.play_effect(miss_sound, ["lead"], -6.0)


## The lead's notes that are just past or at most [param ahead] seconds away, each with its wait.
func _notes_around(now: float, ahead: float) -> Array[Dictionary]:
	var song: AudioStreamBlipKitSong = _music.stream
	var loop_length := song.get_length() - song.get_loop_offset()
	var found: Array[Dictionary] = []
	# Near the end of the loop, the notes to come are those at its start.
	for time: float in [now, now - loop_length]:
		var earliest := 0.0 if time == now else song.get_loop_offset()
		for note: Dictionary in _timeline.get_notes(maxf(time - WINDOW, earliest), time + ahead):
			note.wait = note.time - time
			if note.part == "lead" and (note.time != _last_hit or note.wait > WINDOW):
				found.append(note)
	return found
