extends SceneTree
## Compiles the scripts named on the command line. Godot logs what is wrong with them.


func _initialize() -> void:
	for path: String in OS.get_cmdline_user_args():
		ResourceLoader.load(path, "GDScript")
	quit()
