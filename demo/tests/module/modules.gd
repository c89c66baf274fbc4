## Builds small MOD files, whose one sample is a sine.
extends RefCounted

## The pitch of the period 428.
const MIDDLE_C := 3546895.0 / 428.0 / 16.0
const ROW := 0.12


## Each pattern maps `Vector2i(row, channel)` to a period and an effect with its parameter.
static func bytes_of(patterns: Array, orders: Array = [0]) -> PackedByteArray:
	var bytes := PackedByteArray()
	bytes.resize(1084 + 1024 * patterns.size())
	_put(bytes, 0, "Little Tune".to_ascii_buffer())
	_put(bytes, 20, "sine".to_ascii_buffer())
	_put(bytes, 42, [0, 8, 0, 64, 0, 0, 0, 8])
	_put(bytes, 950, [orders.size(), 127] + orders)
	_put(bytes, 1080, "M.K.".to_ascii_buffer())
	for index in patterns.size():
		for place: Vector2i in patterns[index]:
			var period: int = patterns[index][place][0]
			var effect: int = patterns[index][place][1]
			var cell := [period >> 8, period & 255, signi(period) << 4 | effect >> 8, effect & 255]
			_put(bytes, 1084 + 1024 * index + 16 * place.x + 4 * place.y, cell)
	for point in 16:
		bytes.append(roundi(127.0 * sin(TAU * point / 16.0)) & 255)
	return bytes


## A bar of middle C on the left, then a looping bar with the octave above on the right as well.
## A second subsong holds the octave below.
static func little_tune() -> PackedByteArray:
	var intro := {Vector2i(0, 0): [428, 0], Vector2i(15, 3): [0, 0xD00]}
	var repeated := {Vector2i(0, 1): [214, 0], Vector2i(15, 3): [0, 0xB01]}
	var other := {Vector2i(0, 0): [856, 0], Vector2i(7, 3): [0, 0xB02]}
	return bytes_of([intro, repeated, other], [0, 1, 2])


static func _put(bytes: PackedByteArray, at: int, field: PackedByteArray) -> void:
	for index in field.size():
		bytes[at + index] = field[index]
