@tool
extends "../inspector_panel.gd"
## Picks, varies, plays and saves a [BlipKitSoundEffect]. Every change is played.

const FilePicker := preload("../widgets/file_picker.gd")
const IconButton := preload("../widgets/icon_button.gd")
const Notice := preload("../widgets/notice.gd")
const ScenePlayer := preload("../scene_player.gd")
const Transport := preload("../stream/transport.gd")

## In the order of [enum BlipKitSoundEffect.Kind].
const KINDS: Array[String] = ["Coin", "Jump", "Laser", "Hit", "Explosion", "Power-Up"]
const SEEDS := 10000

var transport: Transport
var notice := Notice.new()

var _kinds := GridContainer.new()
## Waits for a slider to rest, so that dragging it does not stutter.
var _settle := Timer.new()


func replaces(property: String) -> bool:
	return property == "kind"


## Saves the effect as text if [param path] ends in ".blip", and otherwise as a resource.
func save_to(path: String) -> void:
	var song := (resource as BlipKitSoundEffect).create_song()
	var error := OK
	if path.get_extension().to_lower() == "blip":
		var file := FileAccess.open(path, FileAccess.WRITE)
		if file == null or not file.store_string(song.source):
			error = FileAccess.get_open_error() if file == null else ERR_FILE_CANT_WRITE
	else:
		error = ResourceSaver.save(song, path)
	if error == OK:
		notice.say("")
		EditorInterface.get_resource_filesystem().scan()
	else:
		notice.say("Cannot write %s: %s." % [path, error_string(error)], Notice.ERROR)


func _build() -> void:
	var accent := EditorInterface.get_editor_theme().get_color(&"accent_color", &"Editor")
	_kinds.columns = 2
	for kind: int in KINDS.size():
		var button := Button.new()
		button.text = KINDS[kind]
		button.toggle_mode = true
		button.add_theme_color_override(&"font_pressed_color", accent)
		button.size_flags_horizontal = SIZE_EXPAND_FILL
		button.pressed.connect(_on_kind_pressed.bind(kind))
		_kinds.add_child(button)
	transport = Transport.new(preview)
	transport.toolbar.add_child(ScenePlayer.button(resource as AudioStream))
	var vary := IconButton.new(&"RandomNumberGenerator", "Try another seed.", "Vary")
	vary.pressed.connect(_on_vary_pressed)
	var save := IconButton.new(&"Save", "Save the effect as an ordinary song.", "Save as Song")
	save.pressed.connect(_on_save_pressed)
	var actions := HBoxContainer.new()
	for button: Button in [vary, save]:
		button.size_flags_horizontal = SIZE_EXPAND_FILL
		actions.add_child(button)
	_settle.one_shot = true
	_settle.wait_time = 0.12
	_settle.timeout.connect(transport.play)
	resource.changed.connect(_settle.start)
	var advice := Notice.new()
	advice.say("For a waveform, an envelope and filters of your own, use AudioStreamBlipKitSfxr.")
	for child: Node in [_kinds, transport, actions, notice, advice, _settle]:
		add_child(child)


func _refresh() -> void:
	var effect := resource as BlipKitSoundEffect
	for kind: int in KINDS.size():
		(_kinds.get_child(kind) as Button).set_pressed_no_signal(kind == effect.kind)
	transport.display(effect)


func _on_kind_pressed(kind: int) -> void:
	history.change("Set Sound Effect Kind", {kind = kind})
	queue_refresh()
	_settle.start()


func _on_vary_pressed() -> void:
	var other := posmod((resource as BlipKitSoundEffect).seed + randi_range(1, SEEDS - 1), SEEDS)
	history.change("Vary Sound Effect", {seed = other})


func _on_save_pressed() -> void:
	var file := KINDS[(resource as BlipKitSoundEffect).kind].to_lower().replace("-", "_") + ".blip"
	FilePicker.ask_to_save(self, "Save as Song", "*.blip, *.tres, *.res ; Song", file, save_to)
