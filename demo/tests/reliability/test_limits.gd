extends "res://tests/suite.gd"
## The limits of doc/limits.md.

const Excesses := preload("excesses.gd")


func test_input_past_a_limit_is_refused_with_that_limit() -> void:
	allow_errors("ERROR: Failed loading resource")
	allow_errors("WARNING: AudioStreamBlipKitSong")
	for excess: Array in Excesses.all():
		expect_error(excess[0])
		excess[1].call()
	Excesses.remove_files()


func test_values_that_are_cut_stop_at_their_limit() -> void:
	var track := BlipKitTrack.new()
	track.note = 97.0
	track.arpeggio = range(9)
	check_eq([track.note, track.arpeggio.size()], [96.0, 8])
	var stream := AudioStreamBlipKit.new()
	for rates in [[59, 60], [961, 960]]:
		stream.clock_rate = rates[0]
		check_eq(stream.clock_rate, rates[1])
