extends SceneTree
## Writes the demo's song through the SunVox API:
## godot --headless --path demo --script res://scenes/sunvox/compose.gd

const PATH := "res://scenes/sunvox/lantern_walk.sunvox"
const D4 := 51
const LINES_PER_BAR := 16
## Semitones above D4 on every other line, and two marks that are no notes.
const HOLD := 100
const REST := 101
const MELODY: Array[int] = [
	7, HOLD, 12, 14, 15, HOLD, 14, 10,
	12, HOLD, REST, 8, 7, 3, 5, HOLD,
	3, HOLD, 7, 10, 15, 17, 19, HOLD,
	17, 14, REST, 10, 9, HOLD, 5, REST,
]
## Each bar's root and third.
const CHORDS: Array[Vector2i] = [Vector2i(0, 3), Vector2i(-4, 0), Vector2i(3, 7), Vector2i(-2, 2)]

var _sv: SunvoxEngine = SunvoxCallback


func _init() -> void:
	_sv.init("", 44100, 2, Sunvox.SV_INIT_FLAG_OFFLINE | Sunvox.SV_INIT_FLAG_NO_DEBUG_OUTPUT)
	_sv.open_slot(0)
	_sv.set_song_name(0, "Lantern Walk")
	_sv.volume(0, 160)
	_sv.set_pattern_size(0, 0, 4, LINES_PER_BAR * CHORDS.size())

	var echo := _add("Echo", "Echo", 0, {1: 70, 2: 90})
	var filter := _add("Filter", "Filter", echo, {1: 6000, 2: 500})
	var lead := _add("Generator", "Lead", filter, {0: 60, 1: 2, 4: 24, 9: 256})
	var harp := _add("Generator", "Harp", filter, {0: 44, 1: 1, 2: 80, 4: 40, 6: 0, 7: 0})
	var bass := _add("Generator", "Bass", 0, {0: 150, 1: 0, 4: 8})
	_add("Generator", "Bell", echo, {0: 130, 1: 5, 4: 160, 7: 0})

	_sv.set_pattern_event(0, 0, 3, 0, 0, 0, -1, 0, 0x1F, 112)
	for step in MELODY.size():
		if MELODY[step] == REST:
			_write(0, 2 * step, Sunvox.NOTECMD_NOTE_OFF, -1)
		elif MELODY[step] != HOLD:
			_write(0, 2 * step, D4 + MELODY[step], lead)
	for bar in CHORDS.size():
		var chord := CHORDS[bar]
		var tones: Array[int] = [chord.x, chord.x + 7, chord.y + 12, chord.x + 7]
		for line in LINES_PER_BAR:
			_write(1, bar * LINES_PER_BAR + line, D4 - 12 + tones[line % 4], harp)
		for line: int in [0, 6, 8, 14]:
			var leap := 7 if line == 14 else 0
			_write(2, bar * LINES_PER_BAR + line, D4 - 24 + chord.x + leap, bass)
	quit(_sv.save(0, PATH))


## Adds a module that feeds `destination`. `settings` maps controllers to their values.
func _add(type: String, title: String, destination: int, settings: Dictionary[int, int]) -> int:
	var place := _sv.get_module_xy(0, destination)
	var row := _sv.get_module_inputs(0, destination).size()
	var module := _sv.new_module(0, type, title, place[0] - 160, place[1] + 130 * row, 0)
	_sv.connect_module(0, module, destination)
	for controller in settings:
		_sv.set_module_ctl_value(0, module, controller, settings[controller])
	return module


func _write(track: int, line: int, note: int, module: int) -> void:
	_sv.set_pattern_event(0, 0, track, line, note, 0, module, 0, 0, 0)
