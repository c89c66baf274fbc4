@tool
extends RefCounted
## Shapes to start a waveform from.

const NAMES: Array[String] = ["Sine", "Triangle", "Sawtooth", "Square", "Pulse", "Organ", "Random"]
const FRAMES := 32


static func frames(preset: String) -> PackedFloat32Array:
	var levels := PackedFloat32Array()
	for index: int in FRAMES:
		levels.append(snappedf(_level(preset, float(index) / FRAMES), 0.001))
	return levels


## The same shape in another number of frames.
static func stretched(levels: PackedFloat32Array, count: int) -> PackedFloat32Array:
	var result := PackedFloat32Array()
	for index: int in count:
		result.append(levels[floori((index + 0.5) * levels.size() / count)])
	return result


static func _level(preset: String, phase: float) -> float:
	var level := randf_range(-1.0, 1.0)
	match preset:
		"Sine":
			level = sin(TAU * phase)
		"Triangle":
			level = pingpong(4.0 * phase + 1.0, 2.0) - 1.0
		"Sawtooth":
			level = 1.0 - 2.0 * phase * FRAMES / (FRAMES - 1)
		"Square":
			level = 1.0 if phase < 0.5 else -1.0
		"Pulse":
			level = 1.0 if phase < 0.125 else -1.0
		"Organ":
			level = 0.44 * (sin(TAU * phase) + sin(2.0 * TAU * phase) + sin(4.0 * TAU * phase))
	return level
