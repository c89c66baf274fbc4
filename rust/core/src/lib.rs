//! The sound of BlipKit for Godot, without Godot and without files.

pub mod playback;
pub mod realtime;
