extends Control
## Draws notes that fall toward a line, which pulses with the beat.

const SECONDS_SHOWN := 1.5
const LETTERS := "DFJK"
const COLORS: Array[Color] = [Color("5fb2ff"), Color("8eef97"), Color("ffca5f"), Color("ff7085")]

var _notes: Array[Vector2] = []
var _beat_share := 0.0


## Each note is its lane and the seconds until it is due.
func display(notes: Array[Vector2], beat_share: float) -> void:
	_notes = notes
	_beat_share = beat_share
	queue_redraw()


func _draw() -> void:
	var width := size.x / LETTERS.length()
	var line := size.y - 40.0
	for lane: int in LETTERS.length():
		var left := lane * width
		draw_rect(Rect2(left + 2.0, 0.0, width - 4.0, size.y), Color(COLORS[lane], 0.08))
		var font := get_theme_default_font()
		draw_string(
			font, Vector2(left, size.y - 12.0), LETTERS[lane], HORIZONTAL_ALIGNMENT_CENTER, width
		)
	draw_line(
		Vector2(0.0, line), Vector2(size.x, line), Color(1, 1, 1, 1.0 - 0.7 * _beat_share), 3.0
	)
	for note: Vector2 in _notes:
		var y := line * (1.0 - note.y / SECONDS_SHOWN)
		draw_rect(Rect2(note.x * width + 10.0, y - 6.0, width - 20.0, 12.0), COLORS[int(note.x)])
