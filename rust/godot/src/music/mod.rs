//! What the song streams of all formats share.
//!
//! A format's class is declared with [`song_class!`], implements [`SongStream`], and has a row in
//! [`formats::FORMATS`].

mod class;
pub mod formats;
mod importer;
mod loader;
pub mod loading;
pub mod overrides;
pub mod parameters;
mod playback;
mod problem;
pub mod signals;
mod state;
pub mod stream;
mod timeline;

pub(crate) use class::song_class;
pub use importer::BlipKitImporter;
pub use playback::AudioStreamBlipKitSongPlayback;
pub use problem::Problem;
pub use state::{Build, SongState};
pub use stream::SongStream;
pub use timeline::BlipKitTimeline;

pub fn register() {
    playback::FadeStart::register();
    crate::module::Interpolation::register();
    crate::resource::formats::add_loader::<loader::BlipKitLoader>();
}
