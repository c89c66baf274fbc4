extends SceneTree
## Runs test files: [code]godot --headless --script res://tests/run.gd -- FILE...[/code].
##
## The verdict is in the log, not in the exit code: see [code]cargo xtask test[/code].

const Suite := preload("res://tests/suite.gd")


func _initialize() -> void:
	await process_frame
	for path in OS.get_cmdline_user_args():
		await _run_file(path)
	await _let_playbacks_go()
	Suite.log_event("done")
	quit()


func _run_file(path: String) -> void:
	var script: GDScript = load(path)
	if script == null or not script.can_instantiate():
		return
	var seen: Array[String] = []
	for method: Dictionary in script.get_script_method_list():
		var test: String = method.name
		if test.begins_with("test_") and test not in seen:
			seen.append(test)
			await _run_test(script, test)


func _run_test(script: GDScript, test: String) -> void:
	Suite.log_event("begin", test)
	var residents := root.get_children()
	var suite: Suite = script.new()
	await suite.run_test(test)
	# Errors from the audio thread reach the log on the next frame.
	await process_frame
	for node: Node in root.get_children():
		if node not in residents:
			node.queue_free()
	await process_frame
	Suite.log_event("end")


## Godot holds a stopped playback for one more mix and frees it on a later frame. Quitting sooner
## reports it as leaked.
func _let_playbacks_go() -> void:
	for mix: int in 2:
		var start := Time.get_ticks_usec()
		await process_frame
		while (Time.get_ticks_usec() - start) / 1e6 <= AudioServer.get_time_since_last_mix():
			await process_frame
	await process_frame
	await process_frame
