extends Control
## Plays the tune of tune.gd, and shows its notes and its byte code.

const Tune := preload("tune.gd")

var _tune := Tune.new()

@onready var _player: AudioStreamPlayer = $Player


func _ready() -> void:
	for part: String in _tune.tracks:
		var button := Button.new()
		button.text = part
		button.icon = %Roll.add_track(_tune.tracks[part])
		button.theme_type_variation = &"Switch"
		button.toggle_mode = true
		button.button_pressed = true
		button.toggled.connect(_on_part_toggled.bind(part))
		button.focus_entered.connect(_show_listing.bind(part))
		button.mouse_entered.connect(_show_listing.bind(part))
		%Parts.add_child(button)
	_show_listing("Melody")
	_player.stream = _tune.stream
	_player.play()


func _on_part_toggled(is_on: bool, part: String) -> void:
	_tune.tracks[part].volume_slide = 12
	_tune.tracks[part].volume = 1.0 if is_on else 0.0


func _show_listing(part: String) -> void:
	%ListingTitle.text = "Byte code of the %s" % part.to_lower()
	%Listing.text = _tune.byte_code[part].get_listing()
