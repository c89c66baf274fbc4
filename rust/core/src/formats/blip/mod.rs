//! The `.blip` text format, which `doc/blip.md` describes.
//!
//! Reading is a pure function of the bytes and of the sample files that a callback hands over:
//! [`decode`] makes text of bytes, and [`read`] a song of text.

mod arguments;
mod commands;
mod definitions;
mod inline;
mod lexer;
mod library;
mod parser;
mod problem;
mod runner;
mod sample;
mod scale;
mod script;
mod text;
mod tracks;

pub use problem::{Mistake, Problem};
pub(crate) use runner::{Broadcast, Runner};
pub use sample::MAX_SAMPLE_BYTES;
pub(crate) use script::Script;
pub use text::{MAX_SIZE, decode};

use std::sync::Arc;

use crate::sequencer::SequenceData;
use problem::Finding;

/// What came of reading a song.
pub struct Reading {
    /// The song, or the first error.
    pub song: Result<Arc<SequenceData>, Problem>,
    /// What was skipped or may not be what the author meant, in the order of the text.
    pub warnings: Vec<Problem>,
}

/// Reads a song and runs it without sound.
///
/// `load` is asked once for each sample file, and answers with its bytes or with why it cannot.
/// It only sees relative paths, divided by `/`, that stay inside the song's folder.
pub fn read(text: &str, mut load: impl FnMut(&str) -> Result<Vec<u8>, String>) -> Reading {
    let (score, warnings) = parser::parse(text, &mut load);
    let song = score.and_then(|score| {
        SequenceData::new(score)
            .map(Arc::new)
            .map_err(|error| Finding {
                offset: error.offset.unwrap_or(0),
                mistake: error.trouble.into(),
            })
    });
    Reading {
        song: song.map_err(|error| error.place(text)),
        warnings: warnings.place(text),
    }
}

/// [`decode`], then [`read`].
pub fn read_bytes(bytes: &[u8], load: impl FnMut(&str) -> Result<Vec<u8>, String>) -> Reading {
    match decode(bytes) {
        Ok(text) => read(&text, load),
        Err(error) => Reading {
            song: Err(error),
            warnings: Vec::new(),
        },
    }
}
