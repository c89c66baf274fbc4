extends "res://tests/suite.gd"
## Tracker modules as streams. The core's tests hold each effect.

const Modules := preload("modules.gd")
const Sound := preload("res://tests/sound.gd")

const BAR := 16 * Modules.ROW

var _temporary := DirAccess.create_temp("modules")
var _module := AudioStreamBlipKitModule.load_from_buffer(Modules.little_tune())


func test_it_tells_what_the_file_holds() -> void:
	check_eq([_module.get_format_name(), _module.get_title()], ["MOD", "Little Tune"])
	check_eq([_module.get_instrument_names()[0], _module.get_sample_names().size()], ["sine", 31])
	check_eq(
		[_module.loop, _module.bpm, _module.bar_beats, _module.beat_count], [true, 125.0, 4, 8]
	)
	check_near(_module.get_length(), 2 * BAR, 1e-9)
	check_near(_module.get_loop_offset(), BAR, 1e-9)
	check_eq([_module.get_order_at(BAR + 0.3), _module.get_row_at(BAR + 0.3)], [1, 2])
	check_eq(_module.get_part_names()[3], "channel_4")
	var timeline := _module.get_timeline()
	check_eq(timeline.get_markers().map(func(marker): return marker.name), ["order 0", "order 1"])
	check_eq(timeline.get_notes(0.0, 9.0).map(func(note): return note.key), [60.0, 72.0])


func test_it_plays_from_any_position_and_keeps_its_notes() -> void:
	_check_pitch(_module, Modules.MIDDLE_C)
	for from: float in [BAR + 0.5, 5 * BAR + 0.1]:
		var frames := Sound.render(_module, 0.3, from)
		check_near(Sound.amplitude(frames, Modules.MIDDLE_C, 0), 0.37, 0.01)
		check_near(Sound.amplitude(frames, 2 * Modules.MIDDLE_C, 1), 0.37, 0.01)


func test_a_playback_is_steered_like_that_of_any_song() -> void:
	var playback: AudioStreamBlipKitSongPlayback = _module.instantiate_playback()
	var heard := []
	playback.note_started.connect(func(part, key, _velocity, _time): heard.append([part, key]))
	playback.transposition = -12.0
	playback.set_part_volume("channel_1", 0.0)
	playback.start()
	check_eq(Sound.peak(Sound.mix(playback, 0.1)), 0.0)
	playback.jump_to_marker("order 1", playback.FADE_NOW)
	check_near(Sound.hertz(Sound.part(Sound.mix(playback, 0.3), 0.1, 0.3)), Modules.MIDDLE_C, 0.5)
	await tree.process_frame
	await tree.process_frame
	check(["channel_2", 72.0] in heard, str(heard))


func test_a_subsong_is_chosen_by_its_number() -> void:
	check_eq(_module.get_subsong_count(), 2)
	_module.subsong = 1
	check_near(_module.get_length(), BAR / 2, 1e-9)
	_check_pitch(_module, Modules.MIDDLE_C / 2)
	expect_error("AudioStreamBlipKitModule.subsong")
	_module.subsong = 2
	check_eq(_module.subsong, 1)


func test_the_rows_of_a_beat_and_a_bar_can_be_overridden() -> void:
	_module.rows_per_beat = 8
	_module.rows_per_bar = 16
	check_eq([_module.bpm, _module.bar_beats], [62.5, 2])
	_module.rows_per_beat = 0
	check_eq([_module.bpm, _module.bar_beats], [125.0, 4])


func test_a_running_playback_follows_the_width_and_the_interpolation() -> void:
	var playback := _module.instantiate_playback()
	playback.start()
	check_eq(_module.interpolation, _module.INTERPOLATION_CUBIC)
	var image := 15 * Modules.MIDDLE_C
	check(Sound.amplitude(Sound.mix(playback, 0.3), image) < 0.001)
	_module.stereo_width = 2.0
	_module.interpolation = _module.INTERPOLATION_NONE
	var frames := Sound.part(Sound.mix(playback, 0.4), 0.1, 0.4)
	check_near(Sound.level(frames, 1), 0.0, 1e-6)
	check(Sound.amplitude(frames, image) > 0.02)


func test_values_out_of_range_are_refused() -> void:
	var wrong := {interpolation = 3, stereo_width = NAN, rows_per_beat = -1, rows_per_bar = 1025}
	for property: String in wrong:
		var before: Variant = _module.get(property)
		expect_error("AudioStreamBlipKitModule." + property)
		_module.set(property, wrong[property])
		check_eq(_module.get(property), before)


func test_a_file_loads_by_its_content() -> void:
	var path := _temporary.get_current_dir().path_join("TUNE.XM")
	FileAccess.open(path, FileAccess.WRITE).store_buffer(Modules.little_tune())
	_check_pitch(AudioStreamBlipKitModule.load_from_file(path), Modules.MIDDLE_C)
	check_eq(load(path).get_format_name(), "MOD")


func test_it_is_saved_and_copied_whole() -> void:
	_module.subsong = 1
	_module.stereo_width = 0.3
	_module.loop = false
	var copies := [_module.duplicate()]
	for name: String in ["tune.tres", "tune.res"]:
		var path := _temporary.get_current_dir().path_join(name)
		check_eq(ResourceSaver.save(_module, path), OK)
		copies.append(load(path))
	for copy: AudioStreamBlipKitModule in copies:
		check_eq([copy.subsong, copy.stereo_width, copy.loop], [1, 0.3, false])
		_check_pitch(copy, Modules.MIDDLE_C / 2)


func test_bad_files_say_what_is_wrong() -> void:
	var endless := {Vector2i(1, 0): [0, 0xE61], Vector2i(2, 0): [0, 0xE61]}
	expect_error("the pattern loop at order 0, row 2 never ends")
	check_eq(AudioStreamBlipKitModule.load_from_buffer(Modules.bytes_of([endless])), null)
	for bytes: PackedByteArray in [PackedByteArray(), "No tune".to_ascii_buffer()]:
		expect_error("this is not a MOD, S3M, XM or IT module")
		check_eq(AudioStreamBlipKitModule.load_from_buffer(bytes), null)
	expect_error("the file ends early")
	var cut := AudioStreamBlipKitModule.load_from_buffer(Modules.little_tune().slice(0, -4))
	check_eq(cut.get_problems().map(func(problem): return problem.is_error), [false])
	check(Sound.peak(Sound.render(cut, 0.1)) > 0.1)


func test_a_new_resource_is_empty_and_silent() -> void:
	var empty := AudioStreamBlipKitModule.new()
	check_eq([empty.get_length(), empty.get_subsong_count(), empty.get_order_at(0.0)], [0.0, 0, -1])
	check_eq(Sound.peak(Sound.render(empty, 0.1)), 0.0)


func test_it_renders_to_a_wav_that_loops() -> void:
	var wav := _module.render_to_wav(22050)
	check_eq(wav.loop_mode, AudioStreamWAV.LOOP_FORWARD)
	check_near((wav.loop_end - wav.loop_begin) / 22050.0, BAR, 0.001)
	_check_pitch(wav, Modules.MIDDLE_C)


func test_interactive_music_leaves_it_on_its_bar_line() -> void:
	var music := AudioStreamBlipKitInteractive.new()
	var low: AudioStreamBlipKitModule = _module.duplicate()
	low.subsong = 1
	_module.rows_per_bar = 8
	music.clip_count = 2
	music.set_clip_stream(0, _module)
	music.set_clip_stream(1, low)
	var from := music.TRANSITION_FROM_TIME_NEXT_BAR
	music.add_transition(0, 1, from, music.TRANSITION_TO_TIME_START, music.FADE_DISABLED, 0)
	var playback := music.instantiate_playback()
	playback.start()
	var frames := Sound.mix(playback, 0.1)
	playback.switch_to_clip(1)
	frames += Sound.mix(playback, 1.3)
	check_near(Sound.hertz(Sound.part(frames, 0.8, 0.95)), Modules.MIDDLE_C, 1.0)
	check_near(Sound.hertz(Sound.part(frames, 1.0, 1.3)), Modules.MIDDLE_C / 2, 1.0)


func _check_pitch(stream: AudioStream, hertz: float) -> void:
	check_near(Sound.hertz(Sound.part(Sound.render(stream, 0.3), 0.05, 0.3)), hertz, 0.3)
