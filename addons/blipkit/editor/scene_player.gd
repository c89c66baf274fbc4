@tool
extends RefCounted
## Puts a stream into the scene that is being edited.

const IconButton := preload("widgets/icon_button.gd")


## A button that calls [method add] with [param stream].
static func button(stream: AudioStream) -> Button:
	var place := IconButton.new(&"AudioStreamPlayer", "Add a player with this sound to the scene.")
	place.pressed.connect(add.bind(stream))
	return place


## Adds an [AudioStreamPlayer] with [param stream] as a step that can be undone, and returns it.
## Without an open scene it tells the user and returns null.
static func add(stream: AudioStream, autoplay := false) -> AudioStreamPlayer:
	var root := EditorInterface.get_edited_scene_root()
	if root == null:
		var message := "Open or create a scene first, for the player to go into."
		EditorInterface.get_editor_toaster().push_toast(message, EditorToaster.SEVERITY_WARNING)
		return null
	var player := AudioStreamPlayer.new()
	var title := stream.resource_name
	if not stream.is_built_in():
		title = stream.resource_path.get_file().get_basename()
	player.name = title.to_pascal_case().validate_node_name() if title else "Sound"
	player.stream = stream
	player.autoplay = autoplay
	var history := EditorInterface.get_editor_undo_redo()
	history.create_action("Add Audio Player", UndoRedo.MERGE_DISABLE, root)
	history.add_do_method(root, &"add_child", player, true)
	history.add_do_property(player, &"owner", root)
	history.add_do_reference(player)
	history.add_undo_method(root, &"remove_child", player)
	history.commit_action()
	return player
