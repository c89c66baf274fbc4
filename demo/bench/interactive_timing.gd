extends SceneTree
## Prints how many frames each kind of switch is off, in Godot's interactive music and in ours.

const Clips := preload("res://tests/interactive/clips.gd")
const BLOCK := 512
const BEAT := 4410
const BAR := 4 * BEAT
const PASS := 5 * BEAT
const FILLER := 3000
const HOUR := 7200 * PASS


## One kind of switch. It is asked for `asked` frames in, and due at frame `due` of the music.
class Case:
	var label: String
	var from_time: int
	var due: int
	var asked := BLOCK
	var pitch := 1.0
	var uses_filler := false
	var advances := false
	var source := 0

	func _init(name: String, when: int, frame: int, settings: Dictionary = {}) -> void:
		label = name
		from_time = when
		due = frame
		for setting: String in settings:
			set(setting, settings[setting])


func _init() -> void:
	var cases: Array[Case] = [
		Case.new("Immediate", 0, BLOCK),
		Case.new("Next beat", 1, BEAT),
		Case.new("Next bar", 2, BAR),
		Case.new("End", 3, PASS),
		Case.new("After a filler", 1, BEAT + FILLER, {"uses_filler": true}),
		Case.new("Auto-advance to a later clip", 3, PASS, {"advances": true}),
		Case.new("Auto-advance to an earlier clip", 3, PASS, {"advances": true, "source": 1}),
		Case.new("Next beat at pitch scale 1.5", 1, BEAT, {"pitch": 1.5}),
		Case.new("Next beat after an hour of loops", 1, HOUR + BEAT, {"asked": HOUR + BLOCK}),
	]
	print("| Switch | AudioStreamInteractive | AudioStreamBlipKitInteractive |\n|---|--:|--:|")
	for case in cases:
		var ours := _music(case)
		print("| %s | %d | %d |" % [case.label, _error(ours.to_interactive(), case), _error(ours, case)])
	quit()


## The source is a mono Ogg, since Godot's class knows no tempo for a WAV.
func _music(case: Case) -> AudioStreamBlipKitInteractive:
	var source := Clips.ogg()
	source.loop = true
	source.bpm = 60.0 * Clips.RATE / BEAT
	source.beat_count = 5
	var streams: Array[AudioStream] = [Clips.steady(Clips.RIGHT, PASS)]
	streams.insert(case.source, source)
	streams.append(Clips.steady(Vector2.ZERO, FILLER))
	var music := Clips.music(streams)
	music.initial_clip = case.source
	music.call("add_transition", -1, -1, case.from_time, 1, 0, 1.0, case.uses_filler, 2)
	if case.advances:
		Clips.advance(music, case.source, 1 - case.source)
	return music


## Counts from the source's first sound to the destination's, so a delay of both does not count.
func _error(music: AudioStream, case: Case) -> int:
	var playback := Clips.play(music)
	var block := playback.mix_audio(case.pitch, BLOCK)
	var frame := BLOCK - Clips.onset(block)
	for mixed in range(BLOCK, case.asked, BLOCK):
		frame += playback.mix_audio(case.pitch, mini(BLOCK, case.asked - mixed)).size()
	if not case.advances:
		playback.call("switch_to_clip", 1 - case.source)
	for attempt in 200:
		for sample in playback.mix_audio(case.pitch, BLOCK):
			if sample.x != sample.y:
				return frame - roundi(case.due / case.pitch)
			frame += 1
	push_error("%s: the destination never sounded" % case.label)
	return 0
