@tool
extends RefCounted
## What the panel's parts need to know about the clips of a stream.

const ANY := AudioStreamBlipKitInteractive.CLIP_ANY
const MOST := 63
const SETTINGS: Array[String] = [
	"name",
	"stream",
	"auto_advance",
	"next_clip",
	"bpm",
	"bar_beats",
	"beat_count",
	"pickup_beats",
	"timeline",
]
## The names of the values of [enum AudioStreamBlipKitInteractive.TransitionFromTime].
const FROM_TIMES: PackedStringArray = [
	"Immediate", "Next Beat", "Next Bar", "Clip End", "Next Marker"
]


static func title(music: AudioStreamBlipKitInteractive, clip: int) -> String:
	if clip == ANY:
		return "Any"
	var clip_name := String(music.get_clip_name(clip))
	return clip_name if clip_name else "Clip %d" % clip


static func titles(music: AudioStreamBlipKitInteractive) -> PackedStringArray:
	var names := PackedStringArray()
	for clip: int in music.clip_count:
		names.append(title(music, clip))
	return names


## The names of a clip's markers, each once. For [constant ANY], those of all clips.
static func marker_names(music: AudioStreamBlipKitInteractive, clip: int) -> PackedStringArray:
	var names := {}
	for index: int in range(music.clip_count) if clip == ANY else [clip]:
		var timeline := music.get_effective_clip_timeline(index)
		for marker: Dictionary in timeline.get_markers() if timeline else []:
			names[marker.name] = true
	return PackedStringArray(names.keys())


static func property(clip: int, setting: String) -> String:
	return "clip_%d/%s" % [clip, setting]


## The transitions in their stored form, by their two clips.
static func rules(music: AudioStreamBlipKitInteractive) -> Dictionary:
	return music.get(&"_transitions")


## The key of the rule in [param all_rules] that a move follows, or null for the default.
static func rule_key(all_rules: Dictionary, route: Vector2i) -> Variant:
	for key: Vector2i in [
		route, Vector2i(route.x, ANY), Vector2i(ANY, route.y), Vector2i(ANY, ANY)
	]:
		if key in all_rules:
			return key
	return null


## The rule that a move follows, with every optional key.
static func rule(all_rules: Dictionary, route: Vector2i) -> Dictionary:
	var default := {
		"from_time": AudioStreamBlipKitInteractive.TRANSITION_FROM_TIME_NEXT_BEAT,
		"to_time": AudioStreamBlipKitInteractive.TRANSITION_TO_TIME_START,
		"fade_mode": AudioStreamBlipKitInteractive.FADE_AUTOMATIC,
		"fade_beats": 1.0,
		"fade_unit": AudioStreamBlipKitInteractive.FADE_UNIT_BEATS,
		"fade_curve": AudioStreamBlipKitInteractive.FADE_CURVE_LINEAR,
		"overlap_end": false,
		"use_filler_clip": false,
		"filler_clip": -1,
		"hold_previous": false,
		"from_marker": "",
		"to_marker": "",
	}
	return default.merged(all_rules.get(rule_key(all_rules, route), {}), true)
