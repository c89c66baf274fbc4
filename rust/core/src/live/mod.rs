//! Tracks that scripts play while they sound. For a fixed score, use `song`.
//!
//! [`Track`], [`Stream`] and [`Interpreter`] are handles. Any thread may call any of their methods,
//! the mixing thread too from a callback, and none of them waits: there is no lock to wait for.
//! `processor.rs` is the other side, which only the mixing thread runs.

mod divider;
mod interpreter;
mod mailbox;
mod processor;
mod settings;
mod stream;
mod track;

pub use divider::{DividerId, Reply};
pub use interpreter::{Interpreter, Status};
pub use settings::{Settings, TimbreKind};
pub use stream::{Backlog, Stream};
pub use track::Track;
