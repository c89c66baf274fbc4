//! `AudioStreamBlipKitSong`: songs of `.blip` text or of byte code.

mod content;
mod editing;
mod files;
mod properties;
mod reimport;
mod stream;

pub use properties::AudioStreamBlipKitSong;
