@tool
extends RefCounted
## What the panel's parts need to know about the clips of a stream.

const ANY := AudioStreamBlipKitInteractive.CLIP_ANY
const MOST := 63
const SETTINGS: Array[String] = [
	"name", "stream", "auto_advance", "next_clip", "bpm", "bar_beats", "beat_count"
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
	}
	return default.merged(all_rules.get(rule_key(all_rules, route), {}), true)
