extends "res://tests/suite.gd"


func test_the_extension_is_loaded() -> void:
	check(GDExtensionManager.is_extension_loaded("res://addons/blipkit/blipkit.gdextension"))
