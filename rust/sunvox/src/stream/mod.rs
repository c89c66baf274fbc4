//! One song on one engine, as a `Source` for Godot's mixer.
//!
//! A [`Song`] describes and needs no library. A [`Player`] is the mixing thread's side of one
//! playback, and its [`Remote`] the game's.

mod cursor;
mod kernel;
mod player;
mod remote;
mod resampler;
mod song;
#[cfg(test)]
mod tests;

pub use player::Player;
pub use remote::Remote;
pub use song::Song;
