extends SceneTree
## Compares the sound and the cost of AudioStreamSunVox with the library's own render of a song.
## godot --headless --path demo --script res://bench/sunvox.gd -- [SONG.sunvox]

const DEMO_SONG := "res://scenes/sunvox/lantern_walk.sunvox"
const BLOCK := 512
const ROUNDS := 31

var _stream: AudioStreamSunVox
var _blocks: int


func _init() -> void:
	var arguments := OS.get_cmdline_user_args()
	_stream = AudioStreamSunVox.load_from_file(arguments[0] if arguments else DEMO_SONG)
	if not _stream:
		quit(1)
		return
	_blocks = floori(_stream.get_length() * AudioServer.get_mix_rate() / BLOCK)
	var flags := Sunvox.SV_INIT_FLAG_OFFLINE | Sunvox.SV_INIT_FLAG_AUDIO_FLOAT32
	Sunvox.init("", roundi(AudioServer.get_mix_rate()), 2, flags | Sunvox.SV_INIT_FLAG_NO_DEBUG_OUTPUT)
	Sunvox.open_slot(0)

	var differing := _count_differing_blocks()
	print("%s: %d of %d blocks differ" % [_stream.get_song_name(), differing, _blocks])
	var library := INF
	var stream := INF
	var resampled := INF
	for i in ROUNDS:
		library = minf(library, _time_library())
		stream = minf(stream, _time_stream(1.0))
		resampled = minf(resampled, _time_stream(0.99))
	print("library    %6.0f times real time" % (_stream.get_length() / library))
	print("stream     %6.2f times the library's cost" % (stream / library))
	print("resampled  %6.2f times the library's cost" % (resampled / library))
	quit(1 if differing else 0)


func _count_differing_blocks() -> int:
	var playback := _start_stream()
	_start_library()
	var count := 0
	for i in _blocks:
		if playback.mix_audio(1.0, BLOCK).to_byte_array() != Sunvox.audio_callback(BLOCK, 0, 0):
			count += 1
	return count


func _time_library() -> float:
	_start_library()
	var began := Time.get_ticks_usec()
	for i in _blocks:
		Sunvox.audio_callback(BLOCK, 0, 0)
	return (Time.get_ticks_usec() - began) / 1e6


func _time_stream(pitch_scale: float) -> float:
	var playback := _start_stream()
	var began := Time.get_ticks_usec()
	for i in _blocks:
		playback.mix_audio(pitch_scale, BLOCK)
	return (Time.get_ticks_usec() - began) / 1e6


func _start_library() -> void:
	Sunvox.load_from_memory(0, _stream.data)
	Sunvox.play_from_beginning(0)


func _start_stream() -> AudioStreamPlayback:
	var playback := _stream.instantiate_playback()
	playback.start()
	return playback
