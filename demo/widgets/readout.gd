extends Label
## Shows the value of the slider before it. Its text is the format.

@onready var _format := text


func _ready() -> void:
	var slider: Range = get_parent().get_child(get_index() - 1)
	slider.value_changed.connect(_show)
	_show(slider.value)


func _show(value: float) -> void:
	text = _format % value
