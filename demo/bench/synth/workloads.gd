extends RefCounted
## Music for the benchmarks, in the API that BlipKit shares with godot-blipkit.

const PITCHED: Array[BlipKitTrack.Waveform] = [
	BlipKitTrack.WAVEFORM_SQUARE,
	BlipKitTrack.WAVEFORM_TRIANGLE,
	BlipKitTrack.WAVEFORM_SAWTOOTH,
	BlipKitTrack.WAVEFORM_SINE,
]

## For each workload, the number of tracks and what sets up each of them.
const ALL: Dictionary[String, Array] = {
	"tracks with vibrato and tremolo": [64, &"_wobbling"],
	"high triangles and sines": [16, &"_high"],
	"noise tracks": [16, &"_noise"],
	"samples": [16, &"_sample"],
	"voices on byte code": [4, &"_byte_code"],
	"fast arpeggios": [16, &"_arpeggio"],
	"portamentos over the whole range": [16, &"_portamento"],
	"custom waveforms": [16, &"_custom"],
	"duty sweeps": [16, &"_duty_sweep"],
	"silent tracks": [64, &"_silent"],
}

var stream := AudioStreamBlipKit.new()
var tracks: Array[BlipKitTrack] = []


func _init(workload: String) -> void:
	for number: int in ALL[workload][0]:
		var track := BlipKitTrack.new()
		track.master_volume = 0.02
		track.panning = sin(number) * 0.8
		track.attach(stream)
		tracks.append(track)
		call(ALL[workload][1], track, number)


## Breaks the cycles between the tracks and their callbacks.
func close() -> void:
	for track: BlipKitTrack in tracks:
		track.clear_dividers()


func _wobbling(track: BlipKitTrack, number: int) -> void:
	track.waveform = number % 5 as BlipKitTrack.Waveform
	track.note = 24 + number * 11 % 48
	track.set_vibrato(8 + number % 9, 0.4)
	track.set_tremolo(16 + number % 7, 0.5)


func _high(track: BlipKitTrack, number: int) -> void:
	track.waveform = PITCHED[(2 * number + 1) % 4]
	track.note = 64 + number


func _noise(track: BlipKitTrack, number: int) -> void:
	track.waveform = BlipKitTrack.WAVEFORM_NOISE
	track.note = 39 + 2 * number


func _sample(track: BlipKitTrack, number: int) -> void:
	var sample := BlipKitSample.new()
	sample.set_frames(range(10000).map(func(frame: int) -> float: return sin(frame * 0.09)))
	sample.repeat_mode = BlipKitSample.REPEAT_FORWARD
	track.sample = sample
	track.note = 41 + number


func _byte_code(track: BlipKitTrack, number: int) -> void:
	var assembler := BlipKitAssembler.new()
	assembler.put(BlipKitAssembler.OP_WAVEFORM, number)
	assembler.put(BlipKitAssembler.OP_INSTRUMENT, 0)
	assembler.put_label("loop")
	for interval: int in [0, 4, 7, 11, 9, 2, 5]:
		assembler.put(BlipKitAssembler.OP_ATTACK, [52, 28, 55, 40][number] + interval)
		assembler.put(BlipKitAssembler.OP_STEP, 1)
		assembler.put(BlipKitAssembler.OP_RELEASE)
	assembler.put(BlipKitAssembler.OP_JUMP, "loop")
	assembler.compile()
	var interpreter := BlipKitInterpreter.new()
	interpreter.set_instrument(0, BlipKitInstrument.create_with_adsr(2, 10, 0.5, 12))
	interpreter.load_byte_code(assembler.get_byte_code())
	track.add_divider(1, func() -> int: return interpreter.advance(track))


func _arpeggio(track: BlipKitTrack, number: int) -> void:
	track.waveform = PITCHED[number % 4]
	track.note = 30 + 2 * number
	track.set_arpeggio([0, 4, 7, 12])
	track.arpeggio_divider = 2


func _portamento(track: BlipKitTrack, number: int) -> void:
	track.waveform = PITCHED[number % 4]
	track.note = 0
	track.portamento = 200 + 5 * number
	var turn := func() -> int:
		track.note = 96 - track.note
		return 0
	track.add_divider(track.portamento, turn)


func _custom(track: BlipKitTrack, number: int) -> void:
	var level := func(step: int) -> float: return sin(step * step + number)
	track.custom_waveform = BlipKitWaveform.create_with_frames(range(4 * (number + 1)).map(level))
	track.note = 24 + number * 11 % 48


func _duty_sweep(track: BlipKitTrack, number: int) -> void:
	var instrument := BlipKitInstrument.new()
	instrument.set_envelope(BlipKitInstrument.ENVELOPE_DUTY_CYCLE, [15, 1], [28, 28], 0, 2)
	track.instrument = instrument
	track.note = 24 + 3 * number


func _silent(_track: BlipKitTrack, _number: int) -> void:
	pass
