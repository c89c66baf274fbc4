@tool
extends "editor_suite.gd"

const SINE := '{"wave_type": 2, "p_base_freq": 0.352, "p_env_sustain": 1, "sound_vol": 0.1}'


func test_presets_are_heard_and_can_be_undone_and_found_in_the_history() -> void:
	var sound := AudioStreamBlipKitSfxr.new()
	sound.variation = 0.5
	# Godot may read the last bit of a long fraction in a text file differently.
	var shown = await inspect_saved(sound, "sfxr.res")
	var links := []
	for button: String in ["Explosion", "Mutate", "Randomize"]:
		await check_undoable(sound, hand.press.bind(shown, button))
		links.append(sound.get_link())
	check_eq(range(4).map(shown.tried.get_item_text)[2], "2. Explosion")
	shown.tried.get_popup().index_pressed.emit(2)
	await hand.settle()
	check_eq([sound.get_link(), sound.variation, shown.tried.item_count], [links[0], 0.5, 4])
	await check_saves(sound)


func test_a_slider_plays_when_it_is_let_go() -> void:
	var sound := AudioStreamBlipKitSfxr.load_from_string(SINE)
	var shown = await inspect_saved(sound, "sine.tres")
	var slider: Control = (
		hand.row(inspector, "sound_vol").find_children("*", "EditorSpinSlider", true, false)[0]
	)
	await hand.grab(slider, slider.size / 2)
	await hand.enter(inspector, "sound_vol", 0.2)
	check(sound.sound_vol == 0.2 and not shown.preview.playing, "it waits during the drag")
	await hand.let_go(slider, slider.size / 2)
	check_eq(shown.tried.get_item_text(0), "2. Edit")
	var is_heard := func():
		if not shown.preview.playing:
			shown.transport.play()
		return absf(Sound.hertz(await hear()) - 441.0) < 3.0
	check(shown.preview.playing or shown.preview.has_stream_playback(), "it plays on release")
	await check_soon(is_heard, "the sine is heard")


func test_a_link_is_pasted_and_a_wav_is_exported_in_one_step() -> void:
	var sound := AudioStreamBlipKitSfxr.new()
	var shown = await inspect_saved(sound, "shared.tres")
	shown.paste("[b]no sound[/b]")
	check("holds no sound: the JSON is broken" in text_of(shown))
	var link := AudioStreamBlipKitSfxr.load_from_string(SINE).get_link()
	await check_undoable(sound, func(): shown.paste(link); await hand.settle())
	check_eq([sound.get_link(), sound.sound_vol], [link, 0.25])
	if DisplayServer.has_feature(DisplayServer.FEATURE_CLIPBOARD):
		await hand.press(shown, "Copy the link")
		await hand.press(shown, "Coin")
		await hand.press(shown, "Paste a jsfxr link")
		check_eq(sound.get_link(), link)
	for path: String in ["res://shared.wav", "res://shared_2.wav"]:
		await hand.press(shown, "Export a WAV")
		check_near(Sound.hertz(Sound.render(await imported(path), 0.2)), 441.0, 1.0)


func test_an_sfs_file_imports() -> void:
	var bytes := PackedByteArray([100, 0, 0, 0, 3, 0, 0, 0])
	bytes.resize(89)
	bytes.encode_float(44, 0.5)
	write("res://boom.sfs", bytes)
	var sound: AudioStreamBlipKitSfxr = await import("res://boom.sfs")
	check_eq([sound.wave_type, sound.env_sustain], [sound.WAVE_NOISE, 0.5])
