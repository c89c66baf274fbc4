@tool
extends "editor_suite.gd"
## What the plugin does for files that are not in the inspector.

const Thumbnails := preload("res://addons/blipkit/editor/thumbnails.gd")
const Specimens := preload("specimens.gd")
const STARTERS := "res://addons/blipkit/instruments"

var _thumbnails: Array[Texture2D] = []


func test_a_song_that_is_not_inspected_reloads_when_it_is_saved() -> void:
	var text := "st:30\n[track:triangle; a:%s; s:%d]"
	write("res://unseen.blip", (text % ["a3", 8]).to_utf8_buffer())
	var song: AudioStream = await import("res://unseen.blip")
	for steps in [16, 24]:
		write("res://unseen.blip", (text % ["a3", steps]).to_utf8_buffer())
		await check_soon(func(): return is_equal_approx(song.get_length(), steps / 8.0), "reloaded")
	write("res://unseen.blip", (text % ["q3", 8]).to_utf8_buffer())
	await tree.create_timer(1.2).timeout
	check_near(song.get_length(), 3.0, 1e-6, "the last good version stays")
	write("res://unseen.blip", (text % ["a3", 8]).to_utf8_buffer())
	await check_soon(func(): return is_equal_approx(song.get_length(), 1.0), "mended")


func test_instruments_waveforms_samples_and_effects_have_thumbnails_of_their_own() -> void:
	var resources := [Specimens.waveform(), BlipKitWaveform.new(), Specimens.sample()]
	resources += [BlipKitSample.new(), BlipKitSoundEffect.new(), BlipKitInstrument.new()]
	for file in ["lead_square", "pluck_echo", "pad_major", "pad_strings", "drum_kick"]:
		resources.append(load(STARTERS.path_join(file + ".tres")))
	var previewer := EditorInterface.get_resource_previewer()
	for resource: Resource in resources:
		if makes_thumbnails():
			previewer.queue_edited_resource_preview(resource, self, "_keep", 0)
		else:
			_thumbnails.append(Thumbnails.new().call(&"_generate", resource, Vector2i(64, 64), {}))
	await check_soon(func(): return _thumbnails.size() == resources.size(), "all are drawn")
	if not check(null not in _thumbnails) or not makes_thumbnails():
		return
	var side := _thumbnails[0].get_width()
	var sheet := Image.create_empty((side + 4) * resources.size(), side, false, Image.FORMAT_RGBA8)
	var pictures := {}
	for index in resources.size():
		var image := _thumbnails[index].get_image()
		pictures[hash(image.get_data())] = true
		image.convert(sheet.get_format())
		sheet.blit_rect(image, image.get_used_rect(), Vector2i((side + 4) * index, 0))
	check_eq(pictures.size(), resources.size(), "no two are alike")
	sheet.save_png(OS.get_cmdline_user_args()[0].path_join("thumbnails.png"))


func _keep(_path: String, thumbnail: Texture2D, _small: Texture2D, _data: Variant) -> void:
	_thumbnails.append(thumbnail)
