extends "res://tests/suite.gd"
## The instruments that come with the add-on, each on the waveform and the note that it suggests.

const Rig := preload("rig.gd")
const Sound := preload("res://tests/sound.gd")

const FOLDER := "res://addons/blipkit/instruments"


func test_each_sounds_and_ends_after_its_release() -> void:
	check(_files("").size() >= 20)
	for file: String in _files(""):
		var rig := _strike(file)
		var level := Sound.peak(Sound.mix(rig.playback, 0.6))
		check(level > 0.05 and level < 0.5, "%s peaks at %s" % [file, level])
		rig.track.release()
		Sound.mix(rig.playback, 1.0)
		check(Sound.peak(rig.hear()) < 1e-4, file + " ends")


func test_leads_and_basses_hold_their_note_in_tune() -> void:
	for file: String in _files("lead") + _files("bass"):
		var rig := _strike(file)
		Sound.mix(rig.playback, 2.0)
		check_near(Sound.note(rig.hear(1.0)), rig.track.instrument.get_meta("note"), 0.1, file)


func test_plucks_and_drums_end_while_they_are_held() -> void:
	for file: String in _files("pluck") + _files("drum"):
		var rig := _strike(file)
		Sound.mix(rig.playback, 1.5)
		check(Sound.peak(rig.hear()) < 1e-4, file)


func test_the_kick_falls_into_the_bass_and_the_hat_is_brighter_than_the_snare() -> void:
	var kick := Sound.mix(_strike("drum_kick.tres").playback, 0.15)
	check(Sound.hertz(Sound.part(kick, 0.0, 0.03)) > 120.0)
	check_near(Sound.hertz(Sound.part(kick, 0.07, 0.15)), 62.0, 12.0)
	var snare := Sound.mix(_strike("drum_snare.tres").playback, 0.04)
	var hat := Sound.mix(_strike("drum_hat.tres").playback, 0.04)
	check(Sound.hertz(snare) > 1000.0 and Sound.hertz(hat) > 1.5 * Sound.hertz(snare))


func _files(group: String) -> Array:
	return Array(DirAccess.get_files_at(FOLDER)).filter(func(file): return file.begins_with(group))


func _strike(file: String) -> Rig:
	var rig := Rig.new()
	var instrument: BlipKitInstrument = load(FOLDER.path_join(file))
	rig.track.waveform = instrument.get_meta("waveform")
	rig.track.instrument = instrument
	rig.track.note = instrument.get_meta("note")
	return rig
