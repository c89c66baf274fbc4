extends Control

const Tune := preload("res://scenes/bytecode/tune.gd")

var _tune := Tune.new()

@onready var _player: AudioStreamPlayer = $Player


func _ready() -> void:
	_player.stream = _tune.stream
	_player.play()
