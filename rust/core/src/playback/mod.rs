//! What every kind of sound has in common, whatever makes it.

mod source;

pub use source::{Frame, Pace, SILENCE, Source};
