//! Plays a score of commands on the chip synth, a tick at a time. Byte-code songs are such scores,
//! and the text formats compile to one.
//!
//! | Step | Type |
//! |---|---|
//! | Name the parts and their code | [`Score`] |
//! | Run the score without sound, for its timeline and its checkpoints | [`SequenceData`] |
//! | Play it, as any other song | [`crate::music`] |

mod clock;
mod cursors;
mod data;
mod mix;
mod notices;
mod outline;
mod reading;
mod renderer;
mod score;
pub(crate) mod script;
mod state;
mod transcript;

pub use data::SequenceData;
pub(crate) use notices::Notice;
pub use reading::Reading;
pub use score::{BytecodePart, Score, ScoreError, Trouble};
pub use script::ScriptError;
