@tool
extends VBoxContainer
## Tries a stinger over the music. A game passes its stingers in code, so the choice is not saved.

signal play_requested(stream: AudioStream, from_time: int)

const Caption := preload("../widgets/caption.gd")
const Clips := preload("clips.gd")
const Form := preload("../widgets/form.gd")
const IconButton := preload("../widgets/icon_button.gd")

var form := Form.new()

var _memory: Dictionary
var _play := IconButton.new(&"Play", "Play the stinger over the music.")
var _stream: AudioStream:
	get:
		return _memory.get(&"stinger")
var _from_time: int:
	get:
		return _memory.get(&"starts", AudioStreamBlipKitInteractive.TRANSITION_FROM_TIME_NEXT_BEAT)


func _init(memory: Dictionary) -> void:
	_memory = memory
	var heading := HBoxContainer.new()
	heading.add_child(Caption.new("Try a Stinger", true))
	heading.add_child(_play)
	_play.pressed.connect(_on_play_pressed)
	form.edited.connect(_on_form_edited)
	add_child(heading)
	add_child(form)


func _ready() -> void:
	_show()


func _show() -> void:
	form.show_resource(&"stinger", _stream, "AudioStream")
	form.show_choice(&"starts", _from_time, Clips.FROM_TIMES)
	_play.disabled = _stream == null


func _on_form_edited(key: StringName, value: Variant) -> void:
	_memory[key] = value
	_show()


func _on_play_pressed() -> void:
	play_requested.emit(_stream, _from_time)
