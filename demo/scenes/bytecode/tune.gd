extends RefCounted
## The chime and the tune: for each part a track, and an interpreter that plays it.

const Composer := preload("composer.gd")
const Score := preload("score.gd")

## An eighth note, at 240 ticks a second: about 129 beats a minute.
const STEP_TICKS := 56
const BAR_STEPS := 8
## The bar of the chime, and once through the tune.
const SECONDS := 17 * BAR_STEPS * STEP_TICKS / 240.0

var stream := AudioStreamBlipKit.new()
var tracks: Dictionary[String, BlipKitTrack] = {}
var byte_code: Dictionary[String, BlipKitBytecode] = {}


func _init() -> void:
	var melody := Composer.compose(Score.MELODY, BAR_STEPS, true)
	var echo := Composer.compose(Score.MELODY, BAR_STEPS + 1, true)
	var harmony := Composer.compose(Score.HARMONY, BAR_STEPS, true)
	var bass := Composer.compose(Score.BASS, BAR_STEPS, true)
	var drums := Composer.compose(Score.DRUMS, BAR_STEPS, true)
	var chime := Composer.compose(Score.CHIME, 0, false)

	_add_part("Melody", melody, BlipKitTrack.WAVEFORM_SQUARE, "lead", 0.12, -0.1)
	_add_part("Echo", echo, BlipKitTrack.WAVEFORM_TRIANGLE, "lead", 0.05, 0.7)
	_add_part("Harmony", harmony, BlipKitTrack.WAVEFORM_SQUARE, "pluck", 0.08, -0.5)
	_add_part("Bass", bass, BlipKitTrack.WAVEFORM_TRIANGLE, "bass", 0.26, 0.0)
	_add_part("Drums", drums, BlipKitTrack.WAVEFORM_NOISE, "", 0.22, 0.1)
	_add_part("Chime", chime, BlipKitTrack.WAVEFORM_SINE, "bell", 0.35, 0.0)


func _add_part(
	part: String,
	code: BlipKitBytecode,
	waveform: BlipKitTrack.Waveform,
	instrument: String,
	level: float,
	panning: float
) -> void:
	var track := BlipKitTrack.create_with_waveform(waveform)
	track.master_volume = level
	track.panning = panning
	if instrument:
		track.instrument = load("res://instruments/%s.tres" % instrument)

	var interpreter := BlipKitInterpreter.new()
	interpreter.step_ticks = STEP_TICKS
	interpreter.load_byte_code(code)
	for slot: int in Composer.DrumKit.DRUMS.size():
		interpreter.set_instrument(slot, Composer.DrumKit.DRUMS.values()[slot].instrument)

	tracks[part] = track
	byte_code[part] = code
	# The divider names its track: holding it would make a cycle that is never freed.
	track.add_divider(1, _advance.bind(interpreter, part))
	track.attach(stream)


## Runs on the audio thread, and returns the ticks until it is to run again.
func _advance(interpreter: BlipKitInterpreter, part: String) -> int:
	var ticks := interpreter.advance(tracks[part])
	return ticks if ticks > 0 else -1
