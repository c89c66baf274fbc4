extends SceneTree
## Compares the sound and the cost of AudioStreamSunVox with the library's own render of a song.
## The argument, if any, is the absolute path of a song to take instead of the demo's.

const DEMO_SONG := "res://scenes/sunvox/lantern_walk.sunvox"
const BLOCK := 512
const ROUNDS := 101
## The blocks that are timed together.
const STRETCH := 32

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
	var library := _time(_start_library)
	var stream := _time(_start_stream.bind(1.0))
	var resampled := _time(_start_stream.bind(0.99))
	print("library    %6.0f times real time" % (_stream.get_length() / library))
	print("stream     %6.2f times the library's cost" % (stream / library))
	print("resampled  %6.2f times the library's cost" % (resampled / library))
	quit(1 if differing else 0)


func _count_differing_blocks() -> int:
	var from_stream := _start_stream(1.0)
	var from_library := _start_library()
	var count := 0
	for i in _blocks:
		var frames: PackedVector2Array = from_stream.call()
		if frames.to_byte_array() != from_library.call():
			count += 1
	return count


## The seconds for the song. Each stretch keeps its best time: a busy machine spoils whole rounds.
func _time(start: Callable) -> float:
	var best: Dictionary[int, float] = {}
	for i in ROUNDS:
		var next_block: Callable = start.call()
		for first in range(0, _blocks, STRETCH):
			var began := Time.get_ticks_usec()
			for block in mini(STRETCH, _blocks - first):
				next_block.call()
			var best_so_far: float = best.get(first, INF)
			best[first] = minf(best_so_far, Time.get_ticks_usec() - began)
	var microseconds := 0.0
	for first in best:
		microseconds += best[first]
	return microseconds / 1e6


func _start_library() -> Callable:
	Sunvox.load_from_memory(0, _stream.data)
	Sunvox.play_from_beginning(0)
	return func() -> PackedByteArray: return Sunvox.audio_callback(BLOCK, 0, 0)


func _start_stream(pitch_scale: float) -> Callable:
	var playback := _stream.instantiate_playback()
	playback.start()
	return func() -> PackedVector2Array: return playback.mix_audio(pitch_scale, BLOCK)
