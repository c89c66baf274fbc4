@tool
extends "editor_suite.gd"

const Specimens := preload("specimens.gd")


func test_a_sunvox_song_is_pictured_played_edited_and_saved() -> void:
	var stream := AudioStreamSunVox.load_from_file(Specimens.SUNVOX)
	var shown = await inspect_saved(stream, "walk.res")
	await check_undoable(stream, hand.enter.bind(inspector, "loop", true))
	await check_saves(stream)
	var overview = shown.transport.overview
	await check_soon(
		func(): return overview.peaks.size() > 20 and overview.high > 0.05, "a picture"
	)
	await hand.click(overview, Vector2(overview.x_of(0.5), 20))
	check_near(overview.playhead, stream.get_length() / 2, 0.1, "the playhead")
	await hand.press(shown, "Play")
	await check_soon(func(): return Sound.peak(await hear()) > 0.02, "the song is heard")
	await hand.press(shown, "Stop")
	await check_falls_silent()
