extends HFlowContainer
## A row of buttons of which one is down.

## Also when the button that is down is pressed again.
signal chosen(index: int)

@export var options: PackedStringArray = []
## The button that is down at the start.
@export var initial := 0


func _ready() -> void:
	var group := ButtonGroup.new()
	for index: int in options.size():
		var button := Button.new()
		button.text = options[index]
		button.toggle_mode = true
		button.button_group = group
		button.button_pressed = index == initial
		button.pressed.connect(chosen.emit.bind(index))
		add_child(button)
