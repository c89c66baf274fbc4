//! Songs as audio streams, and the ways from a `.blip` file to one.

mod content;
mod editing;
mod files;
mod import;
mod loading;
mod meter;
mod playback;
mod problem;
mod properties;
mod stream;

pub use playback::AudioStreamBlipKitSongPlayback;

pub use import::BlipKitSongImporter;
pub use loading::BlipKitSongLoader;
pub use properties::AudioStreamBlipKitSong;

pub fn register_enums() {
    playback::FadeStart::register();
}
