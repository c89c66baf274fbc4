extends "res://tests/suite.gd"
## What the SunVox tests share: a fresh offline engine, and songs built through its API.

const Sound := preload("res://tests/sound.gd")

const RATE := 44100
## Seconds and frames of a line at SunVox's default tempo.
const LINE := 0.12
const LINE_FRAMES := 5292
## Notes, with 440 Hz and 880 Hz on a Generator that is set to a sine.
const A4 := 58
const A5 := 70
## A Generator's controllers, and one of its waveforms.
const VOLUME := 0
const WAVEFORM := 1
const PANNING := 2
const SINE := 5
const FLOATS := (
	Sunvox.SV_INIT_FLAG_NO_DEBUG_OUTPUT
	| Sunvox.SV_INIT_FLAG_USER_AUDIO_CALLBACK
	| Sunvox.SV_INIT_FLAG_AUDIO_FLOAT32
)

var sv: SunvoxEngine = SunvoxCallback


## Restarts `engine` with one sine Generator in slot 0, and returns that module.
## `notes` maps lines to notes, and `effects` maps lines to an effect and its value.
func compose(notes := {0: A4}, lines := 8, effects := {}, engine: SunvoxEngine = sv) -> int:
	engine.init("", RATE, 2, FLOATS)
	engine.open_slot(0)
	var tone := engine.new_module(0, "Generator", "Tone", 100, -200, 0)
	engine.connect_module(0, tone, 0)
	engine.set_module_ctl_value(0, tone, WAVEFORM, SINE)
	engine.volume(0, 256)
	engine.set_song_name(0, "Test tune")
	engine.set_pattern_size(0, 0, 2, lines)
	for line: int in notes:
		engine.set_pattern_event(0, 0, 0, line, notes[line], 0, tone, 0, 0, 0)
	for line: int in effects:
		engine.set_pattern_event(0, 0, 1, line, 0, 0, -1, 0, effects[line][0], effects[line][1])
	return tone


## The song that [method compose] builds, as a stream.
func stream_of(notes := {0: A4}, lines := 8, effects := {}) -> AudioStreamSunVox:
	compose(notes, lines, effects)
	return AudioStreamSunVox.load_from_buffer(sv.save_to_memory(0))


## The next `seconds` of an engine that renders floats.
func listen(seconds: float, engine: SunvoxEngine = sv) -> PackedVector2Array:
	var bytes := engine.audio_callback(roundi(seconds * RATE), 0, engine.get_ticks())
	var levels := bytes.to_float32_array()
	var frames := PackedVector2Array()
	for i in range(0, levels.size(), 2):
		frames.append(Vector2(levels[i], levels[i + 1]))
	return frames


## Checks the pitch of a tone, leaving out its start.
func check_tone(frames: PackedVector2Array, hertz: float, what := "") -> void:
	check_near(Sound.hertz(frames.slice(frames.size() >> 2)), hertz, hertz * 0.01, what)


## Checks that a call, which is made here, logs an error with `text` and gives a failure's value.
func check_refused(call: Callable, text: String) -> void:
	expect_error(text)
	var result: Variant = call.call()
	match typeof(result):
		TYPE_INT, TYPE_FLOAT:
			check_eq(result, -1, text)
		TYPE_BOOL, TYPE_NIL, TYPE_OBJECT:
			check(not result, text)
		_:
			check(result.is_empty(), text)


## Waits for `condition`, and fails after ten seconds.
func wait_for(condition: Callable, what: String) -> void:
	var deadline := Time.get_ticks_msec() + 10000
	while not condition.call() and Time.get_ticks_msec() < deadline:
		await tree.process_frame
	check(Time.get_ticks_msec() < deadline, what)
