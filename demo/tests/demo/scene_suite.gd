extends "res://tests/suite.gd"
## Works a scene by keyboard and mouse, and listens to the master bus.

const BusListener := preload("res://tests/bus_listener.gd")
const Sound := preload("res://tests/sound.gd")

var listener := BusListener.new()
var scene: Control


func open(path: String) -> void:
	check(await listener.falls_silent(), "the scene before has ended")
	scene = load("res://scenes/%s.tscn" % path).instantiate()
	tree.root.add_child(scene)
	await tree.process_frame
	await tree.process_frame


func key(code: Key, is_down: bool) -> void:
	var event := InputEventKey.new()
	event.keycode = code
	event.physical_keycode = code
	event.pressed = is_down
	tree.root.push_input(event)


func tap(code: Key) -> void:
	key(code, true)
	key(code, false)


func mouse(point: Vector2, is_down: bool) -> void:
	var event := InputEventMouseButton.new()
	event.position = point
	event.button_index = MOUSE_BUTTON_LEFT
	event.button_mask = MOUSE_BUTTON_MASK_LEFT if is_down else 0
	event.pressed = is_down
	tree.root.push_input(event, true)


func move_mouse(point: Vector2, is_down := false) -> void:
	var event := InputEventMouseMotion.new()
	event.position = point
	event.button_mask = MOUSE_BUTTON_MASK_LEFT if is_down else 0
	tree.root.push_input(event, true)


func click(control: Control) -> void:
	var point := control.get_global_rect().get_center()
	move_mouse(point)
	mouse(point, true)
	mouse(point, false)


func button(text: String) -> Button:
	var buttons := scene.find_children("*", "Button", true, false)
	return buttons.filter(func(it): return it.text == text)[0]


## The sound once the mixes that are under way have passed.
func settled(seconds: float) -> PackedVector2Array:
	return Sound.part(await listener.record(0.15 + seconds), 0.15, 0.15 + seconds)
