extends RefCounted
## One stream of every kind, each of which holds a tone of 440 Hz for two seconds or more.
## Keep this object while they play: it holds their tracks.

const HERTZ := 440.0
const KINDS: Array[String] = [
	"track", "sample", "fm", "song", "byte_code", "mml", "module", "midi", "interactive",
	"sfxr", "sunvox"
]
const SunVoxSuite := preload("res://tests/sunvox/base.gd")

var tracks: Array[BlipKitTrack] = []


## The kinds that this platform can play.
static func kinds(on_the_web := OS.has_feature("web")) -> Array[String]:
	return KINDS.filter(func(kind: String) -> bool: return kind != "sunvox" or not on_the_web)


## A looping song of one note, with 150 beats a minute.
static func song_of(note: String) -> AudioStreamBlipKitSong:
	var song := AudioStreamBlipKitSong.new()
	song.source = "[track:triangle; a:%s; s:64]" % note
	song.bpm = 150.0
	song.loop = true
	return song


func make(kind: String) -> AudioStream:
	return call("_" + kind)


## A new track that holds the tone on `synth`.
func add_track(synth: AudioStreamBlipKit) -> BlipKitTrack:
	var track := BlipKitTrack.create_with_waveform(BlipKitTrack.WAVEFORM_TRIANGLE)
	track.attach(synth)
	track.note = BlipKitTrack.NOTE_A_3
	tracks.append(track)
	return track


func _track() -> AudioStream:
	var synth := AudioStreamBlipKit.new()
	add_track(synth)
	return synth


func _sample() -> AudioStream:
	var synth := _track()
	tracks[-1].sample = load("res://tests/export/loop_500_hz.tres")
	tracks[-1].note = BlipKitTrack.NOTE_C_4 + 12.0 * log(HERTZ / 500.0) / log(2.0)
	return synth


func _song() -> AudioStream:
	return song_of("a3")


func _byte_code() -> AudioStream:
	var assembler := BlipKitAssembler.new()
	assembler.put(BlipKitAssembler.OP_WAVEFORM, BlipKitTrack.WAVEFORM_TRIANGLE)
	assembler.put(BlipKitAssembler.OP_ATTACK, float(BlipKitTrack.NOTE_A_3))
	assembler.put(BlipKitAssembler.OP_TICK, 1000)
	assembler.compile()
	var song := AudioStreamBlipKitSong.new()
	song.bytecode = assembler.get_byte_code()
	song.add_part("tone")
	return song


func _interactive() -> AudioStream:
	var music := AudioStreamBlipKitInteractive.new()
	music.clip_count = 2
	music.set_clip_stream(0, song_of("a3"))
	music.set_clip_stream(1, song_of("a4"))
	music.add_transition(
		AudioStreamBlipKitInteractive.CLIP_ANY,
		AudioStreamBlipKitInteractive.CLIP_ANY,
		AudioStreamBlipKitInteractive.TRANSITION_FROM_TIME_NEXT_BAR,
		AudioStreamBlipKitInteractive.TRANSITION_TO_TIME_START,
		AudioStreamBlipKitInteractive.FADE_DISABLED,
		0.0
	)
	return music


func _sunvox() -> AudioStream:
	return SunVoxSuite.new().stream_of({0: SunVoxSuite.A4}, 32)


func _fm() -> AudioStream:
	var synth := _track()
	tracks[-1].mute()
	tracks[-1].fm_patch = BlipKitFMPatch.new()
	tracks[-1].note = BlipKitTrack.NOTE_A_3
	return synth


func _mml() -> AudioStream:
	return AudioStreamBlipKitSong.load_from_mml("t60 q8 o4 a1")


## A MOD file with a looping wave of 16 frames. The period 508 plays that at 436 Hz, which the
## sample's fine tuning raises by an eighth of a semitone.
func _module() -> AudioStream:
	var file := StreamPeerBuffer.new()
	file.big_endian = true
	file.data_array = "00".repeat(1084 + 1024).hex_decode()
	file.seek(42)
	for word: int in [8, 1 << 8 | 64, 0, 8]:
		file.put_u16(word)
	file.seek(950)
	file.put_u8(1)
	file.seek(1080)
	file.put_data("M.K.".to_ascii_buffer())
	file.put_u32(508 << 16 | 1 << 12)
	file.seek(file.get_size())
	for frame in 16:
		file.put_8(roundi(100.0 * sin(TAU * frame / 16.0)))
	return AudioStreamBlipKitModule.load_from_buffer(file.data_array)


## A square lead holds the key 69 for eight beats.
func _midi() -> AudioStream:
	var events := "00c050" + "00904564" + "8600804500" + "00ff2f00"
	var file := "4d54686400000006000000010060" + "4d54726b%08x%s" % [events.length() >> 1, events]
	return AudioStreamBlipKitMidi.load_from_buffer(file.hex_decode())


func _sfxr() -> AudioStream:
	var sound := {"wave_type": 2, "p_base_freq": 0.3517, "p_env_sustain": 1.0, "sound_vol": 0.25}
	var text := JSON.stringify(sound)
	return AudioStreamBlipKitSfxr.load_from_string(text)
