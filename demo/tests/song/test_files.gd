extends "res://tests/suite.gd"
## From .blip files to songs, and from those to .tres and .res.

const Sound := preload("res://tests/sound.gd")

const HUM := "[samp:hum; load:wav:%s; dr:rep] [track:sample; d:hum; a:c4; s:4]"
## What version 0.1 stored. Every later one must load it.
const STORED := """[gd_resource type="AudioStreamBlipKitSong" format=3]
[resource]
_overrides = {"bar_beats": 3, "loop": false}
source = "[track:sine:lead; a:a3; s:4; x]"
"""

var _temporary := DirAccess.create_temp("songs")
var _folder := _temporary.get_current_dir()


func test_a_folder_loads_with_its_samples_in_any_letter_case() -> void:
	_write("hum.blip/data.blip", HUM % "Sounds\\HUM.WAV")
	_write_hum("hum.blip/sounds/hum.wav")
	_check_hum(AudioStreamBlipKitSong.load_from_file(_folder.path_join("hum.blip")))
	_check_hum(AudioStreamBlipKitSong.load_from_file(_folder.path_join("hum.blip/data.blip")))
	_check_hum(load(_folder.path_join("hum.blip")))


func test_a_saved_song_holds_its_samples() -> void:
	_write_hum("hum.wav")
	var song := AudioStreamBlipKitSong.load_from_file(_write("hum.blip", HUM % "hum.wav"))
	DirAccess.remove_absolute(_folder.path_join("hum.wav"))
	for name: String in ["hum.tres", "hum.res"]:
		check_eq(ResourceSaver.save(song, _folder.path_join(name)), OK)
		var loaded: AudioStreamBlipKitSong = load(_folder.path_join(name))
		check_eq([loaded.source, loaded.sample_files.keys()], [HUM % "hum.wav", ["hum.wav"]])
		_check_hum(loaded)
	_check_hum(song.duplicate())


func test_the_stored_form_stays_readable() -> void:
	var song: AudioStreamBlipKitSong = load(_write("stored.tres", STORED))
	check_eq([song.bpm, song.bar_beats, song.loop], [150.0, 3, false])
	check_eq(song.get_part_names(), PackedStringArray(["lead"]))


func test_samples_stay_inside_the_folder() -> void:
	_write_hum("outside.wav")
	for path: String in ["../outside.wav", '"%s"' % _folder.path_join("outside.wav")]:
		expect_error("leaves the song's folder")
		check_eq(AudioStreamBlipKitSong.load_from_file(_write("song/hum.blip", HUM % path)), null)
	# Windows lets few users make links, and Wine only pretends to.
	_temporary.create_link(_folder.path_join("outside.wav"), "song/link.wav")
	if OS.get_name() != "Windows" or _temporary.file_exists("song/link.wav"):
		expect_error("it is a link that leaves the song's folder")
		check_eq(
			AudioStreamBlipKitSong.load_from_file(_write("song/hum.blip", HUM % "link.wav")), null
		)
		_temporary.remove("song/link.wav")


func test_errors_name_file_line_column_and_fix() -> void:
	var path := _write("bad.blip", "zap\r\n\ta:q4")
	expect_error('bad.blip:1:1: unknown command "zap" is skipped')
	expect_error('bad.blip:2:4: unknown note "q4"; write a name, an octave')
	check_eq(AudioStreamBlipKitSong.load_from_file(path), null)
	var problems := AudioStreamBlipKitSong.check_file(path)
	check_eq(
		problems.map(func(p: Dictionary) -> Array: return [p.is_error, p.line]),
		[[false, 1], [true, 2]]
	)
	expect_error("none.blip: cannot load the song: there is no such file")
	check_eq(AudioStreamBlipKitSong.load_from_file(_folder.path_join("none.blip")), null)
	expect_error("a buffer has no folder")
	check_eq(AudioStreamBlipKitSong.load_from_buffer((HUM % "hum.wav").to_utf8_buffer()), null)


func test_source_with_an_error_is_kept_and_silent() -> void:
	var song := AudioStreamBlipKitSong.new()
	expect_error("1:12: the loop has no wait")
	song.source = "s:1; xb; r;x"
	check_eq(
		[song.source, song.get_length(), song.get_problems()[0].column], ["s:1; xb; r;x", 0.0, 12]
	)
	expect_error("the loop has no wait")
	check_eq(Sound.peak(Sound.render(song, 0.1)), 0.0)


func test_other_encodings_read_like_the_clean_file() -> void:
	var text := "% Für Zoë\nw:sine\na:a#3; s:2\n"
	var clean := Sound.render(AudioStreamBlipKitSong.load_from_buffer(text.to_utf8_buffer()), 0.3)
	check_near(Sound.note(Sound.part(clean, 0.05, 0.2)), 46.0, 0.02)
	for bytes: PackedByteArray in [
		PackedByteArray([0xEF, 0xBB, 0xBF]) + text.to_utf8_buffer(),
		PackedByteArray([0xFF, 0xFE]) + text.replace("\n", "\r\n").to_utf16_buffer(),
		text.to_ascii_buffer(),
		text.to_upper().replace("A#", "Bb").to_utf8_buffer(),
	]:
		check(Sound.render(AudioStreamBlipKitSong.load_from_buffer(bytes), 0.3) == clean)


func _write(name: String, text: String) -> String:
	var path := _folder.path_join(name)
	DirAccess.make_dir_recursive_absolute(path.get_base_dir())
	FileAccess.open(path, FileAccess.WRITE).store_string(text)
	return path


## One cycle of 441 Hz.
func _write_hum(name: String) -> void:
	var data := PackedByteArray()
	data.resize(200)
	for frame in 100:
		data.encode_s16(frame * 2, roundi(sin(TAU * frame / 100.0) * 16384.0))
	var wav := AudioStreamWAV.new()
	wav.format = AudioStreamWAV.FORMAT_16_BITS
	wav.data = data
	wav.save_to_wav(_write(name, ""))


func _check_hum(song: AudioStreamBlipKitSong) -> void:
	check_near(Sound.amplitude(Sound.part(Sound.render(song, 0.3), 0.1, 0.3), 441.0), 0.3, 0.005)
