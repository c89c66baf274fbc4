//! The `.blip` text format, which `doc/blip.md` describes.
//!
//! Reading is a pure function of the bytes and of the files that a callback hands over:
//! [`crate::text::decode`] makes text of bytes, and [`read`] a song of text.
//!
//! | Step | File |
//! |---|---|
//! | Cut the text into brackets and statements | `lexer` |
//! | Read the blocks | `parser` |
//! | Read a statement | `commands`, `effects`, `definitions`, `patch` or `sample`, with `arguments` |
//! | Resolve calls, and make one script of all tracks | `linker` |

mod arguments;
mod commands;
mod definitions;
pub mod document;
mod effects;
mod help;
mod inline;
mod lexer;
mod library;
mod limits;
mod linker;
mod parser;
mod patch;
mod problem;
mod sample;
mod scale;
mod times;

pub use help::{COMMANDS, CommandHelp, Place};
pub use limits::MAX_SAMPLE_BYTES;

use crate::sequencer::Reading;
use crate::text;

/// Reads a song and runs it without sound.
///
/// `load` is asked once for each sample file, and answers with its bytes or with why it cannot.
/// It only sees relative paths, divided by `/`, that stay inside the song's folder.
pub fn read(text: &str, mut load: impl FnMut(&str) -> Result<Vec<u8>, String>) -> Reading {
    let (score, warnings) = parser::parse(text, &mut load);
    Reading::new(text, score, warnings, problem::word_notice)
}

/// [`text::decode`], then [`read`].
pub fn read_bytes(bytes: &[u8], load: impl FnMut(&str) -> Result<Vec<u8>, String>) -> Reading {
    text::decode(bytes).map_or_else(Reading::from, |text| read(&text, load))
}
