//! What every kind of sound has in common, whatever makes it.

mod deck;
mod source;

pub use deck::Deck;
pub use source::{Frame, Pace, SILENCE, Source};
