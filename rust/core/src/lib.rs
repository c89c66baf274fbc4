//! The sound of BlipKit for Godot, without Godot and without files.

pub mod bytecode;
pub mod dsp;
pub mod formats;
pub mod interactive;
pub mod live;
pub mod music;
pub mod playback;
pub mod realtime;
pub mod sequencer;
pub mod sound_effect;
pub mod synth;
pub mod text;
