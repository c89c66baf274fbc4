## Writes MIDI files and a SoundFont.
extends RefCounted

## The program whose chip voice is a steady square.
const SQUARE := 80


## A file of type 1. At the first tempo, a tick is a millisecond.
static func midi(tracks: Array) -> PackedByteArray:
	var bytes := "MThd".to_ascii_buffer()
	bytes.append_array([0, 0, 0, 6, 0, 1, 0, tracks.size(), 500 >> 8, 500 & 0xff])
	for events in tracks:
		var data := _track(events)
		var size := _numbers(4, [data.size()])
		size.reverse()
		bytes += "MTrk".to_ascii_buffer() + size + data
	return bytes


## An event is its tick, followed by its bytes.
static func text(tick: int, kind: int, words: String) -> Array:
	var letters := Array(words.to_utf8_buffer())
	return [tick, 0xff, kind, letters.size()] + letters


static func tempo(tick: int, bpm: float) -> Array:
	var length := roundi(60e6 / bpm)
	return [tick, 0xff, 0x51, 3, length >> 16, length >> 8 & 0xff, length & 0xff]


## A named track with one note.
static func part(title: String, channel: int, key: int, from: int, to: int) -> Array:
	return [
		text(0, 3, title),
		[0, 0xc0 | channel, SQUARE],
		[from, 0x90 | channel, key, 127],
		[to, 0x80 | channel, key, 0],
	]


## A second of 440 Hz, and then one of 220 Hz in another part.
static func duet() -> PackedByteArray:
	var markers := [text(1000, 6, "answer")]
	return midi([markers, part("lead", 0, 69, 0, 1000), part("bass", 1, 57, 1000, 2000)])


## A font whose one preset is a sine, an octave above each key, with a send to the reverb.
static func soundfont() -> PackedByteArray:
	var title := "Sine".to_ascii_buffer()
	title.resize(20)
	var sine := range(96).map(func(index): return roundi(30000 * sin(TAU * index / 32)))
	var sample := title + _numbers(4, [0, 96, 32, 64, 32 * 880]) + _numbers(2, [69, 0, 1])
	var preset := func(bag): return title + _numbers(2, [0, 0, bag]) + _numbers(4, [0, 0, 0])
	var tables := {
		phdr = preset.call(0) + preset.call(1),
		pbag = _numbers(2, [0, 0, 1, 0]),
		pmod = _numbers(2, [0, 0, 0, 0, 0]),
		pgen = _numbers(2, [41, 0, 0, 0]),
		inst = title + _numbers(2, [0]) + title + _numbers(2, [1]),
		ibag = _numbers(2, [0, 0, 3, 0]),
		imod = _numbers(2, [0, 0, 0, 0, 0]),
		igen = _numbers(2, [16, 100, 54, 1, 53, 0, 0, 0]),
		shdr = sample + sample,
	}
	var lists := (
		_list("INFO", {ifil = _numbers(2, [2, 1])})
		+ _list("sdta", {smpl = _numbers(2, sine)})
		+ _list("pdta", tables)
	)
	return _chunk("RIFF", "sfbk".to_ascii_buffer() + lists)


static func _track(events: Array) -> PackedByteArray:
	var bytes := PackedByteArray()
	var now := 0
	for event in events:
		var delay: int = event[0] - now
		now = event[0]
		bytes.append_array([0x80 | delay >> 14, 0x80 | delay >> 7 & 0x7f, delay & 0x7f])
		bytes.append_array(event.slice(1))
	return bytes + PackedByteArray([0, 0xff, 0x2f, 0])


static func _numbers(width: int, numbers: Array) -> PackedByteArray:
	var bytes := PackedByteArray()
	for number in numbers:
		bytes += PackedInt32Array([number]).to_byte_array().slice(0, width)
	return bytes


static func _chunk(id: String, data: PackedByteArray) -> PackedByteArray:
	return id.to_ascii_buffer() + _numbers(4, [data.size()]) + data


static func _list(kind: String, chunks: Dictionary) -> PackedByteArray:
	var data := kind.to_ascii_buffer()
	for id in chunks:
		data += _chunk(id, chunks[id])
	return _chunk("LIST", data)
