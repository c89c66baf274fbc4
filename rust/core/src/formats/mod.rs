//! The formats of songs. Each may use `music`, `sequencer`, `synth` and `dsp`, never another format.

pub mod blip;
pub mod fm_patch;
pub mod midi;
pub mod mml;
pub mod sfxr;
pub mod tracker;
