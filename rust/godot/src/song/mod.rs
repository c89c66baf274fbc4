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

pub use import::BlipKitSongImporter;
pub use playback::AudioStreamBlipKitSongPlayback;
pub use properties::AudioStreamBlipKitSong;

pub fn register() {
    playback::FadeStart::register();
    crate::resource::formats::add_loader::<loading::BlipKitSongLoader>();
}
