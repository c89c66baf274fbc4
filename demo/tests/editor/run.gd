@tool
extends EditorPlugin
## Runs test files in the editor: [code]godot --editor -- SCREENSHOT_FOLDER FILE...[/code].

const EditorSuite := preload("editor_suite.gd")
const Specimens := preload("specimens.gd")

const SCENE := "res://stage.tscn"


func _ready() -> void:
	await _wait_for_editor()
	# Drawing in software is slow, so only screenshots draw. Controls still run their _draw().
	RenderingServer.render_loop_enabled = false
	if DisplayServer.get_name() == "headless":
		get_tree().root.size = Vector2i(1280, 1400)
	await _open_scene()
	for file in OS.get_cmdline_user_args().slice(1):
		await _run_file(load(file))
	await _close_while_playing()


func _process(_delta: float) -> void:
	# Without the focus, the editor would slow down to ten frames a second.
	OS.low_processor_usage_mode_sleep_usec = 8000


func _wait_for_editor() -> void:
	var files := EditorInterface.get_resource_filesystem()
	var progress := get_tree().root.find_children("*", "ProgressDialog", true, false)
	var calm_frames := 0
	while calm_frames < 20:
		await get_tree().process_frame
		var is_busy := files.is_scanning() or progress.any(func(it): return it.visible)
		calm_frames = 0 if is_busy else calm_frames + 1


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
