@tool
extends "../inspector_panel.gd"
## Makes, plays, shares and exports an [AudioStreamBlipKitSfxr]. The inspector has the sliders.

const IconButton := preload("../widgets/icon_button.gd")
const Notice := preload("../widgets/notice.gd")
const Paths := preload("../paths.gd")
const ScenePlayer := preload("../scene_player.gd")
const SfxrHistory := preload("sfxr_history.gd")
const Transport := preload("../stream/transport.gd")

## In the order of [enum AudioStreamBlipKitSfxr.Preset].
const PRESETS: Array[String] = [
	"Coin", "Laser", "Explosion", "Power-Up", "Hit", "Jump", "Blip", "Randomize"
]

var transport: Transport
var tried: SfxrHistory
var notice := Notice.new()

## What the history calls the next change.
var _cause := "Opened"
var _has_changed := false
var _is_mouse_down := false


func _input(event: InputEvent) -> void:
	if event is InputEventMouse:
		_is_mouse_down = (event as InputEventMouse).button_mask & MOUSE_BUTTON_MASK_LEFT != 0


func _process(_delta: float) -> void:
	# A slider that played while it is dragged would stutter.
	if _has_changed and not _is_mouse_down:
		_has_changed = false
		_note_sound()
		transport.play()


## Replaces the sound with that of jsfxr's JSON, code or link, or says why not.
func paste(text: String) -> void:
	var problem := AudioStreamBlipKitSfxr.check_string(text)
	if problem:
		notice.say("The clipboard holds no sound: %s." % problem, Notice.ERROR)
		return
	var values := _values_of(AudioStreamBlipKitSfxr.load_from_string(text))
	if "sound_vol" not in text:
		values.erase("sound_vol")
	_take("Paste", values)


## Writes a new WAV file beside the resource or its scene.
func export_wav() -> void:
	var path := _unused_wav_path()
	var error := (resource as AudioStreamBlipKitSfxr).render_to_wav().save_to_wav(path)
	if error == OK:
		notice.say("Saved %s." % path)
		EditorInterface.get_resource_filesystem().scan()
	else:
		notice.say("Cannot write %s: %s." % [path, error_string(error)], Notice.ERROR)


func _build() -> void:
	var makers := HFlowContainer.new()
	for preset: int in PRESETS.size():
		var tip := "Make a new sound. Press again for another."
		_add_button(makers, IconButton.new(&"", tip, PRESETS[preset]), _generate.bind(preset))
	_add_button(makers, IconButton.new(&"", "Change this sound a little.", "Mutate"), _mutate)

	transport = Transport.new(preview)
	transport.toolbar.add_child(ScenePlayer.button(resource as AudioStream))
	tried = SfxrHistory.new(preview.memory.get_or_add(&"tried", []))
	tried.picked.connect(func(values: Dictionary) -> void: _take("Go Back", values))
	var tools := HBoxContainer.new()
	tools.add_child(tried)
	_add_button(tools, IconButton.new(&"ActionCopy", "Copy the link that opens it in jsfxr."), _copy)
	var from_clipboard := func() -> void: paste(DisplayServer.clipboard_get())
	_add_button(tools, IconButton.new(&"ActionPaste", "Paste a jsfxr link or JSON."), from_clipboard)
	_add_button(tools, IconButton.new(&"Save", "Export a WAV file beside it."), export_wav)

	for child: Control in [makers, transport, tools, notice]:
		add_child(child)
	_note_sound()
	resource.changed.connect(_on_resource_changed)


func _refresh() -> void:
	preview.stop()
	transport.display(resource as AudioStream)


func _add_button(parent: Container, button: Button, action: Callable) -> void:
	if button.text:
		button.size_flags_horizontal = SIZE_EXPAND_FILL
		button.custom_minimum_size.x = 92.0 * EditorInterface.get_editor_scale()
	button.pressed.connect(action)
	parent.add_child(button)


func _generate(preset: int) -> void:
	var values := _values_of(AudioStreamBlipKitSfxr.create_with_preset(preset))
	# The two flavors count the volume differently.
	if resource.get(&"flavor") == values.flavor:
		values.erase("sound_vol")
	_take(PRESETS[preset], values)


func _mutate() -> void:
	var relative := resource.duplicate() as AudioStreamBlipKitSfxr
	relative.mutate()
	_take("Mutate", _values_of(relative))


func _copy() -> void:
	DisplayServer.clipboard_set((resource as AudioStreamBlipKitSfxr).get_link())
	notice.say("The link is on the clipboard.")


func _take(action: String, values: Dictionary) -> void:
	notice.say("")
	_cause = action
	_has_changed = true
	history.change("Sound Effect: " + action, values)


func _note_sound() -> void:
	tried.note(_cause, _values_of(resource))
	_cause = "Edit"


func _on_resource_changed() -> void:
	_has_changed = true


## The properties that make the sound. The variation says how it is used, and is left alone.
func _values_of(stream: Resource) -> Dictionary:
	var values := {}
	for property: Dictionary in ClassDB.class_get_property_list(&"AudioStreamBlipKitSfxr", true):
		if property.usage & PROPERTY_USAGE_STORAGE and property.name != "variation":
			values[property.name] = stream.get(property.name)
	return values


func _unused_wav_path() -> String:
	var stem := resource.resource_path.get_slice("::", 0).get_basename()
	if stem.is_empty():
		stem = EditorInterface.get_current_directory().path_join("sound")
	return Paths.unused(stem, "wav")
