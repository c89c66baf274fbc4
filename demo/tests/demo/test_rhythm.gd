extends "res://tests/demo/scene_suite.gd"

## The count-in is a bar at 100 bpm. Then come four such bars and four at 120.
const FIRST_NOTE := 2.4
const LENGTH := 20.0


func test_a_key_is_judged_by_its_distance_from_the_note() -> void:
	await open("rhythm/rhythm")
	var verdict: Label = scene.get_node("%Verdict")
	scene.judge(0, FIRST_NOTE + 0.0205)
	check_eq(verdict.text, "Perfect (+20 ms), 1 in a row")
	scene.judge(1, FIRST_NOTE + 0.6 - 0.1005)
	check_eq(verdict.text, "Good (-100 ms), 2 in a row")
	scene.judge(0, LENGTH - 0.0105)
	check_eq(verdict.text, "Perfect (-10 ms), 3 in a row", "the first note, across the loop")
	scene.judge(0, FIRST_NOTE + 0.03)
	check_eq([verdict.text, scene.streak], ["Miss", 0], "a note is hit once")


func test_a_key_during_the_count_in_misses() -> void:
	await open("rhythm/rhythm")
	tap(KEY_K)
	check_eq(scene.get_node("%Verdict").text, "Miss")
