//! The sound of BlipKit for Godot, without Godot and without files.

pub mod bytecode;
pub mod interactive;
pub mod live;
pub mod playback;
pub mod realtime;
pub mod song;
pub mod sound_effect;
pub mod synth;
