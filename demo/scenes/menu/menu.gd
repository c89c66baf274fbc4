extends Control
## Shows one scene of the demo at a time. Each also runs on its own.

## The title of each page, its scene under res://scenes, and what to do there.
const PAGES: Array[Array] = [
	["Byte Code", "bytecode/bytecode", "\"Night Ferry\": six tracks, each played by an interpreter."],
	["Keyboard", "keyboard/keyboard", "Play with the mouse, or with the letters on the keys."],
	["Instruments", "instruments/instruments", "Envelopes shape each note. The lit part loops."],
	["Drums", "drums/drums", "A divider steps through the pattern. Keys 1 to 6 hit the drums."],
	["Songs", "song/jukebox", "Text files as audio streams, with layers that fade on the bar."],
	["Rhythm Game", "rhythm/rhythm", "Press D, F, J or K as a note meets the line."],
	["Sound Effects", "sound_effects/sound_effects", "A kind and a seed make a song of a few lines."],
	["Interactive Music", "interactive/adventure", "Ask for a move, and it comes on the beat."],
	["SunVox", "sunvox/sunvox", "A tracker's song as an audio stream, with live controllers."],
]

var _page: Node
var _index := 0

@onready var _buttons: Container = %Pages


func _ready() -> void:
	get_tree().auto_accept_quit = false
	var group := ButtonGroup.new()
	for index: int in PAGES.size():
		var button := Button.new()
		button.text = PAGES[index][0]
		button.alignment = HORIZONTAL_ALIGNMENT_LEFT
		button.theme_type_variation = &"MenuEntry"
		button.toggle_mode = true
		button.button_group = group
		button.pressed.connect(open.bind(index))
		_buttons.add_child(button)
	open(0)


func _notification(what: int) -> void:
	if what == NOTIFICATION_WM_CLOSE_REQUEST:
		# Godot reports a playback that still sounds at exit as leaked.
		%Stage.queue_free()
		get_tree().create_timer(0.4).timeout.connect(get_tree().quit)
		process_mode = PROCESS_MODE_DISABLED


func _input(event: InputEvent) -> void:
	if event.is_action_pressed(&"ui_page_down"):
		open(posmod(_index + 1, PAGES.size()))
	elif event.is_action_pressed(&"ui_page_up"):
		open(posmod(_index - 1, PAGES.size()))
	elif event.is_action_pressed(&"ui_cancel"):
		(_buttons.get_child(_index) as Button).grab_focus()
	else:
		return
	accept_event()


func open(index: int) -> void:
	_index = index
	var button: Button = _buttons.get_child(index)
	button.button_pressed = true
	button.grab_focus()
	%Title.text = PAGES[index][0]
	%Path.text = "scenes/%s.gd" % PAGES[index][1]
	%Hint.text = PAGES[index][2]

	if _page:
		%Stage.remove_child(_page)
		_page.queue_free()
	_page = (load("res://scenes/%s.tscn" % PAGES[index][1]) as PackedScene).instantiate()
	%Stage.add_child(_page)
