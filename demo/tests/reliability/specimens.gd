## One resource of each stored kind, each with values that are not the defaults.
extends RefCounted

const FormatSpecimens := preload("format_specimens.gd")
const Sound := preload("res://tests/sound.gd")
const SunvoxSongs := preload("res://tests/sunvox/base.gd")

const FIXTURES := "res://tests/reliability/fixtures"


## New resources, by the name of their fixture.
static func all() -> Dictionary:
	var made := {
		waveform = waveform(),
		instrument = instrument(),
		sample = sample(),
		fm_patch = fm_patch(),
		bytecode = bytecode(),
		live_stream = live_stream(),
		text_song = text_song(),
		bytecode_song = bytecode_song(),
		sound_effect = sound_effect(),
		sfxr = sfxr(),
		interactive = interactive(),
		sunvox = sunvox(),
	}
	return made.merged(FormatSpecimens.all())


## Two cycles, so an octave up.
static func waveform() -> BlipKitWaveform:
	return BlipKitWaveform.create_with_frames([1.0, 0.5, -1.0, -0.5, 1.0, 0.5, -1.0, -0.5])


## An octave down.
static func instrument() -> BlipKitInstrument:
	var made := BlipKitInstrument.create_with_adsr(1, 2, 0.5, 8)
	made.set_envelope(BlipKitInstrument.ENVELOPE_PITCH, [0.0, -12.0], [], 1, 1)
	made.set_envelope(BlipKitInstrument.ENVELOPE_PANNING, [-0.5], [], 0, 1)
	made.set_envelope(BlipKitInstrument.ENVELOPE_DUTY_CYCLE, [8.0], [], 0, 1)
	return made


## An octave up, with a little vibrato and one modulator.
static func fm_patch() -> BlipKitFMPatch:
	var made := BlipKitFMPatch.new()
	made.algorithm = 4
	made.feedback = 3
	made.lfo_rate = 205
	made.lfo_vibrato_depth = 8
	made.lfo_vibrato_sensitivity = 1
	made.operator_3_total_level = 60
	made.operator_3_multiple = 2
	made.operator_4_multiple = 2
	return made


## A loop of 500 Hz.
static func sample() -> BlipKitSample:
	var made := BlipKitSample.new()
	made.set_frames(range(60).map(func(index): return sin(TAU * index / 20.0)))
	made.mix_rate = 10000
	made.sustain_offset = 20
	made.sustain_end = 40
	made.repeat_mode = BlipKitSample.REPEAT_FORWARD
	made.interpolation = BlipKitSample.INTERPOLATION_SMOOTH
	return made


## Loops 880 Hz from the label "tune" on, with the instrument and the waveform of slot 1.
static func bytecode() -> BlipKitBytecode:
	var assembler := BlipKitAssembler.new()
	assembler.put_label("tune", true)
	assembler.put(BlipKitAssembler.OP_CUSTOM_WAVEFORM, 1)
	assembler.put(BlipKitAssembler.OP_INSTRUMENT, 1)
	assembler.put(BlipKitAssembler.OP_ATTACK, 57.0)
	assembler.put(BlipKitAssembler.OP_STEP, 8)
	assembler.put(BlipKitAssembler.OP_JUMP, "tune")
	assembler.compile()
	return assembler.get_byte_code()


static func live_stream() -> AudioStreamBlipKit:
	var made := AudioStreamBlipKit.new()
	made.clock_rate = 120
	return made


## The sample of 441 Hz from a file.
static func text_song() -> AudioStreamBlipKitSong:
	var made := AudioStreamBlipKitSong.new()
	made.sample_files = {
		"hum.wav": FileAccess.get_file_as_bytes("res://tests/export/hum.blip/hum.wav")
	}
	made.source = "[samp:hum; load:wav:hum.wav; dr:rep]\n[track:sample; d:hum; a:c4; s:4]\n"
	made.loop = true
	made.bpm = 90.0
	made.bar_beats = 3
	made.beat_count = 6
	return made


## The octaves of its waveform and its instrument cancel out.
static func bytecode_song() -> AudioStreamBlipKitSong:
	var made := AudioStreamBlipKitSong.new()
	made.bytecode = bytecode()
	made.add_part("lead", "tune", BlipKitTrack.WAVEFORM_TRIANGLE)
	made.set_instrument(1, instrument())
	made.set_waveform(1, waveform())
	made.set_sample(1, sample())
	made.step_ticks = 12
	made.clock_rate = 120
	return made


static func sound_effect() -> BlipKitSoundEffect:
	var made := BlipKitSoundEffect.new()
	made.kind = BlipKitSoundEffect.KIND_JUMP
	made.seed = 7
	made.pitch = 2.0
	made.length_scale = 2.0
	made.sweep_scale = 0.5
	made.vibrato = 0.25
	made.volume = 0.5
	return made


## Begins with the text song.
static func interactive() -> AudioStreamBlipKitInteractive:
	var made := AudioStreamBlipKitInteractive.new()
	made.clip_count = 3
	for clip in 3:
		made.set_clip_name(clip, ["calm", "tense", "fill"][clip])
		made.set_clip_stream(clip, text_song() if clip == 1 else bytecode_song())
	made.initial_clip = 1
	made.set_clip_bpm(0, 100.0)
	made.set_clip_bar_beats(0, 2)
	made.set_clip_beat_count(0, 4)
	made.set_clip_auto_advance(2, made.AUTO_ADVANCE_ENABLED)
	made.set_clip_auto_advance_next_clip(2, 1)
	var from := made.TRANSITION_FROM_TIME_NEXT_BAR
	made.add_transition(1, 0, from, made.TRANSITION_TO_TIME_START, made.FADE_CROSS, 2, true, 2, true)
	made.set_transition_fade_curve(1, 0, 1)
	made.set_transition_fade_unit(1, 0, 1)
	made.set_transition_overlap_end(1, 0, true)
	return made


## 441 Hz.
static func sfxr() -> AudioStreamBlipKitSfxr:
	var made := AudioStreamBlipKitSfxr.new()
	made.wave_type = AudioStreamBlipKitSfxr.WAVE_SINE
	made.flavor = AudioStreamBlipKitSfxr.FLAVOR_SFXR
	made.base_freq = 0.352
	made.env_sustain = 0.5
	made.env_punch = 0.25
	made.hpf_freq = 0.125
	made.sound_vol = 0.5
	return made


## 440 Hz. It leaves SunvoxCallback running offline, with that song in slot 0.
static func sunvox() -> AudioStreamSunVox:
	var made: AudioStreamSunVox = SunvoxSongs.new().stream_of()
	made.loop = true
	made.bpm = 100.0
	made.bar_beats = 3
	made.beat_count = 6
	return made


## The first `seconds` of any of these resources. What needs a track gets 440 Hz or a sample's C4.
static func sound_of(resource: Resource, seconds: float) -> PackedVector2Array:
	if resource is BlipKitSoundFont:
		return Sound.render(FormatSpecimens.song_with(resource), seconds)
	if resource is BlipKitBytecode:
		var song := AudioStreamBlipKitSong.new()
		song.bytecode = resource
		song.add_part("lead", "tune", BlipKitTrack.WAVEFORM_SQUARE)
		return Sound.render(song, seconds)
	if resource is AudioStream and resource is not AudioStreamBlipKit:
		return Sound.render(resource, seconds)
	var stream: AudioStream = resource if resource is AudioStream else AudioStreamBlipKit.new()
	var track := BlipKitTrack.new()
	track.attach(stream)
	if resource is BlipKitWaveform:
		track.custom_waveform = resource
	elif resource is BlipKitInstrument:
		track.instrument = resource
	elif resource is BlipKitSample:
		track.sample = resource
	elif resource is BlipKitFMPatch:
		track.fm_patch = resource
	track.note = BlipKitTrack.NOTE_C_4 if resource is BlipKitSample else 45
	return Sound.render(stream, seconds)
