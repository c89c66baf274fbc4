extends "res://tests/sunvox/base.gd"

const Foreign := preload("foreign_songs.gd")

const FILES := "res://tests/sunvox/files/"
const SAVED := "user://Größe ♪.sunvox"
## The note at which a Sampler plays a sample at its own pitch.
const C5 := 61


func test_a_song_is_saved_and_loaded_by_a_godot_path() -> void:
	compose()
	check_eq(sv.save(0, SAVED), 0)
	compose({})
	check_eq(sv.load(0, SAVED), 0)
	sv.play(0)
	check_tone(listen(0.1), 440.0)
	check_tone(Sound.render(AudioStreamSunVox.load_from_file(SAVED), 0.1), 440.0)
	check_eq(load(SAVED).get_song_name(), "Test tune", "load() needs no import")
	DirAccess.remove_absolute(SAVED)
	check_refused(sv.load.bind(0, SAVED), "the file cannot be read")
	check_refused(sv.save.bind(0, "user://no/such/folder.sunvox"), "the file cannot be written")


func test_modules_load_from_files_and_memory() -> void:
	compose({})
	var synth := sv.load_module(0, FILES + "sine.sunsynth", 1, 2, 0)
	check_eq([sv.get_module_name(0, synth), sv.get_module_xy(0, synth)[1]], ["Tone", 2])
	check_tone(_play(synth, A4), 440.0)
	for bytes: PackedByteArray in [_bytes("tone.wav"), _bytes("tone.ogg"), _aiff(), _xi()]:
		var sampler := sv.load_module_from_memory(0, bytes, 0, 0, 0)
		check_eq(sv.get_module_type(0, sampler), "Sampler")
		check(Sound.peak(_play(sampler, C5)) > 0.05, bytes.slice(0, 4).get_string_from_ascii())


func test_samplers_load_samples() -> void:
	compose({})
	var sampler := sv.new_module(0, "Sampler", "Sampler", 0, 0, 0)
	check_eq(sv.sampler_load(0, sampler, FILES + "tone.wav", -1), 0)
	check_tone(_play(sampler, C5), 441.0)
	check_eq(sv.sampler_par(0, sampler, 0, 4, 16, 1), 64)
	check_eq(sv.sampler_par(0, sampler, 0, 4, 0, 0), 16)
	check_eq(sv.sampler_load_from_memory(0, sampler, _aiff(), 0), 0)
	check_tone(_play(sampler, C5), 882.0)
	check_eq(sv.load_from_memory(0, sv.save_to_memory(0)), 0)


func test_samplers_load_compressed_and_tagged_files() -> void:
	compose({})
	var sampler := sv.new_module(0, "Sampler", "Sampler", 0, 0, 0)
	check_eq(sv.sampler_load(0, sampler, FILES + "tone.flac", -1), 0)
	check_tone(_play(sampler, C5), 440.0)
	var tag := "TAGTone".to_ascii_buffer()
	tag.resize(128)
	check_eq(sv.sampler_load_from_memory(0, sampler, _bytes("tone.wav") + tag, -1), 0)
	check_tone(_play(sampler, C5), 441.0)
	var mp3 := FileAccess.get_file_as_bytes("res://tests/interactive/files/sweep.mp3")
	for bytes: PackedByteArray in [mp3, mp3 + tag, mp3.slice(0, -9)]:
		var module := sv.load_module_from_memory(0, bytes, 0, 0, 0)
		check(Sound.peak(_play(module, C5)) > 0.05, "an MP3 file of %d bytes" % bytes.size())
	var cut := _bytes("tone.flac").slice(0, -9)
	check_refused(sv.sampler_load_from_memory.bind(0, sampler, cut, -1), "cut short")


func test_mod_xm_and_midi_files_play_and_are_kept_as_sunvox_songs() -> void:
	# A cycle of 32 frames at the two trackers' rates for that note. The library plays
	# MIDI's A4 an octave up.
	var songs := {Foreign.mod(): 8363.0 / 32, Foreign.xm(): 8363.0 / 32, Foreign.midi(): 880.0}
	for bytes: PackedByteArray in songs:
		compose({})
		check_eq(sv.load_from_memory(0, bytes), 0)
		sv.play_from_beginning(0)
		check_tone(listen(0.1), songs[bytes])
		var stream := AudioStreamSunVox.load_from_buffer(bytes)
		check_tone(Sound.render(stream.duplicate(), 0.1), songs[bytes])
		check_eq(stream.data.slice(0, 4).get_string_from_ascii(), "SVOX")
		check_eq(stream.get_timeline().get_notes(0.0, 0.01).size(), 1)
		var cut := bytes.slice(0, mini(bytes.size() - 5, 1100))
		check_refused(sv.load_from_memory.bind(0, cut), "cut short")


func test_metamodules_and_vorbis_players_load_their_content() -> void:
	compose({0: A5})
	sv.save(0, SAVED)
	compose()
	var song := sv.save_to_memory(0)
	var meta := sv.new_module(0, "MetaModule", "Meta", 0, 0, 0)
	sv.set_module_ctl_value(0, meta, 1, 2)
	sv.set_module_ctl_value(0, meta, 2, 1)
	check_eq(sv.metamodule_load(0, meta, SAVED), 0)
	check_tone(_play(meta, C5), 880.0)
	check_eq(sv.metamodule_load_from_memory(0, meta, song), 0)
	check_tone(_play(meta, C5), 440.0)
	DirAccess.remove_absolute(SAVED)
	var vorbis := sv.new_module(0, "Vorbis player", "Vorbis", 0, 0, 0)
	check_eq(sv.vplayer_load(0, vorbis, FILES + "tone.ogg"), 0)
	check_eq(sv.vplayer_load_from_memory(0, vorbis, _bytes("tone.ogg")), 0)
	check_tone(_play(vorbis, C5), 441.0)
	check_refused(sv.vplayer_load.bind(0, vorbis, FILES + "tone.wav"), "an Ogg Vorbis file")
	check_refused(sv.sampler_load.bind(0, vorbis, FILES + "tone.wav", 0), "it must be a Sampler")
	check_eq(sv.load_from_memory(0, sv.save_to_memory(0)), 0)


func test_a_newer_songs_further_controllers_and_modules_are_passed_over() -> void:
	var lead := compose()
	var known := sv.get_number_of_module_ctls(0, lead)
	sv.new_module(0, "Echo", "Spare", 0, 0, 0)
	var chunks := sv.save_to_memory(0).hex_encode()
	var hex := func(text: String) -> String: return text.to_ascii_buffer().hex_encode()
	var further: String = hex.call("CVAL") + "0400000007000000"
	chunks = chunks.replace(hex.call("CMID"), further + hex.call("CMID"))
	var song := chunks.replace(hex.call("Echo"), hex.call("Ohce")).hex_decode()

	var stream := AudioStreamSunVox.load_from_buffer(song)
	check_tone(Sound.part(Sound.render(stream, 0.3), 0.1, 0.3), 440.0)
	check_eq(sv.load_from_memory(0, song), 0)
	check_eq(sv.get_number_of_module_ctls(0, lead), known)
	check_eq(sv.get_number_of_module_ctls(0, lead + 1), 0)
	check_refused(sv.get_module_ctl_value.bind(0, lead, known, 0), "ctl_num")


func test_bad_files_are_refused_and_the_song_survives() -> void:
	compose()
	var sampler := sv.load_module(0, FILES + "tone.wav", 0, 0, 0)
	var song := sv.save_to_memory(0)
	var stream := AudioStreamSunVox.load_from_buffer(song)
	var zeros := PackedByteArray()
	zeros.resize(4096)
	var png := Image.create(4, 4, false, Image.FORMAT_L8).save_png_to_buffer()
	var bad: Array[PackedByteArray] = [zeros, png, "Not a song at all".to_utf8_buffer()]
	for size: int in [0, 1, 3, 4, 7, 8, 20]:
		bad.append(song.slice(0, size))
	for whole: PackedByteArray in [song, _bytes("sine.sunsynth"), _bytes("tone.wav"), _xi()]:
		bad.append_array([whole.slice(0, 100), whole.slice(0, -8), whole.slice(0, -1)])
	bad.append_array([_bytes("tone.ogg").slice(0, -1), _aiff().slice(0, -1)])
	for bytes in bad:
		check_refused(sv.load_from_memory.bind(0, bytes), "load_from_memory: the data")
		check_refused(sv.load_module_from_memory.bind(0, bytes, 0, 0, 0), "the data")
		check_refused(sv.sampler_load_from_memory.bind(0, sampler, bytes, 0), "the data")
		check_refused(func() -> Object: return AudioStreamSunVox.load_from_buffer(bytes), "the data")
		check_refused(stream.set_data.bind(bytes), "AudioStreamSunVox.data: the data")
	check_refused(sv.load.bind(0, FILES + "tone.wav"), 'tone.wav": the data begins with "RIFF')
	check(sv.save_to_memory(0) == song and stream.data == song, "nothing has changed")


func _bytes(name: String) -> PackedByteArray:
	return FileAccess.get_file_as_bytes(FILES + name)


## Plays one note on `module` alone.
func _play(module: int, note: int) -> PackedVector2Array:
	sv.stop(0)
	sv.connect_module(0, module, 0)
	sv.send_event(0, 0, note, 129, module, 0, 0, 0)
	var frames := listen(0.08)
	sv.disconnect_module(0, module, 0)
	return frames


## A tenth of a second at 882 Hz.
func _aiff() -> PackedByteArray:
	var file := StreamPeerBuffer.new()
	file.big_endian = true
	file.put_data("FORM".to_ascii_buffer())
	file.put_32(46 + 8820)
	file.put_data("AIFFCOMM".to_ascii_buffer())
	file.put_data("000000120001 0000113a 0010 400eac44000000000000".replace(" ", "").hex_decode())
	file.put_data("SSND".to_ascii_buffer())
	file.put_32(8 + 8820)
	file.put_64(0)
	for i in 4410:
		file.put_16(roundi(16000 * sin(TAU * i / 50.0)))
	return file.data_array


## One square wave, whose 8-bit levels are stored as differences.
func _xi() -> PackedByteArray:
	var file := "Extended Instrument: ".to_ascii_buffer()
	file.resize(338 + 4000)
	file.encode_u16(296, 1)
	file.encode_u32(298, 4000)
	file[310] = 64
	file[313] = 128
	for i in range(0, 4000, 20):
		file.encode_s8(338 + i, 100 if i % 40 == 0 else -100)
	return file
