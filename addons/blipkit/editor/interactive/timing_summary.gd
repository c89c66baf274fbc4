@tool
extends "../widgets/notice.gd"
## Says which tempo, meter and markers a clip follows, and where its tempo comes from.

const MOST_MARKERS := 12


func display(music: AudioStreamBlipKitInteractive, clip: int) -> void:
	var timeline := music.get_effective_clip_timeline(clip)
	if timeline == null:
		var has_stream := music.get_clip_stream(clip) != null
		say("It has no tempo, so a switch on its beat or bar comes at once." if has_stream else "")
		return
	var bpm := _span(timeline.tempos, "bpm")
	var lines: PackedStringArray = ["%s BPM, %s." % [bpm, _origin(music, clip)]]
	if _has_bars(music, clip):
		lines[0] += " %s beats a bar." % _span(timeline.meters, "beats")
	var markers := timeline.get_markers()
	var listed := PackedStringArray()
	for marker: Dictionary in markers.slice(0, MOST_MARKERS):
		listed.append("%s at %s s" % [marker.name, _figure(marker.time)])
	if markers.size() > MOST_MARKERS:
		listed.append("and %d more" % (markers.size() - MOST_MARKERS))
	if listed:
		lines.append("Markers: %s." % ", ".join(listed))
	say("\n".join(lines))


func _origin(music: AudioStreamBlipKitInteractive, clip: int) -> String:
	if music.get_clip_bpm(clip) > 0.0:
		return "as set above"
	var timeline := music.get_clip_timeline(clip)
	if timeline and timeline.tempos:
		return "from the timeline"
	var plain := _alone(music, clip).get_effective_clip_timeline(0)
	return "from the stream" if plain else "by default"


## A recording may state a tempo and no meter, which its timeline cannot express.
func _has_bars(music: AudioStreamBlipKitInteractive, clip: int) -> bool:
	if music.get_clip_bar_beats(clip) > 0 or music.get_clip_timeline(clip):
		return true
	var stream := music.get_clip_stream(clip)
	return stream is AudioStreamSynchronized or (stream and _states_meter(stream))


func _states_meter(stream: AudioStream) -> bool:
	return stream.has_method(&"get_bar_beats") and stream.call(&"get_bar_beats") > 0


func _alone(music: AudioStreamBlipKitInteractive, clip: int) -> AudioStreamBlipKitInteractive:
	var alone := AudioStreamBlipKitInteractive.new()
	alone.set_clip_stream(0, music.get_clip_stream(clip))
	return alone


## The lowest and the highest value of a key, or the one value that it has.
func _span(entries: Array[Dictionary], key: String) -> String:
	var values := entries.map(func(entry: Dictionary) -> float: return entry[key])
	var ends: PackedStringArray = [_figure(values.min()), _figure(values.max())]
	return ends[0] if ends[0] == ends[1] else " to ".join(ends)


func _figure(value: float) -> String:
	return String.num(value, 2).trim_suffix(".0")
