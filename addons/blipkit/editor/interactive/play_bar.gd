@tool
extends HBoxContainer
## Starts and stops interactive music, and shows its bar, its beat and the switch that waits.

## Either clip may be -1.
signal progressed(current: int, pending: int)

const Caption := preload("../widgets/caption.gd")
const Clips := preload("clips.gd")
const IconButton := preload("../widgets/icon_button.gd")
const Preview := preload("../preview.gd")

const MOST_LIGHTS := 8

var status := Caption.new()

var _preview: Preview
var _music: AudioStreamBlipKitInteractive
var _toggle := IconButton.new(&"Play", "Play from the initial clip, or stop.")
var _lights := Control.new()
## The beat of the bar that is lit, and how many there are.
var _beats := Vector2i(-1, 0)
## What each clip follows, kept until the next edit.
var _timelines: Dictionary[int, BlipKitTimeline] = {}


func _init(preview: Preview) -> void:
	_preview = preview
	_music = preview.resource as AudioStreamBlipKitInteractive
	_toggle.pressed.connect(_on_toggle_pressed)
	_lights.draw.connect(_draw_lights)
	for child: Control in [_toggle, status, _lights]:
		add_child(child)


func _process(_delta: float) -> void:
	var playback := _playback()
	var current := playback.get_current_clip_index() if playback else -1
	var pending := playback.get_pending_clip_index() if playback else -1
	var icon := &"Stop" if playback else &"Play"
	if _toggle.icon_name != icon:
		_toggle.icon_name = icon
	_toggle.disabled = not playback and not _can_start()
	status.text = _describe(playback, current, pending) if current >= 0 else "Stopped"
	_light(_beat_in_bar(playback, current) if current >= 0 else Vector2i(-1, 0))
	progressed.emit(current, pending)


func refresh() -> void:
	_timelines.clear()


## Moves to a clip by its transition. If nothing plays, the music starts first.
func switch_to(clip: int) -> void:
	if _playback() == null:
		_start()
		if clip == _music.initial_clip:
			return
	if _playback():
		_playback().switch_to_clip(clip)


## Plays [param stream] over the music. If nothing plays, the music starts first.
func play_stinger(stream: AudioStream, from_time: int) -> void:
	if _playback() == null and _can_start():
		_start()
	if _playback():
		_playback().play_stinger(stream, from_time)


func _playback() -> AudioStreamPlaybackBlipKitInteractive:
	if not _preview.playing:
		return null
	return _preview.get_stream_playback() as AudioStreamPlaybackBlipKitInteractive


func _can_start() -> bool:
	return _music.clip_count > 0 and _music.get_clip_stream(_music.initial_clip) != null


func _start() -> void:
	_preview.stream = _music
	_preview.play()


func _describe(
	playback: AudioStreamPlaybackBlipKitInteractive, current: int, pending: int
) -> String:
	var wait := playback.get_time_to_switch()
	if pending >= 0 and wait >= 0.0:
		return "%.1f s to %s" % [wait, Clips.title(_music, pending)]
	var bar := playback.get_current_bar()
	return Clips.title(_music, current) + (", bar %d" % (bar + 1) if bar >= 0 else "")


## The beat to light, and how many lights there are.
func _beat_in_bar(playback: AudioStreamPlaybackBlipKitInteractive, clip: int) -> Vector2i:
	if clip not in _timelines:
		_timelines[clip] = _music.get_effective_clip_timeline(clip)
	var timeline := _timelines[clip]
	var beat := playback.get_beat()
	if timeline == null or beat < 0:
		return Vector2i(-1, 0)
	var start := timeline.get_time_of_bar(maxi(playback.get_bar(), 0))
	var count := ceili(timeline.get_bar_beats_at(start))
	# Without bars that fit, two lights take turns.
	if playback.get_bar() < 0 or count < 2 or count > MOST_LIGHTS:
		return Vector2i(beat % 2, 2)
	return Vector2i(clampi(beat - floori(timeline.get_beat_at(start)), 0, count - 1), count)


func _light(beats: Vector2i) -> void:
	if beats != _beats:
		_beats = beats
		_lights.custom_minimum_size.x = beats.y * 13 * EditorInterface.get_editor_scale()
		_lights.queue_redraw()


func _draw_lights() -> void:
	for index: int in _beats.y:
		var pitch := _lights.size.x / _beats.y
		var color := get_theme_color(&"accent_color", &"Editor")
		color.a = 1.0 if index == _beats.x else 0.2
		var center := Vector2((index + 0.5) * pitch, _lights.size.y / 2.0)
		_lights.draw_circle(center, pitch * 0.35, color, true, -1.0, true)


func _on_toggle_pressed() -> void:
	if _preview.playing:
		_preview.stop()
	else:
		_start()
