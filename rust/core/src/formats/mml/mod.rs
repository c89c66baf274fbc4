//! Music Macro Language, in the three dialects that `doc/mml.md` describes.
//!
//! | Step | File |
//! |---|---|
//! | Drop comments, set directives apart, and write macros out | `preprocessor` |
//! | Read the directives | `header`, with `table`, `patches` and `effects` |
//! | Cut each track into tokens | `lexer`, with the `commands` of the dialect |
//! | Write repeats out, and give each note its key and length | `repeats`, `notation` |
//! | Turn notes and commands into a script for the sequencer | `track`, with `settings` and `sounds` |

mod commands;
mod contour;
mod dialect;
mod effects;
mod envelopes;
mod filter;
mod header;
mod letters;
mod levels;
mod lexer;
mod limits;
mod notation;
mod patches;
mod preprocessor;
mod problem;
mod repeats;
mod settings;
mod song;
mod sounds;
mod table;
mod track;
mod waves;

pub use dialect::Dialect;
pub use preprocessor::names_its_dialect;

use crate::sequencer::Reading;
use problem::Log;

/// Reads a song and runs it without sound.
///
/// A text that names its dialect, by a first comment or by `MML@`, is read in that one, and any
/// other in `dialect`.
pub fn read(text: &str, dialect: Dialect) -> Reading {
    let mut log = Log::default();
    let score = song::compile(text, dialect, &mut log);
    Reading::new(text, score, log.warnings, problem::word_notice)
}
