@tool
extends RefCounted
## A working copy of one envelope. Every edit leaves it in a state that an instrument accepts.

## The default of [member BlipKitTrack.instrument_divider], which paces values without ticks.
const TICKS_PER_STEP := 4

var values := PackedFloat32Array()
## The ticks to reach each value. An envelope of steps has none.
var ticks := PackedInt32Array()
## The first value that is sustained, and the first that is not.
var sustain := Vector2i.ZERO


## [param stored] is the value of one of the instrument's [code]envelope/*[/code] properties.
func _init(stored := []) -> void:
	if not stored.is_empty():
		ticks = PackedInt32Array(stored[0])
		values = PackedFloat32Array(stored[1])
		sustain = Vector2i(stored[2], stored[2] + stored[3])


func to_stored() -> Array:
	if values.is_empty():
		return []
	return [ticks.duplicate(), values.duplicate(), sustain.x, sustain.y - sustain.x]


func has_ramps() -> bool:
	return not ticks.is_empty()


func set_ramps(enabled: bool) -> void:
	if enabled != has_ramps():
		ticks.resize(values.size() if enabled else 0)
		ticks.fill(TICKS_PER_STEP)
		_mend()


func set_ticks(index: int, count: int) -> void:
	ticks[index] = maxi(count, 0)
	_mend()


## An empty range means that nothing is sustained.
func set_sustain(from: int, to: int) -> void:
	sustain = Vector2i(from, to) if to > from else Vector2i.ONE * values.size()
	_mend()


## Adds a value before [param index]. It takes [param count] of the ticks of the ramp it divides.
func insert(index: int, value: float, count: int) -> void:
	if has_ramps():
		if index < ticks.size():
			ticks[index] = maxi(ticks[index] - count, 0)
		ticks.insert(index, count)
	var was_unsustained := sustain.x == values.size()
	values.insert(index, value)
	sustain += Vector2i(int(index < sustain.x), int(index < sustain.y))
	if was_unsustained:
		sustain = Vector2i.ONE * values.size()
	_mend()


## Removes a value. Those after it keep their time.
func remove(index: int) -> void:
	if has_ramps():
		if index + 1 < ticks.size():
			ticks[index + 1] += ticks[index]
		ticks.remove_at(index)
	values.remove_at(index)
	sustain -= Vector2i(int(index < sustain.x), int(index < sustain.y))
	_mend()


## Drops values from the end, or repeats the last.
func resize(count: int) -> void:
	while values.size() > maxi(count, 1):
		remove(values.size() - 1)
	while values.size() < count:
		insert(values.size(), values[-1], TICKS_PER_STEP)


## A sustain range of ramps must take time.
func _mend() -> void:
	sustain = sustain.clampi(0, values.size())
	if not has_ramps():
		return
	if sustain.x == sustain.y:
		sustain = Vector2i.ONE * values.size()
	elif ticks.slice(sustain.x, sustain.y).count(0) == sustain.y - sustain.x:
		ticks[sustain.y - 1] = 1
