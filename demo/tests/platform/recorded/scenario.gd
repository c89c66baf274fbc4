extends "res://tests/suite.gd"
## The base of a test that `cargo xtask test-platform` runs twice: first on the platform, where it
## plays while PulseAudio is recorded, and then on this machine, where it judges that recording.

const Sound := preload("res://tests/sound.gd")
const Streams := preload("../streams.gd")
const RATE := 44100.0
## The period of the pilot tone, in frames.
const PERIOD := 100

var streams := Streams.new()

var _folder := OS.get_environment("BLIPKIT_RECORDING")


func test_scenario() -> void:
	if _folder.is_empty():
		check(AudioServer.get_driver_name() != "Dummy", "a real audio driver")
		await wait(1.0)
		await call("play")
		return
	var levels := FileAccess.get_file_as_bytes(_folder + "/sound.f32").to_float32_array()
	var frames := PackedVector2Array()
	frames.resize(levels.size() >> 1)
	for i in frames.size():
		frames[i] = Vector2(levels[2 * i], levels[2 * i + 1])
	call("judge", frames)


## The text of a file that came with the recording.
func recorded_text(file: String) -> String:
	return FileAccess.get_file_as_string(_folder.path_join(file))


## Puts a measurement into the task's output.
func figure(text: String) -> void:
	printerr("@figure ", text)


func wait(seconds: float) -> void:
	var end := Time.get_ticks_usec() + seconds * 1e6
	while Time.get_ticks_usec() < end:
		await tree.process_frame


func start(stream: AudioStream, bus := &"Master") -> AudioStreamPlayer:
	var player := AudioStreamPlayer.new()
	player.stream = stream
	player.bus = bus
	tree.root.add_child(player)
	player.play()
	return player


## Starts a steady tone in the left channel, on which [method gaps] listens.
func start_pilot() -> AudioStreamPlayer:
	var player := start(streams.make("track"))
	streams.tracks[-1].note += 12.0 * log(RATE / PERIOD / Streams.HERTZ) / log(2.0)
	streams.tracks[-1].panning = -1.0
	return player


## The times at which the pilot tone fails to repeat itself, be it for a single frame.
func gaps(frames: PackedVector2Array) -> Array[float]:
	var times: Array[float] = []
	var last := frames.size() - 1
	while last > 0 and absf(frames[last].x) < 0.01:
		last -= 1
	# The tone takes a moment to settle, and Godot fades it out.
	for i in range(Sound.onset(frames) + 4410, last - 4410):
		if absf(frames[i].x - frames[i - PERIOD].x) > 0.005:
			if times.is_empty() or i / RATE > times[-1] + 0.5:
				times.append(i / RATE)
	return times


## The first and the last frame of each sound between silences of a tenth of a second or more.
func sounds(frames: PackedVector2Array) -> Array[Vector2i]:
	var spans: Array[Vector2i] = []
	for i in frames.size():
		if frames[i].length() > 0.002:
			if spans.is_empty() or i > spans[-1].y + 4410:
				spans.append(Vector2i(i, i))
			spans[-1].y = i
	return spans
