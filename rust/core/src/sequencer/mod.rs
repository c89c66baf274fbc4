//! Songs: parts that play a fixed score, with a known length, loop and beat.
//!
//! Use `live` instead for notes that a script decides on while playing.
//!
//! | Step | Type |
//! |---|---|
//! | Read `.blip` text, or name the parts of byte code | [`blip::read`], [`Score`] |
//! | Run the score without sound, for its length, loop, beats and checkpoints | [`Song`] |
//! | Play it, any number of times at once | [`Player`], steered through [`Controls`] |
//! | Render it whole | [`Recording`] |

mod band;

mod conductor;
mod form;
mod grid;
mod meter;
mod play;
mod recording;
mod rehearsal;
pub(crate) mod score;

#[cfg(test)]
mod tests;

pub use meter::{Meter, Overrides};
pub use play::{Controls, Event, Fade, Player, Start};
pub use recording::{Recording, TooLongToRecord};
pub use rehearsal::Song;
pub use score::{BytecodePart, Score, ScoreError, Trouble};

/// Times closer than this, in seconds, differ only by rounding.
const ROUNDING: f64 = 1e-9;
