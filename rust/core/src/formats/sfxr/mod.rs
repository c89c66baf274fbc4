//! The sound effects of sfxr and jsfxr: one oscillator, two filters and a phaser, set by 22 numbers.
//!
//! Use `sound_effect` instead for effects that are songs on the chip voices.

mod control;
mod parameters;
mod presets;
mod processor;
mod read;
mod synth;

pub use parameters::{Flavor, OutOfRange, Parameter, SfxrData, Wave};
pub use presets::Preset;
pub use processor::SfxrProcessor;
pub use read::SfxrError;

/// The frames in a second. Every constant of the synth depends on it, so other rates are resampled.
pub const RATE: u32 = 44_100;
