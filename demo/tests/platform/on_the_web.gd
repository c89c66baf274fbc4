extends "res://tests/suite.gd"
## Runs in a browser.


func test_sunvox_says_that_it_is_not_available() -> void:
	expect_error("not available")
	check(not SunvoxCallback.init("", 44100, 2, 0))


func test_a_sunvox_song_loads_and_says_why_it_is_silent() -> void:
	expect_error("not available")
	var player := AudioStreamPlayer.new()
	player.stream = load("res://scenes/sunvox/lantern_walk.sunvox")
	tree.root.add_child(player)
	player.play()
	await tree.create_timer(0.3).timeout
