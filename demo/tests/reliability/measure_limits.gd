extends SceneTree
## Prints how long each refusal takes, and how time and memory grow with the size of the input.
## It reads the memory from Linux's /proc. doc/limits.md has the command.

const Excesses := preload("res://tests/reliability/excesses.gd")
const Specimens := preload("res://tests/reliability/specimens.gd")


func _initialize() -> void:
	var arguments := OS.get_cmdline_user_args()
	if arguments:
		# Each size gets a process of its own, so that none reuses the memory of another.
		_measure(arguments[0], int(arguments[1]))
	else:
		for excess: Array in Excesses.all():
			print("%8.1f ms  %s" % [_milliseconds(excess[1]), excess[0]])
		Excesses.remove_files()
	quit()


func _measure(work: String, size: int) -> void:
	call(work, 1).call()
	var action: Callable = call(work, size)
	var before := _kilobytes()
	var kept: Variant = action.call()
	var held := _kilobytes() - before
	var quickest := INF
	for attempt: int in 5:
		quickest = minf(quickest, _milliseconds(action))
	print("%s x%d: %.2f ms, %d kB for %s" % [work, size, quickest, held, kept.get_class()])


## Four tracks of 2000 notes.
func blip(size: int) -> Callable:
	var track := "[track:square; %s]" % "a:c4; t:2; r; t:1;".repeat(2000 * size)
	var bytes := track.repeat(4).to_utf8_buffer()
	return func() -> AudioStream: return AudioStreamBlipKitSong.load_from_buffer(bytes)


## 8000 notes.
func bytecode(size: int) -> Callable:
	return func() -> BlipKitBytecode:
		var assembler := BlipKitAssembler.new()
		for note: int in 8000 * size:
			assembler.put(BlipKitAssembler.OP_ATTACK, note % 96)
			assembler.put(BlipKitAssembler.OP_TICK, 1)
		assembler.compile()
		return assembler.get_byte_code()


## Ten seconds.
func sample(size: int) -> Callable:
	var frames := PackedFloat32Array()
	frames.resize(441000 * size)
	return func() -> BlipKitSample:
		var made := BlipKitSample.new()
		made.set_frames(frames)
		return made


## 2000 lines.
func sunvox(size: int) -> Callable:
	Specimens.sunvox()
	SunvoxCallback.set_pattern_size(0, 0, 8, 2000 * size)
	var bytes := SunvoxCallback.save_to_memory(0)
	return func() -> AudioStream: return AudioStreamSunVox.load_from_buffer(bytes)


func _milliseconds(action: Callable) -> float:
	var start := Time.get_ticks_usec()
	action.call()
	return (Time.get_ticks_usec() - start) / 1000.0


func _kilobytes() -> int:
	var fields := FileAccess.open("/proc/self/statm", FileAccess.READ).get_line().split(" ")
	return int(fields[1]) * 4
