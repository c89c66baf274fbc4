## Clips whose sound tells the frame on which they play.
extends RefCounted

const RATE := 44100
const LEFT := Vector2(0.5, 0.0)
const RIGHT := Vector2(0.0, 0.5)
const BOTH := Vector2(0.25, 0.25)


## A WAV that holds one level.
static func steady(level: Vector2, frames: int, loops := false) -> AudioStreamWAV:
	var words := PackedInt32Array()
	words.resize(frames)
	words.fill(_word(level))
	return _wav(words, loops)


## A WAV whose right channel counts its frames in fours: see [method count_at].
static func counter(frames: int, loops := false) -> AudioStreamWAV:
	var words := PackedInt32Array()
	words.resize(frames)
	for i in frames:
		words[i] = (1 + (i >> 2)) << 16
	return _wav(words, loops)


## The frame of a [method counter], rounded down to a multiple of 4, that sounds at `index`.
static func count_at(frames: PackedVector2Array, index: int) -> int:
	return (roundi(frames[index].y * 32768.0) - 1) * 4


## Half a second of a rising tone, made with oggenc at 44100 Hz.
static func ogg() -> AudioStreamOggVorbis:
	return AudioStreamOggVorbis.load_from_file("res://tests/interactive/files/sweep.ogg")


## The same, made with LAME at 32000 Hz.
static func mp3() -> AudioStreamMP3:
	return AudioStreamMP3.load_from_file("res://tests/interactive/files/sweep.mp3")


static func song(source: String) -> AudioStreamBlipKitSong:
	var result := AudioStreamBlipKitSong.new()
	result.source = source
	return result


static func layered(streams: Array) -> AudioStreamSynchronized:
	var result := AudioStreamSynchronized.new()
	result.stream_count = streams.size()
	for i in streams.size():
		result.set_sync_stream(i, streams[i])
	return result


## Music of these streams, named "a", "b" and so on. With a `bpm`, all are in 4/4.
static func music(streams: Array, bpm := 0.0) -> AudioStreamBlipKitInteractive:
	var result := AudioStreamBlipKitInteractive.new()
	result.clip_count = streams.size()
	for i in streams.size():
		result.set_clip_name(i, char(97 + i))
		result.set_clip_stream(i, streams[i])
		if bpm > 0.0:
			result.set_clip_bpm(i, bpm)
			result.set_clip_bar_beats(i, 4)
	return result


## Gives all moves one rule: at `from_time`, to the start, without a fade.
static func cut(stream: AudioStream, from_time: int) -> void:
	stream.call("add_transition", -1, -1, from_time, 1, 0, 0.0)


static func advance(stream: AudioStream, clip: int, next: int) -> void:
	stream.call("set_clip_auto_advance", clip, 1)
	stream.call("set_clip_auto_advance_next_clip", clip, next)


static func play(stream: AudioStream, from := 0.0) -> AudioStreamPlayback:
	var playback := stream.instantiate_playback()
	playback.start(from)
	return playback


## The first frame from `from` on with sound in `channel`, or -1.
static func onset(frames: PackedVector2Array, channel := 1, from := 0) -> int:
	for i in range(from, frames.size()):
		if frames[i][channel] != 0.0:
			return i
	return -1


## The frame after the last with sound in `channel`.
static func offset(frames: PackedVector2Array, channel := 0) -> int:
	for i in range(frames.size(), 0, -1):
		if frames[i - 1][channel] != 0.0:
			return i
	return 0


## The largest difference between the frames that both have.
static func distance(a: PackedVector2Array, b: PackedVector2Array) -> float:
	var largest := 0.0
	for i in mini(a.size(), b.size()):
		largest = maxf(largest, a[i].distance_to(b[i]))
	return largest


static func _word(level: Vector2) -> int:
	return roundi(level.x * 32768.0) | roundi(level.y * 32768.0) << 16


static func _wav(words: PackedInt32Array, loops: bool) -> AudioStreamWAV:
	var wav := AudioStreamWAV.new()
	wav.format = AudioStreamWAV.FORMAT_16_BITS
	wav.stereo = true
	wav.mix_rate = RATE
	wav.data = words.to_byte_array()
	if loops:
		wav.loop_mode = AudioStreamWAV.LOOP_FORWARD
		wav.loop_end = words.size()
	return wav
