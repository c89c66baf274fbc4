## Draws arguments as a careless script would give them: most fit, and the rest are extreme.
extends RefCounted

## No path argument leads anywhere else.
const SCRATCH := "user://random_calls"
const FILES := {
	"song.blip": "res://songs/effects/coin.blip",
	"song.sunvox": "res://scenes/sunvox/lantern_walk.sunvox",
	"sine.sunsynth": "res://tests/sunvox/files/sine.sunsynth",
	"tone.wav": "res://tests/sunvox/files/tone.wav",
	"tone.ogg": "res://tests/sunvox/files/tone.ogg",
	"song.mml": "res://songs/harbour_lights.mml",
	"song.mid": "res://songs/paper_boats.mid",
	"song.xm": "res://songs/paper_comet.xm",
	"bank.opm": "res://tests/export/bank.opm",
	"code.blipc": "res://tests/export/note_57.blipc",
}
const EDGES := [-1, -2, 16, 63, 64, 128, 255, 256, 960, 44100, 65535, 65536]
const HUGE := [(1 << 31) - 1, 1 << 31, -(1 << 31), 1 << 32, (1 << 63) - 1, -(1 << 63) + 1, 1 << 63]
const FLOATS := [NAN, INF, -INF, 1e308, -1e308, 3e38, 1e-320, 1e-40, -0.0, 1e9, -1.0, 45.0, 96.5]
const TEXTS := [
	"", "tune", "lead", "calm", "tense", "Tone", "Generator", "Sampler", "MetaModule", "Vorbis player",
	"MultiSynth", "%s%n", "[b]é\n𝄞", "[track:square; a:c4; s:2; x]", "[track:; xb; x]"
]

var random := RandomNumberGenerator.new()
## The objects to draw from, by class.
var objects := {}

var _buffers := [PackedByteArray(), PackedByteArray([255, 0, 1])]


func _init(seed_number: int) -> void:
	random.seed = seed_number
	DirAccess.make_dir_recursive_absolute(SCRATCH)
	for file: String in FILES:
		var bytes := FileAccess.get_file_as_bytes(FILES[file])
		FileAccess.open(SCRATCH.path_join(file), FileAccess.WRITE).store_buffer(bytes)
		_buffers += [bytes, bytes.slice(0, bytes.size() >> 1)]


func remove_files() -> void:
	for file in DirAccess.get_files_at(SCRATCH):
		DirAccess.remove_absolute(SCRATCH.path_join(file))
	DirAccess.remove_absolute(SCRATCH)


func pick(choices: Array) -> Variant:
	return choices[random.randi() % choices.size()]


## A value for an argument or a property, as ClassDB describes it.
func draw(info: Dictionary) -> Variant:
	match info.name:
		"path", "file_name":
			return SCRATCH.path_join(pick(FILES.keys() + ["missing", "no/folder", "", "x".repeat(999)]))
		"config":
			return ""
		"slot" when random.randf() < 0.7:
			return 0
	if info.type == TYPE_NIL or random.randf() < 0.04:
		return anything()
	return _of_type(info.type, info.class_name)


func anything() -> Variant:
	var arrays := [TYPE_ARRAY, TYPE_DICTIONARY, TYPE_PACKED_FLOAT32_ARRAY, TYPE_PACKED_BYTE_ARRAY]
	var type: int = pick([TYPE_NIL, TYPE_INT, TYPE_FLOAT, TYPE_STRING, TYPE_OBJECT, pick(arrays)])
	return _of_type(type, "Object")


func _of_type(type: int, of_class: String) -> Variant:
	var value = null
	var is_wild := random.randf() < 0.25
	match type:
		TYPE_BOOL:
			value = random.randf() < 0.5
		TYPE_INT:
			value = pick(pick([EDGES, HUGE])) if is_wild else random.randi() % pick([2, 3, 4, 40])
		TYPE_FLOAT:
			value = pick(FLOATS) if is_wild else random.randf() * pick([1.0, 1.0, 96.0])
		TYPE_STRING, TYPE_STRING_NAME:
			value = pick(TEXTS).repeat(300 if is_wild else 1)
		TYPE_OBJECT:
			value = pick([null, _freed(), _object("Object")]) if is_wild else _object(of_class)
		TYPE_CALLABLE:
			value = _callable(is_wild)
		TYPE_PACKED_BYTE_ARRAY:
			value = pick(_buffers)
		TYPE_PACKED_FLOAT32_ARRAY:
			value = PackedFloat32Array(_several(_of_type.bind(TYPE_FLOAT, "")))
		TYPE_PACKED_INT32_ARRAY:
			value = PackedInt32Array(_several(_of_type.bind(TYPE_INT, "")))
		TYPE_ARRAY:
			value = _several(_of_type.bind(pick([TYPE_OBJECT, TYPE_FLOAT, TYPE_DICTIONARY]), "Resource"))
		TYPE_DICTIONARY:
			value = {pick(["name", "hum.wav", Vector2i(0, 1), 3]): anything()}
	return value


func _several(make: Callable) -> Array:
	return range(pick([0, 1, 2, 2, 4, 9, 65])).map(func(_index): return make.call())


func _object(of_class: String) -> Object:
	var types := objects.keys().filter(func(type): return ClassDB.is_parent_class(type, of_class))
	return pick(objects[pick(types)]) if types else null


func _freed() -> Variant:
	var node := Node.new()
	var holder := [node]
	node.free()
	return holder[0]


func _callable(is_wild: bool) -> Callable:
	if not is_wild:
		var result = pick([null, 0, 1, -1, NAN, "text"] + HUGE)
		return func(): return result
	var node := Node.new()
	var orphan := node.get_index
	node.free()
	return pick([orphan, Callable()])
