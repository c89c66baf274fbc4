@tool
extends "editor_suite.gd"
## Shows every panel in both themes and in a narrow dock, and saves screenshots to look at.

const Looks := preload("looks.gd")
const Specimens := preload("specimens.gd")

const USUAL_WIDTH := 340
const NARROW_WIDTH := 230


func test_every_panel_fits_in_both_themes_and_a_narrow_dock() -> void:
	await _tour("dark", USUAL_WIDTH)
	await _tour("narrow", NARROW_WIDTH)
	await Looks.set_theme("Light")
	check(inspector.get_theme_color("base_color", "Editor").get_luminance() > 0.5, "a light theme")
	await _tour("light", USUAL_WIDTH)


func _tour(look: String, width: int) -> void:
	await _set_dock_width(width)
	var dock_width := inspector.size.x
	var specimens := {
		instrument = Specimens.instrument(),
		waveform = Specimens.waveform(),
		sample = Specimens.sample(),
		empty_sample = BlipKitSample.new(),
		fm_patch = BlipKitFMPatch.create_with_preset("piano"),
		fm_organ = BlipKitFMPatch.create_with_preset("rock_organ"),
		bytecode = Specimens.bytecode(),
		song = Specimens.song(Specimens.TUNE),
		broken_song = Specimens.song(Specimens.TUNE.replace("a:g1", "a:q1")),
		bytecode_song = Specimens.bytecode_song(),
		sunvox = load(Specimens.SUNVOX),
		empty_interactive = AudioStreamBlipKitInteractive.new(),
		interactive = Specimens.music(),
		conversion = AudioStreamInteractive.new(),
		sound_effect = BlipKitSoundEffect.new(),
		sfxr = AudioStreamBlipKitSfxr.create_with_preset(AudioStreamBlipKitSfxr.PRESET_COIN, 1),
	}
	for title: String in specimens:
		var shown = await inspect(specimens[title])
		await _pose(title, shown)
		var needed: float = shown.get_combined_minimum_size().x
		check(needed <= NARROW_WIDTH, "%s needs %d pixels" % [title, needed])
		check_eq(inspector.size.x, dock_width, "%s leaves the dock as wide as it was" % title)
		_shoot("%s_%s" % [title, look], shown)
	await inspect(Resource.new())


func _pose(title: String, shown: Control) -> void:
	match title:
		"instrument":
			await hand.press(shown, "Show the exact")
			await hand.press(shown, "Hold")
		"song", "sunvox", "sound_effect", "sfxr":
			var overview = shown.transport.overview
			await hand.click(overview, overview.size * 0.3)
			await check_soon(func(): return overview.peaks.size() == overview.SLICES, "a picture")
		"interactive":
			var table = shown.transitions.table
			await hand.click(table, table.cell_center(Vector2i(1, 0)))
			await hand.press(shown, "Play from")
			await hear()
	inspector.scroll_vertical = 0
	await hand.settle()


func _set_dock_width(width: int) -> void:
	await inspect(Resource.new())
	var dock: Control = inspector
	while dock.get_parent() is not SplitContainer or dock.get_parent().vertical:
		dock = dock.get_parent()
	var edge := Vector2(-2, 300)
	var base := EditorInterface.get_base_control()
	var from := dock.global_position + edge
	await hand.drag(base, from, from + Vector2(inspector.size.x - width, 0))
	check_near(inspector.size.x, width, 8, "the dock's width")


func _shoot(title: String, shown: Control) -> void:
	var area := inspector.get_global_rect()
	area.size.y = minf(area.size.y, inspector.get_child(0).get_combined_minimum_size().y)
	check_eq(Looks.shoot(title, area), OK)
	var panel_area := Rect2(shown.global_position - area.position, shown.size)
	check(Rect2(Vector2.ZERO, area.size).intersects(panel_area), title + " is in the picture")
