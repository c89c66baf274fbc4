//! The two makers of sound effects: sfxr's synth, and recipes for the chip voices.

mod chip;
mod sfxr;

pub use sfxr::FORMAT;

pub fn register() {
    chip::Kind::register();
    sfxr::register();
}
