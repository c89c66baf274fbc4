extends "res://tests/suite.gd"
## The limits of doc/limits.md on the work of a song or of byte code, each at its very edge.

var _folder := DirAccess.create_temp("edges")


func test_a_text_runs_65532_commands_before_its_first_wait_and_65534_later() -> void:
	_check_edge(65532, "without a wait", func(n): return "r;".repeat(n) + "s:1")
	_check_edge(65532, "without a wait", func(n): return "[track:sqr; %s s:1]" % "r;".repeat(n))
	_check_edge(65534, "without a wait", func(n): return "s:1;" + "r;".repeat(n) + "s:1")


func test_the_ticks_of_a_text_count_for_one_part_more_than_it_has_tracks() -> void:
	var of_ticks := func(n): return "st:1;" + ("[track:sqr; s:%d]" % n).repeat(63)
	_check_edge(67108864 / 64, "too long", of_ticks)
	check("too long" in _error_of("[track:sqr; s:72000]".repeat(38)), "38 tracks for 2 hours")


func test_a_song_lasts_2_hours() -> void:
	_check_edge(72000, "2 hours", func(n): return "s:%d" % n)


func test_a_song_runs_262144_commands_in_1024_ticks() -> void:
	# A wait counts twice, and so do a track's start and its end.
	var full := ("r;".repeat(60000) + "t:1;").repeat(4)
	var left := 262144 - 4 * 60002 - 6
	_check_edge(left, "262144 in 1024", func(n): return full + "r;".repeat(n) + "t:1")


func test_a_song_runs_4194304_commands() -> void:
	# Each call and each return counts too.
	var most := "[grp; %s t:99]" % "r;".repeat(9997) + "g:0;".repeat(419)
	var left := 4194304 - 419 * 10001 - 6
	_check_edge(left, "4194304 in all", func(n): return most + "r;".repeat(n) + "t:1")


func test_a_text_nests_16_blocks_and_32_calls_and_has_4095_arguments() -> void:
	var calls := func(n):
		var groups := range(1, n).map(func(next): return "[grp; g:%d]" % next)
		return "".join(groups) + "[grp; s:1] g:0"
	_check_edge(16, "too many blocks", func(n): return "[zz;".repeat(n) + "]".repeat(n) + "s:1")
	_check_edge(32, "32 deep", calls)
	_check_edge(4095, "too many arguments", func(n): return "[instr; v%s] s:1" % ":1".repeat(n))


func test_byte_code_runs_65536_instructions_with_its_wait() -> void:
	expect_error("65536 instructions")
	for count in [65535, 65536]:
		var assembler := BlipKitAssembler.new()
		for index in count:
			assembler.put(BlipKitAssembler.OP_RELEASE)
		check_eq(_ticks_of(assembler), 1 if count == 65535 else -1)


func test_byte_code_nests_16_calls() -> void:
	expect_error("16 deep")
	for depth in [16, 17]:
		var assembler := BlipKitAssembler.new()
		for level in depth:
			assembler.put(BlipKitAssembler.OP_CALL, str(level))
			assembler.put_label(str(level))
		check_eq(_ticks_of(assembler), 1 if depth == 16 else -1)


## Checks that the text made of `most` is taken, and that one more is refused with `words`.
func _check_edge(most: int, words: String, make: Callable) -> void:
	check_eq(_error_of(make.call(most)), "", str(most))
	check(words in _error_of(make.call(most + 1)), "%d is refused" % (most + 1))


func _error_of(text: String) -> String:
	var path := _folder.get_current_dir().path_join("song.blip")
	FileAccess.open(path, FileAccess.WRITE).store_string(text)
	var errors := AudioStreamBlipKitSong.check_file(path).filter(func(it): return it.is_error)
	return errors[0].message if errors else ""


## Ends the code with a wait of one tick, and runs it.
func _ticks_of(assembler: BlipKitAssembler) -> int:
	assembler.put(BlipKitAssembler.OP_TICK, 1)
	assembler.compile()
	var interpreter := BlipKitInterpreter.new()
	interpreter.load_byte_code(assembler.get_byte_code())
	return interpreter.advance(BlipKitTrack.new())
