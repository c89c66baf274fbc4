@tool
extends RefCounted
## Changes the editor's theme, and saves screenshots.


static func set_theme(preset: String) -> void:
	var tree: SceneTree = Engine.get_main_loop()
	var settings := EditorInterface.get_editor_settings()
	# Godot 4.6 renamed the setting.
	var setting := "interface/theme/color_preset"
	settings.set_setting(
		setting if settings.has_setting(setting) else "interface/theme/preset", preset
	)
	settings.notification(EditorSettings.NOTIFICATION_EDITOR_SETTINGS_CHANGED)
	tree.root.propagate_notification(EditorSettings.NOTIFICATION_EDITOR_SETTINGS_CHANGED)
	for frame in 3:
		await tree.process_frame


## Saves a part of the window. Without a display there is nothing to save.
static func shoot(title: String, area: Rect2) -> Error:
	if DisplayServer.get_name() == "headless":
		return OK
	RenderingServer.force_draw()
	var image := (Engine.get_main_loop() as SceneTree).root.get_texture().get_image()
	return image.get_region(area).save_png(OS.get_cmdline_user_args()[0].path_join(title + ".png"))
