@tool
extends "editor_suite.gd"
## A newcomer's way to a first sound effect, by the mouse and the keyboard alone.

const MOST_ACTIONS := 8


func test_an_empty_scene_gets_a_coin_on_a_player_in_few_actions() -> void:
	var stage := EditorInterface.get_edited_scene_root().scene_file_path
	await _press_key(KEY_N, true)
	check_eq(EditorInterface.get_edited_scene_root(), null, "the scene is empty")

	var actions: Array[Callable] = [
		hand.press.bind(EditorInterface.get_base_control(), "Other Node"),
		_type.bind("AudioStreamPlayer"),
		_press_key.bind(KEY_ENTER),
		_click_stream,
		_click_item.bind("AudioStreamBlipKitSfxr"),
		_click_stream,
		func(): await hand.press(panel(), "Coin"),
	]
	for action in actions:
		await action.call()
	check(actions.size() <= MOST_ACTIONS)
	var player := EditorInterface.get_edited_scene_root() as AudioStreamPlayer
	check(player.stream is AudioStreamBlipKitSfxr and player.stream.arp_mod > 0.0, "it has a coin")
	check(Sound.peak(Sound.render(player.stream, 0.1)) > 0.05)

	EditorInterface.save_scene_as("res://first_effect.tscn", false)
	EditorInterface.open_scene_from_path(stage)
	await hand.settle()


func test_either_kind_of_effect_goes_on_a_new_player_with_one_click() -> void:
	var root := EditorInterface.get_edited_scene_root()
	for effect: AudioStream in [BlipKitSoundEffect.new(), AudioStreamBlipKitSfxr.new()]:
		await hand.press(await inspect(effect), "Add a player")
		var player: AudioStreamPlayer = root.get_child(-1)
		check(player.stream == effect and player.owner == root)
		await hand.undo()
		check(not player.is_inside_tree(), "it can be undone")


func _press_key(code: Key, command := false) -> void:
	await hand.key(code, true, command)
	await hand.key(code, false, command)


func _type(text: String) -> void:
	for letter in text:
		var event := InputEventKey.new()
		event.unicode = letter.unicode_at(0)
		event.pressed = true
		tree.root.push_input(event)
	await hand.settle()


func _click_stream() -> void:
	await check_soon(func(): return hand.row(inspector, "stream") != null, "a player is shown")
	var row := hand.row(inspector, "stream")
	var picker: Control = row.find_children("*", "EditorResourcePicker", true, false)[0]
	await hand.click(picker, picker.size / 2)


## Moves the mouse down the open menu until it is over the item, and clicks.
func _click_item(text: String) -> void:
	var menu: PopupMenu = tree.root.get_embedded_subwindows().back()
	var is_over_item := func():
		var index := menu.get_focused_item()
		return index >= 0 and menu.get_item_text(index).ends_with(text)
	var point := Vector2(menu.position) + Vector2(menu.size.x / 2.0, 0.0)
	while point.y < menu.position.y + menu.size.y and not is_over_item.call():
		point.y += 8.0
		var motion := InputEventMouseMotion.new()
		motion.position = point
		motion.global_position = point
		motion.relative = Vector2(0.0, 8.0)
		motion.velocity = motion.relative
		tree.root.push_input(motion)
	check(is_over_item.call(), "the menu offers " + text)
	# A menu ignores a click that comes at once, which may be the one that opened it.
	await tree.create_timer(0.5).timeout
	var base := EditorInterface.get_base_control()
	await hand.click(base, point - base.global_position)
