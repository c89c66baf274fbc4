@tool
extends EditorResourcePreviewGenerator
## Draws the thumbnails of the resources that are no streams. Godot draws those of streams itself.
##
## This runs on a thread of the editor's, so it paints into an image and touches no control.

const TYPES: Array[String] = ["BlipKitInstrument", "BlipKitWaveform", "BlipKitSample"]
const BACKDROP := Color(0.11, 0.13, 0.17)
const INK := Color(0.44, 0.73, 0.98)
const PITCH_INK := Color(1.0, 0.78, 0.35)
## The share of the height that stays free above and below.
const MARGIN := 0.12
## The ticks of a value without steps, and the most for which any value is shown.
const STEP_TICKS := 4
const LONGEST_TICKS := 96
## About how many frames of a column are looked at.
const PROBES := 200


func _handles(type: String) -> bool:
	return type in TYPES


func _generate_small_preview_automatically() -> bool:
	return true


func _generate(resource: Resource, size: Vector2i, _metadata: Dictionary) -> Texture2D:
	var image := Image.create_empty(size.x, size.y, false, Image.FORMAT_RGBA8)
	image.fill(BACKDROP)
	# By name, so that this script also loads where the library is missing.
	match resource.get_class():
		"BlipKitInstrument":
			_draw_instrument(image, resource)
		"BlipKitWaveform":
			_draw_waveform(image, resource.call(&"get_frames"))
		"BlipKitSample":
			_draw_peaks(image, resource.call(&"get_frames"))
	return ImageTexture.create_from_image(image)


## The volume as an area, and the pitch as a line over it.
func _draw_instrument(image: Image, instrument: Resource) -> void:
	var volumes := _trace(instrument.get("envelope/volume"), image.get_width())
	var pitches := _trace(instrument.get("envelope/pitch"), image.get_width())
	var reach := 2.0
	for pitch: float in pitches:
		reach = maxf(reach, absf(pitch))
	for x: int in image.get_width():
		_draw_column(image, x, -1.0, (volumes[x] if volumes else 1.0) * 2.0 - 1.0, INK)
		if pitches:
			_draw_column(image, x, pitches[maxi(x - 1, 0)] / reach, pitches[x] / reach, PITCH_INK)


func _draw_waveform(image: Image, frames: PackedFloat32Array) -> void:
	for x: int in image.get_width():
		_draw_column(image, x, 0.0, frames[floori(x * frames.size() / float(image.get_width()))], INK)


func _draw_peaks(image: Image, levels: PackedFloat32Array) -> void:
	var spans := PackedVector2Array()
	var loudest := 0.001
	var length := float(levels.size()) / image.get_width()
	for x: int in image.get_width():
		var span := Vector2.ZERO
		var end := mini(ceili((x + 1) * length), levels.size())
		for index: int in range(floori(x * length), end, maxi(floori(length / PROBES), 1)):
			span = Vector2(minf(span.x, levels[index]), maxf(span.y, levels[index]))
		spans.append(span)
		loudest = maxf(loudest, maxf(-span.x, span.y))
	for x: int in spans.size():
		_draw_column(image, x, spans[x].x / loudest, spans[x].y / loudest, INK)


## Fills a column between two levels, of which -1 is the bottom and 1 the top.
func _draw_column(image: Image, x: int, from: float, to: float, color: Color) -> void:
	var middle := image.get_height() / 2.0
	var reach := middle * (1.0 - 2.0 * MARGIN)
	var top := roundi(middle - clampf(maxf(from, to), -1.0, 1.0) * reach)
	var bottom := roundi(middle - clampf(minf(from, to), -1.0, 1.0) * reach)
	image.fill_rect(Rect2i(x, top - 1, 1, bottom - top + 2), color)


## The value of a stored envelope at [param count] even times, or nothing if it is empty.
func _trace(stored: Array, count: int) -> PackedFloat32Array:
	var trace := PackedFloat32Array()
	if stored.is_empty():
		return trace
	var ticks: PackedInt32Array = stored[0]
	var values: PackedFloat32Array = stored[1]
	var ends := PackedFloat32Array([0.0])
	for index: int in values.size():
		ends.append(ends[-1] + (mini(ticks[index], LONGEST_TICKS) if ticks else STEP_TICKS))
	for x: int in count:
		var time := (x + 0.5) / count * ends[-1]
		var index := mini(ends.bsearch(time, false) - 1, values.size() - 1)
		var length := ends[index + 1] - ends[index]
		var share := (time - ends[index]) / length if ticks and length > 0.0 else 1.0
		trace.append(lerpf(values[index - 1] if index > 0 else 0.0, values[index], share))
	return trace
