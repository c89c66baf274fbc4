extends "res://tests/suite.gd"
## The calls of doc/csharp.md, made as C# makes them: by name, with no class of ours in the script.

const Sound := preload("res://tests/sound.gd")


func test_a_note_plays() -> void:
	var synth: AudioStream = ClassDB.instantiate("AudioStreamBlipKit")
	var track: Object = ClassDB.instantiate("BlipKitTrack")
	track.call("attach", synth)
	var instrument = ClassDB.class_call_static(
		"BlipKitInstrument", "create_with_adsr", 1, 60, 0.5, 30
	)
	track.set("instrument", instrument)
	track.set("note", ClassDB.class_get_integer_constant("BlipKitTrack", "NOTE_A_3"))
	check_eq(track.get("instrument"), instrument)
	check_near(Sound.hertz(Sound.part(Sound.render(synth, 0.6), 0.4, 0.6)), 440.0, 0.5)


func test_a_song_is_followed() -> void:
	var stream: AudioStream = load("res://songs/lantern_trail.blip")
	var playback := stream.instantiate_playback()
	playback.start()
	var beats: Array[int] = []
	playback.connect("beat", func(index: int, _time: float) -> void: beats.append(index))
	playback.call("set_part_volume", 0, 0.5)
	Sound.mix(playback, 1.5 * 60.0 / stream.get("bpm"))
	await tree.process_frame
	await tree.process_frame
	check_eq(beats, [0, 1])
	check_eq(playback.call("get_part_volume", 0), 0.5)


func test_every_name_on_the_page_is_tried_here() -> void:
	var manual := ProjectSettings.globalize_path("res://").path_join("../doc/csharp.md")
	var own_source: String = get_script().source_code
	var examples := FileAccess.get_file_as_string(manual).split("```csharp").slice(1)
	check_eq(examples.size(), 2)
	for example in examples:
		var parts := example.get_slice("```", 0).split('"')
		for index in range(1, parts.size(), 2):
			var quoted := '"%s"' % parts[index]
			check(quoted in own_source or quoted.contains("res://"), quoted)
