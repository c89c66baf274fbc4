//! From a score that was compiled from text to a song, with its problems placed in that text.

use std::sync::Arc;

use super::data::SequenceData;
use super::notices::Notice;
use super::score::Score;
use crate::text::{Finding, Parsed, Problem, Warnings};

/// What came of reading a song.
pub struct Reading {
    /// The song, or the first error.
    pub song: Result<Arc<SequenceData>, Problem>,
    /// What was skipped or may not be what the author meant, in the order of the text.
    pub warnings: Vec<Problem>,
}

impl Reading {
    /// Runs `score` without sound. `word` makes a warning of what that shows.
    pub(crate) fn new(
        text: &str,
        score: Parsed<Score>,
        mut warnings: Warnings,
        word: fn(&Notice) -> Option<String>,
    ) -> Self {
        let song = score.and_then(|score| {
            let (song, notices) = SequenceData::with_notices(score)
                .map_err(|error| Finding::new(error.offset.unwrap_or(0), error.trouble))?;
            for (offset, notice) in notices {
                if let Some(message) = word(&notice) {
                    warnings.add(|| Finding { offset, message });
                }
            }
            Ok(Arc::new(song))
        });
        Self {
            song: song.map_err(|error| error.place(text)),
            warnings: warnings.place(text),
        }
    }
}

impl From<Problem> for Reading {
    fn from(error: Problem) -> Self {
        Self {
            song: Err(error),
            warnings: Vec::new(),
        }
    }
}
