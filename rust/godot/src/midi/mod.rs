//! MIDI files and SoundFonts.

mod import;
mod parts;
mod soundfont;
mod stream;

pub use import::{FORMAT, SOUNDFONT_FORMAT};
