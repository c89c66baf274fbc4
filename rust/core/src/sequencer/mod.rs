//! Plays a score of commands on the chip synth, a tick at a time. Byte-code songs are such scores,
//! and the text formats compile to one.
//!
//! | Step | Type |
//! |---|---|
//! | Name the parts and their code | [`Score`] |
//! | Run the score without sound, for its timeline and its checkpoints | [`SequenceData`] |
//! | Play it, as any other song | [`crate::music`] |

mod cursors;
mod data;
mod outline;
mod renderer;
pub(crate) mod score;
mod state;
mod transcript;

pub use data::SequenceData;
pub use score::{BytecodePart, Score, ScoreError, Trouble};
