extends "res://tests/demo/scene_suite.gd"


func test_the_demo_starts_with_the_chime_and_its_parts_can_be_muted() -> void:
	var frames := await listener.sound_of(open.bind("menu/menu"), 0.2)
	check_near(Sound.note(Sound.part(frames, 0.07, 0.2)), 45.0, 0.1)
	for part in scene.find_child("Parts", true, false).get_children():
		if part.text != "Bass":
			click(part)
	check(await listener.falls_silent(1.0))
	var bass := await listener.sound_of(func(): pass, 0.3)
	check_near(Sound.note(bass), 14.0, 0.2)


func test_every_page_sounds_fits_the_window_and_ends_when_it_is_left() -> void:
	await open("menu/menu")
	var window := Vector2(
		ProjectSettings.get_setting("display/window/size/viewport_width"),
		ProjectSettings.get_setting("display/window/size/viewport_height")
	)
	for page in scene.PAGES:
		check_eq(scene.get_node("%Title").text, page[0])
		check(FileAccess.file_exists("res://" + scene.get_node("%Path").text), page[0])
		key(KEY_A, true)
		check(Sound.peak(await listener.record(0.5)) > 0.05, page[0] + " sounds")
		key(KEY_A, false)
		check_eq(scene.get_combined_minimum_size().max(window), window, page[0])
		check_eq(scene.get_node("%Stage").get_child_count(), 1)
		tap(KEY_PAGEDOWN)
		await listener.record(0.1)
	click(button("Keyboard"))
	check(await listener.falls_silent(0.5))


func test_the_keyboard_alone_reaches_a_page_and_its_controls() -> void:
	await open("menu/menu")
	tap(KEY_DOWN)
	tap(KEY_ENTER)
	check_eq(scene.get_node("%Title").text, "Keyboard")
	await tree.process_frame
	tap(KEY_RIGHT)
	check(scene.get_node("%Stage").is_ancestor_of(tree.root.gui_get_focus_owner()))
	tap(KEY_ESCAPE)
	check_eq(tree.root.gui_get_focus_owner(), button("Keyboard"))


func test_a_song_falls_silent_when_its_layers_are_off() -> void:
	await open("song/jukebox")
	scene.get_node("%Tempo").value = 2.0
	for layer in scene.get_node("%Parts").get_children():
		click(layer)
	check(Sound.peak(await listener.record(0.3)) > 0.03)
	await listener.record(1.5)
	check(Sound.peak(await listener.record(0.5)) < 0.002)
