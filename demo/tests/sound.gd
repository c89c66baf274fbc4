## Mixes streams and measures the result. Spectra and levels look at one channel, the left
## unless told otherwise.
extends RefCounted

const BLOCK := 512


## Plays `stream` from `from` seconds on, until `seconds` have passed or it ends.
static func render(stream: AudioStream, seconds: float, from := 0.0) -> PackedVector2Array:
	var playback := stream.instantiate_playback()
	playback.start(from)
	var frames := mix(playback, seconds)
	playback.stop()
	return frames


## The next `seconds` of a started playback, or less if it ends.
static func mix(playback: AudioStreamPlayback, seconds: float, pitch := 1.0) -> PackedVector2Array:
	var frames := PackedVector2Array()
	var wanted := roundi(seconds * AudioServer.get_mix_rate())
	while frames.size() < wanted:
		var count := mini(BLOCK, wanted - frames.size())
		var block := playback.mix_audio(pitch, count)
		frames.append_array(block)
		if block.size() < count:
			break
	return frames


## The frames between two times.
static func part(frames: PackedVector2Array, from: float, to: float) -> PackedVector2Array:
	var rate := AudioServer.get_mix_rate()
	return frames.slice(roundi(from * rate), roundi(to * rate))


## The largest magnitude in either channel; infinite if a frame is not finite.
static func peak(frames: PackedVector2Array) -> float:
	var largest := 0.0
	for frame in frames:
		if not frame.is_finite():
			return INF
		largest = maxf(largest, maxf(absf(frame.x), absf(frame.y)))
	return largest


## The root mean square.
static func level(frames: PackedVector2Array, channel := 0) -> float:
	var sum := 0.0
	for frame in frames:
		sum += frame[channel] * frame[channel]
	return sqrt(sum / maxi(frames.size(), 1))


## The amplitude of the partial at `hertz`.
static func amplitude(frames: PackedVector2Array, hertz: float, channel := 0) -> float:
	var step := TAU * hertz / AudioServer.get_mix_rate()
	var sum := Vector2.ZERO
	for i in frames.size():
		var window := 1.0 - cos(TAU * i / frames.size())
		sum += Vector2.from_angle(fmod(step * i, TAU)) * frames[i][channel] * window
	return 2.0 * sum.length() / maxi(frames.size(), 1)


## The frequency of a single tone, from its rises through the middle of its range; 0 if none.
static func hertz(frames: PackedVector2Array, channel := 0) -> float:
	var low := INF
	var high := -INF
	for frame in frames:
		low = minf(low, frame[channel])
		high = maxf(high, frame[channel])
	var middle := (low + high) / 2.0
	var rises: Array[float] = []
	var was_low := false
	for i in range(1, frames.size()):
		var value := frames[i][channel]
		if value < lerpf(low, high, 0.3):
			was_low = true
		elif was_low and value >= middle:
			was_low = false
			rises.append(i - 1 + inverse_lerp(frames[i - 1][channel], value, middle))
	if rises.size() < 2:
		return 0.0
	return AudioServer.get_mix_rate() * (rises.size() - 1) / (rises[-1] - rises[0])


## The note of a single tone on BlipKitTrack's scale, where 45 is 440 Hz.
static func note(frames: PackedVector2Array, channel := 0) -> float:
	return 45.0 + 12.0 * log(hertz(frames, channel) / 440.0) / log(2.0)


## The first frame louder than `threshold`, or -1.
static func onset(frames: PackedVector2Array, threshold := 0.01) -> int:
	for i in frames.size():
		if maxf(absf(frames[i].x), absf(frames[i].y)) > threshold:
			return i
	return -1
