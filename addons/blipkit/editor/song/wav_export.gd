@tool
extends RefCounted
## Saves a WAV with its loop, which [method AudioStreamWAV.save_to_wav] leaves out.


static func save(wav: AudioStreamWAV, path: String) -> Error:
	var error := wav.save_to_wav(path)
	if error != OK or wav.loop_mode == AudioStreamWAV.LOOP_DISABLED:
		return error
	var file := FileAccess.open(path, FileAccess.READ_WRITE)
	if file == null:
		return FileAccess.get_open_error()
	# A sampler chunk: the nanoseconds of a frame, middle C as its note, and one forward loop.
	var header := [0, 0, roundi(1e9 / wav.mix_rate), 60, 0, 0, 0, 1, 0]
	var fields := PackedInt32Array(header + [0, 0, wav.loop_begin, wav.loop_end, 0, 0])
	file.seek_end()
	file.store_string("smpl")
	file.store_32(fields.size() * 4)
	file.store_buffer(fields.to_byte_array())
	var riff_size := file.get_position() - 8
	file.seek(4)
	file.store_32(riff_size)
	return file.get_error()
