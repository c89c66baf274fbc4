extends Control
## Makes a sound effect anew after every change, and plays it.

var _effect := BlipKitSoundEffect.new()

@onready var _player: AudioStreamPlayer = $Player
## Waits for a slider to rest, so that dragging it does not stutter.
@onready var _settle: Timer = $Settle


func _ready() -> void:
	_effect.changed.connect(_settle.start)
	_play()


func _play() -> void:
	var song := _effect.create_song()
	%Source.text = song.source
	_player.stream = song
	_player.play()


func _on_kind_chosen(index: int) -> void:
	_effect.kind = index as BlipKitSoundEffect.Kind


func _on_vary_pressed() -> void:
	%Seed.value = wrapi(_effect.seed + randi_range(1, 999), 0, 1000)


func _on_slider_changed(value: float, property: StringName) -> void:
	_effect.set(property, value)
