extends Control
## Moves between three pieces of music as a game would, and shows where the music stands.

const EXPLORE := 0

@export var stinger: AudioStream

var _playback: AudioStreamPlaybackBlipKitInteractive

@onready var _player: AudioStreamPlayer = $Music
@onready var _music: AudioStreamBlipKitInteractive = _player.stream


func _ready() -> void:
	_player.play()
	_playback = _player.get_stream_playback()
	_playback.beat.connect(_on_beat)
	_playback.clip_started.connect(_on_clip_started)
	_on_drums_toggled(false, 0.0)


func _process(_delta: float) -> void:
	var next := _playback.get_pending_clip_index()
	var seconds := _playback.get_time_to_switch()
	%Cancel.disabled = next < 0
	%Next.text = "Nothing" if seconds < 0.0 else "%s; a change in %.1f s" % [_title(next), seconds]


func _title(clip: int) -> String:
	return _music.get_clip_name(clip).capitalize()


func _on_clip_pressed(clip_name: StringName) -> void:
	_playback.switch_to_clip_by_name(clip_name)


func _on_cancel_pressed() -> void:
	_playback.cancel_switch()


func _on_stinger_pressed() -> void:
	_playback.play_stinger(stinger)


func _on_drums_toggled(is_on: bool, fade_time: float = 1.0) -> void:
	var song: AudioStreamBlipKitSongPlayback = _playback.get_clip_playback(EXPLORE)
	song.set_part_volume("drums", float(is_on), fade_time)


func _on_clip_started(clip: int) -> void:
	%Clip.text = _title(clip)


func _on_beat(beat: int) -> void:
	%Bar.text = "Bar %d" % (_playback.get_current_bar() + 1)
	for lamp: ColorRect in %Lamps.get_children():
		lamp.color.a = 1.0 if lamp.get_index() == beat % %Lamps.get_child_count() else 0.15
