//! One song on one engine, as a `Source` for Godot's mixer.
//!
//! [`SongData`] describes a song and needs no library. A [`SongProcessor`] is the mixing thread's
//! side of one playback, and its [`SongHandle`] the game's.
//!
//! The library keeps time by itself and mixes its modules by itself, so it cannot be a `Renderer`
//! of the music core. It shares the core's timeline, history and resampler.

mod cursor;
mod data;
mod handle;
mod marks;
mod notes;
mod processor;
mod sequencer;
#[cfg(test)]
mod tests;

pub use data::SongData;
pub use handle::SongHandle;
pub use processor::SongProcessor;
