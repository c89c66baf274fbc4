//! The Godot classes of BlipKit for Godot.
