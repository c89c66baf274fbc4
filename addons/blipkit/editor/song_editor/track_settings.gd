@tool
extends GridContainer
## The name, the sound and the levels of the selected track.

const IconButton := preload("../widgets/icon_button.gd")
const Menu := preload("../widgets/menu.gd")
const Song := preload("song.gd")
const Sounds := preload("sounds.gd")

const NEW := "New…"
const NONE := "None"
const STARTER := "Starter: "

var title := LineEdit.new()
var waveform := Menu.new()
var instrument := Menu.new()
var volume := HSlider.new()
var panning := HSlider.new()

var _song: Song
var _sounds: Sounds
var _edit_wave := IconButton.new(&"Edit", "Edit the wave in the inspector.")
var _edit_instrument := IconButton.new(&"Edit", "Edit the instrument in the inspector.")
var _starters := Sounds.starters(get_script())
## The rows that a drum track has no use for.
var _sound_rows: Array[Control] = []


func _init(song: Song = null, sounds: Sounds = null) -> void:
	_song = song
	_sounds = sounds
	columns = 2
	_add_row("Name", [title])
	_sound_rows = _add_row("Waveform", [waveform, _edit_wave])
	_sound_rows += _add_row("Instrument", [instrument, _edit_instrument])
	_add_row("Volume", [volume])
	_add_row("Panning", [panning])
	panning.min_value = -1.0
	for slider: HSlider in [volume, panning]:
		slider.max_value = 1.0
		slider.step = 0.01
		slider.scrollable = false
		slider.value_changed.connect(
			_on_level_changed.bind("volume" if slider == volume else "panning")
		)
	for menu: Menu in [waveform, instrument]:
		menu.clip_text = true
		menu.auto_translate_mode = AUTO_TRANSLATE_MODE_DISABLED
	waveform.tooltip_text = "Choose the track's waveform."
	instrument.tooltip_text = "Choose the track's instrument."
	waveform.chosen.connect(_on_waveform_chosen)
	instrument.chosen.connect(_on_instrument_chosen)
	title.text_submitted.connect(title.release_focus.unbind(1))
	title.focus_exited.connect(_on_renamed)
	_edit_wave.pressed.connect(_open_wave)
	_edit_instrument.pressed.connect(_open_instrument)
	if song:
		song.changed.connect(_refresh)


func _add_row(label: String, controls: Array[Control]) -> Array[Control]:
	var caption := Label.new()
	caption.text = label
	var row := HBoxContainer.new()
	row.size_flags_horizontal = SIZE_EXPAND_FILL
	controls[0].size_flags_horizontal = SIZE_EXPAND_FILL
	controls[0].size_flags_vertical = SIZE_SHRINK_CENTER
	for control: Control in controls:
		row.add_child(control)
	add_child(caption)
	add_child(row)
	return [caption, row]


func _refresh() -> void:
	var track := _song.track()
	visible = track.has("index")
	if not visible:
		return
	if not title.has_focus():
		title.text = track.name
	volume.set_value_no_signal(track.volume)
	panning.set_value_no_signal(track.panning)
	for control: Control in _sound_rows:
		control.visible = not track.kit
	waveform.text = track.waveform
	waveform.offer(_waveforms() + PackedStringArray([NEW]))
	_edit_wave.disabled = track.waveform not in _song.description.waves + _song.description.patches
	instrument.text = track.instrument if track.instrument else NONE
	var items: PackedStringArray = _song.description.instruments + PackedStringArray([NONE, NEW])
	for path: String in _starters:
		items.append(STARTER + path.get_file().get_basename().capitalize())
	instrument.offer(items)
	_edit_instrument.disabled = track.instrument.is_empty()


func _waveforms() -> PackedStringArray:
	return PackedStringArray(Sounds.WAVEFORMS) + _song.description.waves + _song.description.patches


func _on_renamed() -> void:
	if visible and title.text != _song.track().name:
		_song.edit("Rename Track", "name", [_song.track().index, title.text.strip_edges()])
		title.text = _song.track().name


func _on_level_changed(value: float, kind: String) -> void:
	_song.edit("Set Track " + kind.capitalize(), kind, [_song.track().index, value], true)


func _on_waveform_chosen(item: int) -> void:
	var track: int = _song.track().index
	if item < _waveforms().size():
		_song.edit("Set Waveform", "waveform", [track, _waveforms()[item]])
		return
	var steps := range(16).map(func(step: int) -> float: return sin(TAU * step / 16.0))
	if _sounds.assign(track, BlipKitWaveform.create_with_frames(steps), _song.track().name):
		_open_wave()


func _on_instrument_chosen(item: int) -> void:
	var track: int = _song.track().index
	var own: PackedStringArray = _song.description.instruments
	if item <= own.size():
		_song.edit(
			"Set Instrument", "instrument", [track, own[item] if item < own.size() else null]
		)
	elif item > own.size() + 1:
		_sounds.assign(track, load(_starters[item - own.size() - 2]))
	elif _sounds.assign(
		track, BlipKitInstrument.create_with_adsr(2, 24, 0.7, 24), _song.track().name
	):
		_open_instrument()


func _open_wave() -> void:
	var wave: String = _song.track().waveform
	_sounds.open(&"get_patch" if wave in _song.description.patches else &"get_wave", wave)


func _open_instrument() -> void:
	_sounds.open(&"get_instrument", _song.track().instrument)
