//! What every kind of sound has in common, whatever makes it.

mod source;
mod transport;

pub use source::{Frame, Pace, SILENCE, Source};
pub use transport::Transport;
