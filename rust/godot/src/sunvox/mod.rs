//! SunVox: the singletons with the library's own API, and songs as audio streams.

mod editor;
mod files;
mod format;
mod imported_wav;
mod library;
mod playback;
mod singleton;
mod song;
mod stream;

pub use format::FORMAT;
pub use playback::AudioStreamPlaybackSunVox;
pub use stream::AudioStreamSunVox;

/// Why a SunVox method did nothing.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("the engine is not running; call init first")]
    NotInitialised,
    #[error(transparent)]
    Unavailable(#[from] library::Unavailable),
    #[error(transparent)]
    Refused(#[from] blipkit_sunvox::Error),
    #[error(transparent)]
    BadData(#[from] blipkit_sunvox::file::BadFile),
    #[error("\"{path}\": {problem}")]
    File { path: String, problem: String },
}

/// Adds the singletons. The library is not looked for until its first use.
pub fn register() {
    singleton::register();
}

/// Removes the singletons, which ends their engines' threads.
pub fn unregister() {
    singleton::unregister();
    library::release();
}
