extends "res://tests/suite.gd"
## Runs the GDScript of the help pages, the README and the manual, as typed code.
##
## A script becomes a node in the tree. Loose statements become the _ready() of a player. Whatever
## calls play() must be heard. Public functions without parameters are called afterwards.

const BusListener := preload("res://tests/bus_listener.gd")

## For the files that an example expects in the reader's project.
const STAND_INS := {
	"blip": "res://songs/lantern_trail.blip",
	"mid": "res://songs/paper_boats.mid",
	"sf2": "res://tests/export/sine.sf2",
	"sunvox": "res://scenes/sunvox/lantern_walk.sunvox",
}
## `cargo xtask test-shipping` runs the first. The second shows a test of this suite.
const RUN_ELSEWHERE := ["testing.md", "contributing.md"]
const STRICTNESS := "debug/gdscript/warnings/untyped_declaration"

var _root := ProjectSettings.globalize_path("res://").path_join("..")
var _listener := BusListener.new()


func test_the_help_pages() -> void:
	var folder := _root.path_join("rust/godot/help")
	for file in DirAccess.get_files_at(folder):
		for code in _blocks(folder.path_join(file), r"(?s)\[codeblock\]\n(.*?)\t*\[/codeblock\]"):
			await _run(code.xml_unescape(), file)


func test_the_readme_and_the_manual() -> void:
	var files := [_root.path_join("README.md")]
	for file in DirAccess.get_files_at(_root.path_join("doc")):
		if file not in RUN_ELSEWHERE:
			files.append(_root.path_join("doc").path_join(file))
	for file in files:
		for code in _blocks(file, r"(?s)```gdscript\n(.*?) *```"):
			await _run(code, file.get_file())


func test_an_untyped_example_would_fail() -> void:
	var script := GDScript.new()
	script.source_code = "var untyped = 1"
	expect_error("has no static type")
	check_eq(await _compile_as_typed(script), ERR_PARSE_ERROR)


func _compile_as_typed(script: GDScript) -> Error:
	await _set_strictness(2)
	var error := script.reload()
	await _set_strictness(0)
	return error


## GDScript learns of a setting from a deferred signal.
func _set_strictness(level: int) -> void:
	ProjectSettings.set_setting(STRICTNESS, level)
	await ProjectSettings.settings_changed


func _blocks(path: String, pattern: String) -> Array:
	var text := FileAccess.get_file_as_string(path)
	var blocks := RegEx.create_from_string(pattern).search_all(text)
	return blocks.map(func(found): return found.get_string(1).dedent())


func _run(code: String, file: String) -> void:
	var what := "%s, the example that ends in `%s`" % [file, code.strip_edges().split("\n")[-1]]
	var script := GDScript.new()
	var source := _with_stand_ins(_as_script(code))
	script.source_code = source.replace("func _ready", "func awaited_ready")
	if not check_eq(await _compile_as_typed(script), OK, what):
		return
	var node: Node = script.new()
	_fill_inspector(node, code)
	if "play(" in code:
		check(await _listener.falls_silent(), "before " + what)
		var frames := await _listener.sound_of(_start.bind(node), 0.1)
		check(not frames.is_empty(), what + " is silent")
	else:
		_start(node)
	while not node.has_meta("is_done"):
		await tree.process_frame
	for function in RegEx.create_from_string(r"(?m)^func ([a-z]\w*)\(\)").search_all(code):
		await node.call(function.get_string(1))
	node.free()
	if "Sunvox.init(" in code:
		Sunvox.deinit()


## Supplies the streams and the players that the reader would set up in the editor.
func _fill_inspector(node: Node, code: String) -> void:
	var song: AudioStream = load(STAND_INS.blip)
	for exported in RegEx.create_from_string(r"@export var (\w+): AudioStream").search_all(code):
		node.set(exported.get_string(1), song)
	var stream := song
	if "Interactive" in code or "switch_to_clip" in code:
		var music := AudioStreamBlipKitInteractive.new()
		for clip in RegEx.create_from_string(r'"(\w+)"').search_all('"first"' + code):
			music.clip_count += 1
			music.set_clip_name(music.clip_count - 1, clip.get_string(1))
			music.set_clip_stream(music.clip_count - 1, song)
		stream = music
	node.set("stream", stream)
	for child in RegEx.create_from_string(r"\$(\w+)").search_all(code):
		if not node.has_node(child.get_string(1)):
			var player := AudioStreamPlayer.new()
			player.name = child.get_string(1)
			player.stream = stream
			node.add_child(player)


func _start(node: Node) -> void:
	tree.root.add_child(node)
	if node.has_method("awaited_ready"):
		await node.awaited_ready()
	node.set_meta("is_done", true)


func _as_script(code: String) -> String:
	if RegEx.create_from_string("(?m)^extends ").search(code):
		return code
	if RegEx.create_from_string("(?m)^func ").search(code):
		return "extends AudioStreamPlayer\n" + code
	return "extends AudioStreamPlayer\nfunc _ready() -> void:\n" + code.indent("\t")


func _with_stand_ins(code: String) -> String:
	for found in RegEx.create_from_string(r'res://[^"]+').search_all(code):
		var path := found.get_string()
		if not FileAccess.file_exists(path):
			code = code.replace(path, STAND_INS.get(path.get_extension(), path))
	# No test may open the machine's sound card.
	var opening := RegEx.create_from_string(r"(Sunvox\.init\(.*)\)")
	return opening.sub(code, "$1 | Sunvox.SV_INIT_FLAG_OFFLINE)", true)
