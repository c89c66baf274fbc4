//! Tracks that scripts play while they sound. For a fixed score, use `sequencer`.
//!
//! Any thread may call any method of a [`TrackHandle`], a [`StreamHandle`] or an
//! [`InterpreterHandle`], the mixing thread too from a callback, and none of them waits.
//! `processor.rs` is the other side, which only the mixing thread runs. They meet in `state.rs`.

mod atomic_groups;
mod command_queue;
mod divider;
mod interpreter;
mod processor;
mod settings;
mod state;
mod stream;
mod track;

pub use divider::{DividerId, Reply};
pub use interpreter::{InterpreterHandle, Status};
pub use settings::{Settings, TimbreKind};
pub use state::MixedFrames;
pub use stream::{Backlog, StreamHandle};
pub use track::TrackHandle;
