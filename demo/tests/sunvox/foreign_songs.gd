extends RefCounted
## The smallest songs of other programs, each of one long note.

const CYCLE := 32


## The sample's loop runs past its end, as in many real files.
static func mod() -> PackedByteArray:
	var file := PackedByteArray()
	file.resize(1084 + 1024)
	_put(file, 42, "0010 00 40 0000 0011")
	file[950] = 1
	_put(file, 1080, "4d2e4b2e 01ac1000")
	for frame in CYCLE:
		file.append(_sine(frame) & 255)
	return file


static func xm() -> PackedByteArray:
	var file := "Extended Module: ".to_ascii_buffer()
	file.resize(336)
	_put(file, 58, "0401 14010000 0100 0000 0100 0100 0100 0100 0600 7d00")
	file.append_array("090000000004000600833101808080".hex_decode())
	var instrument := PackedByteArray()
	instrument.resize(263 + 40)
	_put(instrument, 0, "07010000")
	_put(instrument, 27, "0100 28000000")
	_put(instrument, 263, "20000000 00000000 20000000 40 00 01 80")
	for frame in CYCLE:
		instrument.append((_sine(frame) - (_sine(frame - 1) if frame > 0 else 0)) & 255)
	return file + instrument


## The note's end goes on with the running status after a marker.
static func midi() -> PackedByteArray:
	var file := PackedByteArray()
	file.resize(38)
	_put(file, 0, "4d546864 00000006 0000 0001 0060 4d54726b 00000010")
	_put(file, 22, "00 904564 00 ff060141 60 4500 00 ff2f00")
	return file


static func _sine(frame: int) -> int:
	return roundi(100.0 * sin(TAU * frame / CYCLE))


static func _put(file: PackedByteArray, offset: int, digits: String) -> void:
	var bytes := digits.replace(" ", "").hex_decode()
	for index in bytes.size():
		file[offset + index] = bytes[index]
