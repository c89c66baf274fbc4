extends "res://tests/suite.gd"
## What doc/testing.md tells of testing a game.

const Sound := preload("res://tests/sound.gd")


func test_its_script_finds_a_broken_song_in_any_folder() -> void:
	var manual := FileAccess.get_file_as_string(
		ProjectSettings.globalize_path("res://").path_join("../doc/testing.md")
	)
	var script := GDScript.new()
	script.source_code = "func count_broken" + manual.get_slice("\nfunc count_broken", 1)
	script.source_code = script.source_code.get_slice("```", 0)
	script.reload()
	var folder := DirAccess.create_temp("songs")
	var root := folder.get_current_dir()
	folder.make_dir("levels")
	FileAccess.open(root.path_join("fine.blip"), FileAccess.WRITE).store_string("a:c4; s:4")
	check_eq(script.new().count_broken(root), 0)
	FileAccess.open(root.path_join("levels/a.BLIP"), FileAccess.WRITE).store_string("a:q4; s:4")
	check_eq(script.new().count_broken(root), 1)


func test_signals_need_one_frame() -> void:
	var song := AudioStreamBlipKitSong.new()
	song.source = "st:30; a:c4; s:64"
	var playback := song.instantiate_playback()
	var beats := []
	playback.connect("beat", func(index, _time): beats.append(index))
	playback.start()
	Sound.mix(playback, 1.2)
	check_eq(beats, [])
	await tree.process_frame
	check_eq(beats, [0, 1, 2])
