extends "res://tests/suite.gd"


func keys(song: AudioStreamBlipKitSong) -> Array:
	var notes: Array = song.get_timeline().get_notes(0.0, 100.0)
	return notes.map(func(note): return roundi(note.key))


func written(file: String, bytes: PackedByteArray) -> String:
	var path := "user://" + file
	FileAccess.open(path, FileAccess.WRITE).store_buffer(bytes)
	return path


func test_a_jingle_is_one_line() -> void:
	var song := AudioStreamBlipKitSong.load_from_mml("t150 l8 ceg>c")
	check_eq([keys(song), song.bpm, song.loop], [[60, 64, 67, 72], 150.0, false])
	check(is_equal_approx(song.get_length(), 0.8))
	check_eq(song.notation, AudioStreamBlipKitSong.NOTATION_MML)


func test_a_string_with_an_error_gives_null_and_its_place() -> void:
	expect_error("2:3: unknown command")
	check_eq(AudioStreamBlipKitSong.load_from_mml("c\nd z"), null)


func test_the_extension_or_the_text_names_the_dialect() -> void:
	for case in [
		["a.mml", "c>c", [60, 72]],
		["b.MML", "c>c", [60, 72]],
		["c.sionmml", "c>c", [60, 48]],
		["d.mml", "/* dialect: sion */ c>c", [60, 48]],
		["e.mml", "MML@c,n57;", [60, 69]],
	]:
		var path := written(case[0], case[1].to_utf8_buffer())
		check_eq(keys(AudioStreamBlipKitSong.load_from_file(path)), case[2])
		check_eq(keys(load(path)), case[2])
	check_eq(keys(AudioStreamBlipKitSong.load_from_buffer("MML@e;".to_utf16_buffer())), [64])


func test_the_notation_is_stored_and_can_change() -> void:
	var song := AudioStreamBlipKitSong.load_from_mml("c>c")
	song.notation = AudioStreamBlipKitSong.NOTATION_SION
	expect_error("notation")
	song.notation = 4
	for path in ["user://mml.tres", "user://mml.res"]:
		check_eq(ResourceSaver.save(song, path), OK)
		check_eq(keys(ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)), [60, 48])


func test_the_manuals_examples_load_without_a_warning() -> void:
	var folder := ProjectSettings.globalize_path("res://").path_join("../doc")
	var count := 0
	for page in ["mml.md", "blip.md"]:
		var text := FileAccess.get_file_as_string(folder.path_join(page))
		for block in text.split("```"):
			var notation := ["blip", "mml"].find(block.get_slice("\n", 0))
			if notation < 0:
				continue
			var song := AudioStreamBlipKitSong.new()
			song.notation = notation
			song.source = block.substr(block.find("\n") + 1)
			check(song.get_problems().is_empty() and song.get_length() > 0.0, song.source)
			count += 1
	check(count >= 6, "the examples are found")


func test_the_demo_tune_has_its_form() -> void:
	var song: AudioStreamBlipKitSong = load("res://songs/harbour_lights.mml")
	check_eq(song.get_problems(), [])
	check_eq(Array(song.get_part_names()), ["lead", "keys", "bass", "drums"])
	check_eq([song.loop, song.beat_count], [true, 72])
	check(is_equal_approx(song.get_timeline().get_bar_at(song.get_loop_offset()), 2.0))


func test_a_song_of_byte_code_has_slots_for_patches() -> void:
	var code := BlipKitAssembler.new()
	code.put(BlipKitAssembler.OP_FM_PATCH, 3)
	code.put(BlipKitAssembler.OP_ATTACK, BlipKitTrack.NOTE_A_3)
	code.put(BlipKitAssembler.OP_STEP, 4)
	code.compile()
	var song := AudioStreamBlipKitSong.new()
	song.bytecode = code.get_byte_code()
	song.add_part("voice")
	var square := song.render_to_wav().data
	song.set_fm_patch(3, BlipKitFMPatch.new())
	check_eq(ResourceSaver.save(song, "user://patched.tres"), OK)
	var copy: AudioStreamBlipKitSong = load("user://patched.tres")
	check(copy.fm_patches[3] != null and copy.fm_patches[0] == null)
	check(song.render_to_wav().data != square, "the patch is heard")
	check(copy.render_to_wav().data == song.render_to_wav().data, "the copy sounds alike")
