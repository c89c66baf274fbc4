## Input just past each limit that doc/limits.md lists as refused.
extends RefCounted

const Specimens := preload("specimens.gd")

const MIB := 1 << 20
const SCRATCH := "user://too_large"


## Each is a part of the error, and a callable that earns it.
static func all() -> Array:
	return _of_the_synth() + _of_byte_code() + _of_songs() + _of_interactive_music() + _of_sunvox()


static func remove_files() -> void:
	for file in DirAccess.get_files_at(SCRATCH):
		DirAccess.remove_absolute(SCRATCH.path_join(file))
	DirAccess.remove_absolute(SCRATCH)


static func _of_the_synth() -> Array:
	var instrument := BlipKitInstrument.new()
	var sample := BlipKitSample.new()
	var stream := AudioStreamBlipKit.new()
	var playback := stream.instantiate_playback()
	playback.start()
	for index in 1 << 14:
		stream.call_synced(OS.get_name)
	var bytes := _zeros(128 * MIB + 2)
	var many := _zeros(4 * 65537).to_float32_array()
	return [
		["from 2 to 64", func(): BlipKitWaveform.create_with_frames(range(65))],
		["from 2 to 64", func(): BlipKitWaveform.create_with_frames([1.0])],
		["from 2 to 67108864", func(): sample.set("_frames", bytes)],
		["from 1 to 768000", func(): sample.mix_rate = 768001],
		["at most 65536", func(): instrument.set_envelope(0, many)],
		["from -65536 to 65536", func(): instrument.set_envelope(0, [65537.0])],
		["16384 calls", func(): stream.call_synced(playback.stop)],
	]


static func _of_byte_code() -> Array:
	var labelled := BlipKitAssembler.new()
	for index in 65535:
		labelled.put_label(str(index))
	var file := _file("code.blipc", 16 * MIB + 1)
	return [
		["at most 16777216", func(): load(file)],
		["at most 65535 labels", func(): labelled.put_label("more")],
		["from 1 to 255", func(): BlipKitAssembler.new().put_label("x".repeat(256))],
		["from 0 to 255", func(): BlipKitInterpreter.new().set_sample(256, null)],
		["16 deep", func(): _run_forever(BlipKitAssembler.OP_CALL)],
		["65536 instructions", func(): _run_forever(BlipKitAssembler.OP_JUMP)],
	]


static func _of_songs() -> Array:
	var texts := [
		["16 MiB", " ".repeat(16 * MIB + 1)],
		["too many commands", "r;".repeat(MIB + 1)],
		["too many arguments", "v" + ":1".repeat(4096)],
		["too many blocks", "[".repeat(17)],
		["too many tracks", "[track:sqr]".repeat(257)],
		["too many groups", "[grp]".repeat(257)],
		["too many instruments", "[instr]".repeat(1025)],
		["too many wave", "[wave; s:0:1]".repeat(1025)],
		["too many samples", "[samp; data:1:8s:abcd]".repeat(1025)],
		["3 to 100", "octave" + ":a".repeat(101)],
		["nest 32 deep", _groups(32, 1, "s:1")],
		["without a wait", _groups(30, 9, "r")],
		["2 hours", "s:72001"],
		["67108864 ticks", "tr:4095;" + "[track:sqr; s:99999]".repeat(99)],
		["262144 in 1024 ticks", "r;".repeat(9999) + "t:1; x"],
		["4194304 in all", _groups(5, 9, "r;".repeat(99) + "t:1")],
	]
	var cases := []
	for text: Array in texts:
		var bytes: PackedByteArray = text[1].to_utf8_buffer()
		cases.append([text[0], func(): AudioStreamBlipKitSong.load_from_buffer(bytes)])
	var long := AudioStreamBlipKitSong.load_from_buffer("s:20000".to_utf8_buffer())
	var crowded := Specimens.bytecode_song()
	var parts: Array[Dictionary] = []
	parts.assign(range(256).map(func(index): return {name = str(index), label = "tune"}))
	crowded.parts = parts
	var playback := long.instantiate_playback()
	_file("large.wav", 128 * MIB + 1)
	var file := SCRATCH.path_join("song.blip")
	FileAccess.open(file, FileAccess.WRITE).store_string("[samp; load:wav:large.wav] s:1")
	cases += [
		["128 MiB", func(): AudioStreamBlipKitSong.load_from_file(file)],
		["256", func(): crowded.add_part("more", "tune", 0)],
		["may have 67108864", func(): long.render_to_wav(44100)],
		["from 8000 to 192000", func(): long.render_to_wav(192001)],
		["at most 10000,", func(): long.bpm = 10001.0],
		["at most 1000000", func(): long.beat_count = 1000001],
		["at most 1000000", func(): long.bar_beats = 1000001],
		["from 0.0625 to 16", func(): playback.tempo_scale = 16.5],
		["from -48 to 48", func(): playback.transposition = 48.5],
		["from 0 to 4", func(): playback.set_part_volume(0, 4.5)],
		["from 0 to 7200", func(): playback.set_part_volume(0, 1.0, 7201.0)],
	]
	return cases


static func _of_interactive_music() -> Array:
	var music := Specimens.interactive()
	var playback := music.instantiate_playback()
	playback.start()
	for index in 16:
		playback.play_stinger(music.get_clip_stream(0))
	var nest: AudioStream = Specimens.text_song()
	for depth in 9:
		var outer := AudioStreamBlipKitInteractive.new()
		outer.clip_count = 1
		outer.set_clip_stream(0, nest)
		nest = outer
	return [
		["63", func(): music.clip_count = 64],
		["from 0 to 10000", func(): music.set_clip_bpm(0, 10001.0)],
		["from 0 to 1000000", func(): music.set_clip_beat_count(0, 1000001)],
		["from 0 to 1000000", func(): music.set_clip_bar_beats(0, 1000001)],
		["from 0 to 1000000", func(): music.add_transition(0, 1, 0, 0, 0, 1000001.0)],
		["16 stingers", func(): playback.play_stinger(music.get_clip_stream(0))],
		["8 deep", func(): nest.instantiate_playback()],
	]


static func _of_sunvox() -> Array:
	Specimens.sunvox()
	var file := _file("song.sunvox", 1024 * MIB + 1)
	var start := _chunk("SVOX", [])
	var empty := start + _chunk("SFFF", [3, 0, 0, 0]) + _chunk("SEND", [])
	var nest := empty
	var around := empty + _chunk("SFFF", [1, 0, 0, 0])
	around += _chunk("STYP", "MetaModule".to_ascii_buffer() + _zeros(1))
	around += _chunk("CHNK", [8, 0, 0, 0]) + _chunk("CHNM", _zeros(4))
	for depth in 33:
		nest = around + _chunk("CHDT", nest) + _chunk("SEND", [])
	var generator := empty + _chunk("SFFF", [1, 0, 0, 0])
	generator += _chunk("STYP", "Generator".to_ascii_buffer() + _zeros(1))
	# 1024 changes of tempo, and 1024 clones of them.
	var restless := _chunk("PDTA", _repeated([0, 0, 0, 0, 0x1F, 0, 120, 0], 1024))
	restless += _chunk("PCHN", [1, 0, 0, 0]) + _chunk("PLIN", [0, 4, 0, 0])
	restless += _chunk("PICO", _zeros(32)) + _chunk("PEND", [])
	restless += _repeated(_chunk("PPAR", _zeros(4)) + _chunk("PEND", []), 1024)
	var songs := [
		["1048576 tempo changes", start + restless + empty.slice(start.size())],
		["127 controllers", generator + _repeated(_chunk("CVAL", [1, 0, 0, 0]), 128)],
		["to 4096", generator + _chunk("CHNK", [1, 16, 0, 0])],
		["to 16000", start + _chunk("BPM ", [0x81, 0x3E, 0, 0])],
		["16384 patterns", start + _repeated(_chunk("PEND", []), 16385)],
		["4096 modules", empty + _repeated(_chunk("SEND", []), 4096)],
		["255 links", start + _chunk("SFFF", [3, 0, 0, 0]) + _chunk("SLNK", _zeros(4 * 256))],
		["32 levels", nest],
	]
	var cases := [
		["1073741824 bytes", func(): AudioStreamSunVox.load_from_file(file)],
		["to 262144", func(): SunvoxCallback.set_pattern_size(0, 0, 1, 262145)],
		["to 262144", func(): SunvoxCallback.set_pattern_xy(0, 0, 262145, 0)],
		["from 1 to 32", func(): SunvoxCallback.set_pattern_size(0, 0, 33, 1)],
		["from 0 to 15", func(): SunvoxCallback.open_slot(16)],
		["to 192000", func(): SunvoxCallback.init("", 192001, 2, Sunvox.SV_INIT_FLAG_OFFLINE)],
		["to 16384", func(): SunvoxCallback.get_module_scope2(0, 0, 0, 16385)],
		["to 33554432", func(): SunvoxCallback.audio_callback(32 * MIB + 1, 0, 0)],
	]
	for song: Array in songs:
		cases.append([song[0], func(): AudioStreamSunVox.load_from_buffer(song[1])])
	return cases


static func _run_forever(opcode: int) -> void:
	var assembler := BlipKitAssembler.new()
	assembler.put_label("again")
	assembler.put(opcode, "again")
	assembler.compile()
	var interpreter := BlipKitInterpreter.new()
	interpreter.load_byte_code(assembler.get_byte_code())
	interpreter.advance(BlipKitTrack.new())


## Each group calls the next `calls` times.
static func _groups(depth: int, calls: int, leaf: String) -> String:
	var text := ""
	for next in range(1, depth + 1):
		text += "[grp; %s]" % ("g:%d;" % next).repeat(calls)
	return text + "[grp; %s] g:0" % leaf


## Most file systems store none of its zeros.
static func _file(file_name: String, size: int) -> String:
	DirAccess.make_dir_recursive_absolute(SCRATCH)
	FileAccess.open(SCRATCH.path_join(file_name), FileAccess.WRITE).resize(size)
	return SCRATCH.path_join(file_name)


static func _zeros(count: int) -> PackedByteArray:
	var bytes := PackedByteArray()
	bytes.resize(count)
	return bytes


static func _chunk(id: String, payload: PackedByteArray) -> PackedByteArray:
	return id.to_ascii_buffer() + PackedInt32Array([payload.size()]).to_byte_array() + payload


static func _repeated(bytes: PackedByteArray, count: int) -> PackedByteArray:
	return bytes.hex_encode().repeat(count).hex_decode()
