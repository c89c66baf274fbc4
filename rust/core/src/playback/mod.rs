//! What every kind of sound has in common, whatever makes it.

mod heard;
mod history;
mod source;
mod transport;

pub use history::{Cause, History, HistoryCursor, HistoryWriter, Leap, Mark, Progress};
pub use source::{Frame, Pace, SILENCE, Source};
pub use transport::Transport;
