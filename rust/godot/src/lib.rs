//! The Godot classes of BlipKit for Godot.
//!
//! A class converts arguments, calls `blipkit_core` and reports errors. Whatever a game
//! can reach takes `&self`: gdext fails a `&mut self` call that overlaps another thread's call.
//! The text that users read is in `help/`.

mod bytecode;
mod extension;
mod first_import;
mod gdext;
mod help;
mod interactive;
mod midi;
mod module;
mod music;
mod resource;
mod runtime;
mod song;
mod sound_effect;
mod sunvox;
mod synth;
