extends SceneTree
## Adds what is new to the snapshot of the classes, and saves the fixtures that are missing. It
## changes and removes nothing:
## [code]godot --headless --path demo --script res://tests/reliability/promise.gd[/code].

const Specimens := preload("specimens.gd")
const Surface := preload("surface.gd")


func _initialize() -> void:
	var facts := Surface.promised()
	facts.append_array(Array(Surface.current()).filter(func(fact): return fact not in facts))
	facts.sort()
	FileAccess.open(Surface.SNAPSHOT, FileAccess.WRITE).store_line("\n".join(facts))

	var specimens := Specimens.all()
	for kind: String in specimens:
		_save(specimens[kind], kind + ".tres")
		_save(specimens[kind], kind + ".res")
	_save(specimens.bytecode, "bytecode.blipc")
	var player := AudioStreamPlayer.new()
	player.name = "Music"
	player.stream = specimens.interactive
	var scene := PackedScene.new()
	scene.pack(player)
	player.free()
	_save(scene, "scene.tscn")
	quit()


func _save(resource: Resource, file: String) -> void:
	var path := Specimens.FIXTURES.path_join(file)
	if not FileAccess.file_exists(path):
		print("%s: %s" % [file, error_string(ResourceSaver.save(resource, path))])
