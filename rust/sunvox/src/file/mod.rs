//! Checks of files, as pure functions on bytes. The library only ever gets what has passed one.
//!
//! The library checks nothing itself: it crashes on some files, and takes others for an empty song.

mod chunks;
mod controllers;
mod module;
mod module_data;
mod sample;
mod score;
mod song;
#[cfg(test)]
pub(crate) mod specimen;
#[cfg(test)]
mod tests;

pub use sample::SampleFile;
pub(crate) use score::{Cue, Score, Tempo};

/// The farthest line of a song, and the most lines in a pattern.
pub const MAX_LINES: i32 = 1 << 18;
/// The most entries in a song's table of patterns.
pub const MAX_PATTERNS: usize = 16_384;
/// The most entries in a song's table of modules.
pub const MAX_MODULES: usize = 4096;
/// The most inputs of a module.
pub const MAX_LINKS: usize = 255;
/// The most bytes in a file.
pub const MAX_SIZE: usize = 1 << 30;

/// What is wrong with a file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each message says what the variant means")]
pub enum BadFile {
    #[error("the data is empty; it must be {expected}")]
    Empty { expected: &'static str },
    #[error("the data begins with \"{start}\"; it must be {expected}")]
    Foreign {
        start: String,
        expected: &'static str,
    },
    #[error("the data is cut short: {0}")]
    Truncated(String),
    #[error("the data is damaged: {0}")]
    Damaged(String),
    #[error("the data has more than {limit} {things}, which is the limit")]
    TooLarge { things: &'static str, limit: usize },
}

impl BadFile {
    fn not(expected: &'static str, bytes: &[u8]) -> Self {
        if bytes.is_empty() {
            return Self::Empty { expected };
        }
        let start = bytes[..bytes.len().min(8)].escape_ascii().to_string();
        Self::Foreign { start, expected }
    }
}

type Checked<T> = Result<T, BadFile>;

fn at_most(limit: usize, things: &'static str, count: usize) -> Checked<()> {
    if count > limit {
        return Err(BadFile::TooLarge { things, limit });
    }
    Ok(())
}

/// A pointer and a size, as the library takes bytes. Every check refuses a size that would not fit.
fn raw(bytes: &[u8]) -> (*const u8, u32) {
    (bytes.as_ptr(), bytes.len() as u32)
}

/// A checked `.sunvox` file.
#[derive(Debug)]
pub struct SongFile {
    bytes: Box<[u8]>,
    pub(crate) score: Score,
}

impl SongFile {
    /// Checks a song, and the songs inside its MetaModules.
    pub fn check(bytes: &[u8]) -> Result<Self, BadFile> {
        at_most(MAX_SIZE, "bytes", bytes.len())?;
        let score = song::check(bytes, 0)?;
        Ok(Self {
            bytes: bytes.into(),
            score,
        })
    }

    /// The file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(crate) fn raw(&self) -> (*const u8, u32) {
        raw(&self.bytes)
    }
}

/// A checked `.sunsynth` file.
#[derive(Clone, Copy, Debug)]
pub struct SynthFile<'a>(&'a [u8]);

impl SynthFile<'_> {
    pub(crate) fn raw(&self) -> (*const u8, u32) {
        raw(self.0)
    }
}

/// A checked file from which a module can be made.
#[derive(Clone, Copy, Debug)]
pub enum ModuleFile<'a> {
    /// A module that the tracker saved.
    Synth(SynthFile<'a>),
    /// A sound for a new Sampler.
    Sample(SampleFile<'a>),
}

impl<'a> ModuleFile<'a> {
    /// Checks a module or a sample.
    pub fn check(bytes: &'a [u8]) -> Result<Self, BadFile> {
        at_most(MAX_SIZE, "bytes", bytes.len())?;
        if bytes.starts_with(module::SIGNATURE) {
            return module::check_file(bytes, 0).map(|()| Self::Synth(SynthFile(bytes)));
        }
        SampleFile::check(bytes)
            .map(Self::Sample)
            .map_err(|error| match error {
                BadFile::Empty { .. } | BadFile::Foreign { .. } => {
                    BadFile::not("a .sunsynth, WAV, AIFF, XI or Ogg Vorbis file", bytes)
                }
                error => error,
            })
    }
}
