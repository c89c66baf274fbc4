//! One playback of a song: [`Controls`] for game threads, a [`Player`] for the mixing thread.

mod controls;
mod fader;
mod performance;
mod player;

pub use controls::{Controls, Event, Fade, Start};
pub use player::Player;
