@tool
extends "editor_suite.gd"

const Modules := preload("res://tests/module/modules.gd")


func test_a_module_is_pictured_played_muted_edited_and_saved() -> void:
	var module := AudioStreamBlipKitModule.load_from_buffer(Modules.little_tune())
	var shown = await inspect_saved(module, "little_tune.res")
	check_eq(shown.heading.text, "Little Tune (MOD, 2 subsongs)")
	check_eq(shown.heading.tooltip_text, "sine")
	await check_undoable(module, hand.enter.bind(inspector, "subsong", 1))
	await check_saves(module)
	var overview = shown.transport.overview
	await check_soon(func(): return overview.peaks.size() > 20 and overview.high > 0.05, "a picture")
	await hand.press(shown, "Play")
	await check_soon(func(): return Sound.peak(await hear()) > 0.02, "the module is heard")
	await hand.press(shown, "Mute channel_1")
	await check_falls_silent()
	await hand.press(shown, "Stop")
