extends Panel
## Scrolls the notes that some tracks have played, which it reads from them every frame.

const COLORS: Array[Color] = [
	Color("5fe3b0"), Color("3c9c9c"), Color("ffc75f"),
	Color("7aa7ff"), Color("ff7e8f"), Color("d6a2ff"),
]
const SECONDS := 7.5
const HIGHEST := 88.0

var _tracks: Array[BlipKitTrack] = []
## For each track, its notes as rectangles of seconds and semitones.
var _notes: Array[Array] = []
var _time := 0.0


func _process(delta: float) -> void:
	for index: int in _tracks.size():
		var track := _tracks[index]
		var notes := _notes[index]
		if track.note >= 0.0 and track.volume > 0.0:
			var note := Rect2(_time, track.note, delta, 1.0)
			if notes and notes[-1].position.y == track.note and notes[-1].end.x > _time - 0.001:
				note = note.merge(notes.pop_back())
			notes.append(note)
		while notes and notes[0].end.x < _time - SECONDS:
			notes.pop_front()
	_time += delta
	queue_redraw()


func _draw() -> void:
	var zoom := size / Vector2(SECONDS, HIGHEST)
	for octave: int in range(12, HIGHEST, 12):
		var y := size.y - octave * zoom.y
		draw_line(Vector2(0, y), Vector2(size.x, y), get_theme_color("line", "Palette"))
	for index: int in range(_tracks.size() - 1, -1, -1):
		for note: Rect2 in _notes[index]:
			var corner := size + Vector2(note.position.x - _time, -note.end.y) * zoom
			draw_rect(Rect2(corner, note.size * zoom + Vector2(-1, 1)), COLORS[index])


## Follows [param track] from now on, and returns a swatch of its colour.
func add_track(track: BlipKitTrack) -> Texture2D:
	var swatch := Image.create_empty(10, 10, false, Image.FORMAT_RGBA8)
	swatch.fill(COLORS[_tracks.size()])
	_tracks.append(track)
	_notes.append([])
	return ImageTexture.create_from_image(swatch)
