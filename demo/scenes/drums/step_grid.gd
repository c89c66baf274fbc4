extends GridContainer
## A row for each drum: a pad that a number key presses too, and a switch for each step.

signal pad_hit(row: int)
signal cell_toggled(row: int, step: int)

var _cells: Array[Array] = []


## [param pattern] has a bit for each step.
func add_row(title: String, pattern: int) -> void:
	var row := _cells.size()
	var key := InputEventKey.new()
	key.physical_keycode = (KEY_1 + row) as Key
	var pad := Button.new()
	pad.text = "%d  %s" % [row + 1, title]
	pad.alignment = HORIZONTAL_ALIGNMENT_LEFT
	pad.action_mode = BaseButton.ACTION_MODE_BUTTON_PRESS
	pad.shortcut = Shortcut.new()
	pad.shortcut.events = [key]
	pad.shortcut_in_tooltip = false
	pad.pressed.connect(pad_hit.emit.bind(row))
	add_child(pad)

	_cells.append([])
	for step: int in columns - 1:
		var cell := Button.new()
		cell.theme_type_variation = &"StrongStep" if step % 4 == 0 else &"Step"
		cell.size_flags_horizontal = SIZE_EXPAND_FILL
		cell.size_flags_vertical = SIZE_EXPAND_FILL
		cell.toggle_mode = true
		cell.button_pressed = pattern & 1 << step != 0
		cell.pressed.connect(cell_toggled.emit.bind(row, step))
		_cells[row].append(cell)
		add_child(cell)


## Brightens the column of [param step].
func light(step: int) -> void:
	for row: Array in _cells:
		for column: int in row.size():
			row[column].self_modulate = Color(1.7, 1.7, 1.7) if column == step else Color.WHITE
