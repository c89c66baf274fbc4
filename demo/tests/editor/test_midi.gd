@tool
extends "editor_suite.gd"

const Files := preload("res://tests/midi/files.gd")


func test_a_part_s_sound_is_chosen_undone_and_saved() -> void:
	var song := AudioStreamBlipKitMidi.load_from_buffer(Files.duet())
	var shown = await inspect_saved(song, "duet.tres")
	await hand.enter(shown, "part", "bass")
	await check_undoable(song, hand.enter.bind(shown, "waveform", "Triangle"))
	check_eq(song.part_waveforms, {"bass": BlipKitTrack.WAVEFORM_TRIANGLE})
	await check_saves(song)


func test_the_choices_for_an_imported_file_outlast_a_reimport() -> void:
	write("res://sine.sf2", Files.soundfont())
	var font := await import("res://sine.sf2")
	write("res://duet.mid", Files.duet())
	var song: AudioStreamBlipKitMidi = await import("res://duet.mid")
	await inspect(song)
	var choices := {waveform = 5, instrument = BlipKitInstrument.new(), soundfont = font}
	var files := EditorInterface.get_resource_filesystem()
	for key in choices:
		hand.row(panel(), key).emit_changed(key, choices[key])
		await files.resources_reimported
		await hand.settle()

	write("res://duet.mid", Files.midi([Files.part("lead", 0, 57, 0, 3000)]))
	await Imports.soon(["res://duet.mid"])
	song = ResourceLoader.load("res://duet.mid", "", ResourceLoader.CACHE_MODE_IGNORE)
	check_eq(song.get_length(), 3.0)
	check_eq(song.part_waveforms, {"lead": BlipKitTrack.WAVEFORM_SINE})
	check_eq(song.get_part_instrument("lead").resource_path, "res://duet_lead_instrument.tres")
	check_eq(song.soundfont, font)
