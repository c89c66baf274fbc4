## Records the master bus, on which players mix in real time, for as long as it exists.
extends RefCounted

const Sound := preload("res://tests/sound.gd")

var _capture := AudioEffectCapture.new()
var _tree: SceneTree = Engine.get_main_loop()


func _init() -> void:
	_capture.buffer_length = 10.0
	AudioServer.add_bus_effect(0, _capture)


func _notification(what: int) -> void:
	if what == NOTIFICATION_PREDELETE:
		for index in range(AudioServer.get_bus_effect_count(0) - 1, -1, -1):
			if AudioServer.get_bus_effect(0, index) == _capture:
				AudioServer.remove_bus_effect(0, index)


## The next `seconds` of sound.
func record(seconds: float) -> PackedVector2Array:
	_capture.clear_buffer()
	var count := roundi(seconds * AudioServer.get_mix_rate())
	while _capture.get_frames_available() < count:
		await _tree.process_frame
	return _capture.get_buffer(count)


## Calls `action`, and returns the first `seconds` from where a sound begins. That is empty if
## none does within `patience` seconds.
func sound_of(action: Callable, seconds: float, patience := 3.0) -> PackedVector2Array:
	_capture.clear_buffer()
	action.call()
	var rate := AudioServer.get_mix_rate()
	var frames := PackedVector2Array()
	var heard := 0
	while frames.size() < seconds * rate and (frames or heard < patience * rate):
		await _tree.process_frame
		var block := _capture.get_buffer(_capture.get_frames_available())
		heard += block.size()
		var start := 0 if frames else Sound.onset(block)
		if start >= 0:
			frames.append_array(block.slice(start))
	return frames.slice(0, roundi(seconds * rate))


## Whether the bus falls silent within `patience` seconds.
func falls_silent(patience := 3.0) -> bool:
	for attempt in ceili(patience / 0.05):
		if Sound.peak(await record(0.05)) < 0.002:
			return true
	return false
