@tool
extends "../inspector_panel.gd"
## The picture of a [BlipKitSample] with its sustain range, a way to fill it, and a keyboard.

const Caption := preload("../widgets/caption.gd")
const FilePicker := preload("../widgets/file_picker.gd")
const IconButton := preload("../widgets/icon_button.gd")
const Keyboard := preload("../widgets/keyboard.gd")
const Notice := preload("../widgets/notice.gd")
const PeakPlot := preload("../widgets/peak_plot.gd")
const SustainBar := preload("../widgets/sustain_bar.gd")
const WavFile := preload("wav_file.gd")

## The frames come first, because they limit the sustain range.
const FILLED: Array[String] = [
	"_frames", "mix_rate", "sustain_offset", "sustain_end", "repeat_mode"
]
## The most frames of a slice that the picture looks at.
const SLICE_LIMIT := 2048

var keyboard: Keyboard
var plot := PeakPlot.new()
var sustain_bar := SustainBar.new(plot)
var notice := Notice.new()

var _summary := Caption.new()
var _is_dragging := false


## Replaces the frames, the rate and the loop with those of a WAV file.
func fill_from(path: String) -> void:
	var wav := WavFile.read(path)
	var source := BlipKitSample.create_with_wav(wav) if wav else null
	if source == null:
		var words := [path.get_file(), WavFile.problem_of(path)]
		notice.say("Cannot read %s: %s." % words, Notice.ERROR)
		return
	var values := {}
	for property: String in FILLED:
		values[property] = source.get(property)
	notice.say("")
	history.change("Fill Sample from WAV", values)


func _build() -> void:
	keyboard = Keyboard.new(preview)
	var fill := IconButton.new(&"Load", "Fill the sample from a WAV file.", "Load")
	fill.pressed.connect(_on_fill_pressed)
	keyboard.lead_with(fill)
	plot.placeholder = "Drop a WAV file here"
	plot.set_drag_forwarding(Callable(), _can_take, _take)
	sustain_bar.dragged.connect(_on_sustain_dragged)
	sustain_bar.released.connect(_on_sustain_released)
	for child: Control in [keyboard, plot, sustain_bar, _summary, notice]:
		add_child(child)


func _refresh() -> void:
	var sample := resource as BlipKitSample
	var count := sample.size()
	if count > 0 and keyboard.track.sample == null:
		keyboard.track.sample = sample
	keyboard.track.volume = 1.0 if count > 0 else 0.0
	if not _is_dragging:
		plot.peaks = _peaks_of(sample.get_frames())
	plot.place_count = count
	var ends := Vector2i(sample.sustain_offset, sample.sustain_end).clampi(0, count)
	plot.sustain = Vector2i(mini(ends.x, ends.y), maxi(ends.x, ends.y))
	plot.queue_redraw()
	sustain_bar.visible = count > 0
	_summary.visible = count > 0
	_summary.text = "%d frames, %.2f s" % [count, float(count) / sample.mix_rate]


func _peaks_of(frames: PackedFloat32Array) -> PackedVector2Array:
	var peaks := PackedVector2Array()
	var length := float(frames.size()) / PeakPlot.SLICES
	for slice: int in PeakPlot.SLICES if frames else 0:
		var first := floori(slice * length)
		# Sharing a frame with the next slice joins the two in the picture.
		var levels := Array(frames.slice(first, first + mini(ceili(length), SLICE_LIMIT) + 1))
		peaks.append(Vector2(levels.min(), levels.max()))
	return peaks


func _on_fill_pressed() -> void:
	FilePicker.ask_to_open(self, "Fill the Sample", "*.wav, *.tres, *.res ; WAV", fill_from)


func _on_sustain_dragged(from: int, to: int) -> void:
	_is_dragging = true
	history.drag("Set Sustain Range", {sustain_offset = from, sustain_end = to})


func _on_sustain_released() -> void:
	history.drop()
	set_deferred(&"_is_dragging", false)


func _can_take(_at: Vector2, data: Variant) -> bool:
	if data is not Dictionary or data.get("type") != "files" or data.files.size() != 1:
		return false
	return (
		EditorInterface.get_resource_filesystem().get_file_type(data.files[0]) == "AudioStreamWAV"
	)


func _take(_at: Vector2, data: Variant) -> void:
	fill_from(data.files[0])
