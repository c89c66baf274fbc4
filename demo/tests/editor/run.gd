@tool
extends EditorPlugin
## Runs test files in the editor: [code]godot --editor -- SCREENSHOT_FOLDER FILE...[/code].

const EditorSuite := preload("editor_suite.gd")
const Imports := preload("res://addons/blipkit/editor/imports.gd")
const Specimens := preload("specimens.gd")

const SCENE := "res://stage.tscn"
## A test that takes longer has hung, or has been cancelled by a reload of its script.
const TIME_LIMIT_MSEC := 120000
## The frames without a scan or an import after which the editor has started.
const CALM_FRAMES := 20

var _calm_frames := 0
var _deadline := 0


func _enter_tree() -> void:
	# Drawing in software is slow, so only screenshots draw. Controls still run their _draw().
	RenderingServer.render_loop_enabled = false


## Nothing may await before the editor has started. On finding the extension it queues a reload of
## all scripts, which cancels whatever awaits, and a headless one runs that after loading plugins.
func _process(_delta: float) -> void:
	# Without the focus, the editor would slow down to ten frames a second.
	OS.low_processor_usage_mode_sleep_usec = 8000
	if _calm_frames < CALM_FRAMES:
		_calm_frames = 0 if Imports.is_busy() else _calm_frames + 1
		if _calm_frames == CALM_FRAMES:
			_run()
	elif Time.get_ticks_msec() > _deadline:
		EditorSuite.log_event("fail", "the test hung")
		get_tree().quit(1)


func _run() -> void:
	_deadline = Time.get_ticks_msec() + TIME_LIMIT_MSEC
	if DisplayServer.get_name() == "headless":
		get_tree().root.size = Vector2i(1280, 1400)
	await _open_scene()
	for file in OS.get_cmdline_user_args().slice(1):
		await _run_file(load(file))
	await _close_while_playing()


func _open_scene() -> void:
	var stage := Node.new()
	stage.name = "Stage"
	var scene := PackedScene.new()
	scene.pack(stage)
	stage.free()
	ResourceSaver.save(scene, SCENE)
	EditorInterface.open_scene_from_path(SCENE)
	while EditorInterface.get_edited_scene_root() == null:
		await get_tree().process_frame


func _run_file(script: GDScript) -> void:
	for method in script.get_script_method_list():
		if method.name.begins_with("test_"):
			EditorSuite.log_event("begin", method.name)
			var suite: EditorSuite = script.new()
			await suite.run_test(method.name)
			await suite.inspect(Resource.new())
			EditorSuite.log_event("end")
			_deadline = Time.get_ticks_msec() + TIME_LIMIT_MSEC


## Closes the window as a user would. The log then shows any error or leak.
func _close_while_playing() -> void:
	var suite := EditorSuite.new()
	var panel := await suite.inspect(Specimens.music())
	await suite.hand.unfold(panel, "stream")
	await suite.hand.press(panel, "Play from")
	await suite.hand.press(panel, "Play or pause")
	await suite.hear()
	EditorInterface.save_all_scenes()
	EditorSuite.log_event("done")
	var editor := EditorInterface.get_base_control().get_parent()
	editor.notification.call_deferred(NOTIFICATION_WM_CLOSE_REQUEST)
