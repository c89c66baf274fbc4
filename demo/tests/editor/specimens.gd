@tool
extends RefCounted
## Resources to inspect.

const SUNVOX := "res://scenes/sunvox/lantern_walk.sunvox"
const TUNE := """st:30
[instr:pluck; v:255:220:170:130:90:60:40:20:0]
[track:square:lead; i:pluck; xb; a:c4; s:2; a:e4; s:2; a:g4; s:4; a:a4; s:2; a:g4; s:6; x]
[track:triangle:bass; xb; a:c2; s:3; r; s:1; a:g1; s:2; r; s:10; x]
[track:noise:drums; i:pluck; xb; a:c6; s:4; x]
"""


static func song(source: String) -> AudioStreamBlipKitSong:
	var made := AudioStreamBlipKitSong.new()
	made.source = source
	return made


## One note, for ever, at 120 beats per minute.
static func drone(note: String) -> AudioStreamBlipKitSong:
	return song("st:30; [track:triangle:drone; xb; a:%s; s:16; x]" % note)


static func instrument() -> BlipKitInstrument:
	var made := BlipKitInstrument.create_with_adsr(8, 24, 0.5, 48)
	made.set_envelope(BlipKitInstrument.ENVELOPE_DUTY_CYCLE, [2, 2, 4, 4, 6, 8, 8, 4], [], 4, 3)
	return made


static func waveform() -> BlipKitWaveform:
	return BlipKitWaveform.create_with_frames(
		range(32).map(func(i): return sin(TAU * i / 32) + 0.4 * sin(TAU * i * 3 / 32)), true
	)


## Half a second at 440 Hz, dying away.
static func wav() -> AudioStreamWAV:
	var made := AudioStreamWAV.new()
	var data := PackedByteArray()
	data.resize(22050)
	for i in 11025:
		data.encode_s16(i * 2, roundi(30000 * sin(TAU * 440 * i / 22050) * exp(-i / 5000.0)))
	made.format = AudioStreamWAV.FORMAT_16_BITS
	made.mix_rate = 22050
	made.data = data
	return made


static func sample() -> BlipKitSample:
	var made := BlipKitSample.create_with_wav(wav())
	made.sustain_offset = 2205
	made.sustain_end = 6615
	return made


static func bytecode(notes := 4) -> BlipKitBytecode:
	var assembler := BlipKitAssembler.new()
	assembler.put_label("lead", true)
	assembler.put(BlipKitAssembler.OP_VOLUME, 0.5)
	assembler.put_label("again")
	for index in notes:
		assembler.put(BlipKitAssembler.OP_ATTACK, 48.0 + index)
		assembler.put(BlipKitAssembler.OP_TICK, 24)
	assembler.put(BlipKitAssembler.OP_JUMP, "again")
	assembler.put_label("rest", true)
	assembler.put(BlipKitAssembler.OP_RELEASE)
	assembler.compile()
	return assembler.get_byte_code()


static func bytecode_song() -> AudioStreamBlipKitSong:
	var made := AudioStreamBlipKitSong.new()
	made.bytecode = bytecode()
	made.add_part("melody", "lead", BlipKitTrack.WAVEFORM_TRIANGLE)
	made.add_part("echo")
	return made


## Music in which every kind of reference to a clip occurs.
static func music() -> AudioStreamBlipKitInteractive:
	var made := AudioStreamBlipKitInteractive.new()
	made.clip_count = 4
	for clip in 4:
		made.set_clip_name(clip, ["explore", "battle", "fill", "victory"][clip])
		made.set_clip_stream(clip, drone(["c3", "e3", "g3", "a3"][clip]))
	made.set_clip_bar_beats(2, 3)
	made.set_clip_auto_advance(3, AudioStreamBlipKitInteractive.AUTO_ADVANCE_ENABLED)
	made.set_clip_auto_advance_next_clip(3, 2)
	made.add_transition(0, 1, 2, 1, AudioStreamBlipKitInteractive.FADE_CROSS, 0.5)
	made.add_transition(1, 0, 3, 1, AudioStreamBlipKitInteractive.FADE_OUT, 1.0, true, 2)
	made.add_transition(2, 3, 1, 1, AudioStreamBlipKitInteractive.FADE_IN, 2.0)
	made.add_transition(
		AudioStreamBlipKitInteractive.CLIP_ANY,
		3,
		0,
		1,
		AudioStreamBlipKitInteractive.FADE_DISABLED,
		1.0
	)
	return made
