@tool
extends VBoxContainer
## Plays a track of its own through a preview. The track follows edits to its resources.

const IconButton := preload("icon_button.gd")
const Keys := preload("keys.gd")
const Preview := preload("../preview.gd")

const REPEAT_SECONDS := 0.5

var track := BlipKitTrack.new()
## The row above the keys, to which a panel may add.
var toolbar := HBoxContainer.new()
var keys := Keys.new()

var _preview: Preview
var _stream := AudioStreamBlipKit.new()
var _hold := IconButton.new(&"Pin", "Hold the note, to hear edits as you make them.")
var _repeat := IconButton.new(&"Loop", "Strike the note again and again.")
var _timer := Timer.new()
var _note := BlipKitTrack.NOTE_C_4 as int


func _init(preview: Preview = null) -> void:
	_preview = preview
	track.attach(_stream)
	var latches := ButtonGroup.new()
	latches.allow_unpress = true
	for latch: Button in [_hold, _repeat]:
		latch.toggle_mode = true
		latch.button_group = latches
		latch.pressed.connect(_on_latch_pressed)
		toolbar.add_child(latch)
	_add_octave_button(&"ArrowLeft", "Go an octave down.", -1)
	_add_octave_button(&"ArrowRight", "Go an octave up.", 1)
	toolbar.alignment = ALIGNMENT_END
	keys.pressed.connect(_strike)
	keys.released.connect(_on_key_released)
	_timer.wait_time = REPEAT_SECONDS
	_timer.timeout.connect(_on_repeat)
	for child: Node in [toolbar, keys, _timer]:
		add_child(child)


func _ready() -> void:
	keys.scope = get_parent_control()


## Shows the keys around [param note], which is also the one that the pin holds at first.
func start_at(note: int) -> void:
	_note = clampi(note, BlipKitTrack.NOTE_C_0, BlipKitTrack.NOTE_C_8)
	keys.octave = floori(_note / 12.0) - 1


## Puts [param control] at the start of the toolbar, where it takes the spare room.
func lead_with(control: Control) -> void:
	control.size_flags_horizontal = SIZE_EXPAND_FILL
	toolbar.add_child(control)
	toolbar.move_child(control, 0)


## Strikes a held note again, since a change of waveform ends it.
func restrike() -> void:
	if keys.lit >= 0:
		_strike(_note)


func _add_octave_button(icon: StringName, tooltip: String, shift: int) -> void:
	var button := IconButton.new(icon, tooltip)
	button.pressed.connect(_shift_octave.bind(shift))
	toolbar.add_child(button)


func _shift_octave(shift: int) -> void:
	keys.octave += shift


func _strike(note: int) -> void:
	if _preview.stream != _stream or not _preview.playing:
		_preview.stream = _stream
		_preview.play()
	_note = note
	# Without this, a note that follows another would be tied to it.
	track.mute()
	track.note = note
	keys.lit = note
	if _repeat.button_pressed:
		_timer.start()


func _release() -> void:
	track.release()
	keys.lit = -1


func _on_key_released() -> void:
	if not _hold.button_pressed and not _repeat.button_pressed:
		_release()


func _on_latch_pressed() -> void:
	_timer.stop()
	if _hold.button_pressed or _repeat.button_pressed:
		_strike(_note)
	else:
		_release()


func _on_repeat() -> void:
	if keys.lit < 0:
		_strike(_note)
	else:
		_release()
