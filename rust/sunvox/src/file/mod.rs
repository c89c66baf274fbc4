//! Checks of files, as pure functions on bytes. The library only ever gets what has passed one.
//!
//! The library checks nothing itself: it crashes on some files, and takes others for an empty song.

mod chunks;
mod controllers;
mod foreign;
mod module;
mod module_data;
mod sample;
mod score;
mod song;
#[cfg(test)]
pub(crate) mod specimen;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use blipkit_core::dsp::riff::ByteOrder;

pub use sample::SampleFile;
pub(crate) use score::{Block, Cue, Score, Tempo};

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

fn part<'a>(bytes: &'a [u8], start: usize, size: usize, what: &str) -> Checked<&'a [u8]> {
    let part = bytes.get(start..).and_then(|rest| rest.get(..size));
    part.ok_or_else(|| BadFile::Truncated(format!("{what} runs past the end")))
}

fn little(bytes: &[u8]) -> usize {
    ByteOrder::Little.number(bytes) as usize
}

/// A pointer and a size, as the library takes bytes. Every check refuses a size that would not fit.
fn raw(bytes: &[u8]) -> (*const u8, u32) {
    (bytes.as_ptr(), bytes.len() as u32)
}

/// A checked `.sunvox`, XM, MOD or MIDI file.
#[derive(Debug)]
pub struct SongFile<'a>(Cow<'a, [u8]>);

impl<'a> SongFile<'a> {
    /// Checks a song, and the songs inside its MetaModules.
    pub fn check(bytes: &'a [u8]) -> Result<Self, BadFile> {
        Self::foreign(bytes)?.map_or_else(|| Ok(Self::read(bytes)?.0), Ok)
    }

    /// Checks another program's song, which only the library can turn into one of its own.
    /// It is `None` for a `.sunvox` file, which this does not check.
    pub fn foreign(bytes: &[u8]) -> Result<Option<Self>, BadFile> {
        at_most(MAX_SIZE, "bytes", bytes.len())?;
        if bytes.starts_with(song::SIGNATURE) {
            return Ok(None);
        }
        let unknown = || BadFile::not("a .sunvox, XM, MOD or MIDI file", bytes);
        let check = foreign::check_for(bytes).ok_or_else(unknown)?;
        Ok(Some(Self(check(bytes)?.into())))
    }

    /// Checks a `.sunvox` file, and tells what it plays.
    pub(crate) fn read(bytes: &'a [u8]) -> Checked<(Self, Score<'a>)> {
        at_most(MAX_SIZE, "bytes", bytes.len())?;
        Ok((Self(bytes.into()), song::check(bytes, 0)?))
    }

    pub(crate) fn into_owned(self) -> SongFile<'static> {
        SongFile(self.0.into_owned().into())
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.0
    }

    pub(crate) fn raw(&self) -> (*const u8, u32) {
        raw(&self.0)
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
#[derive(Clone, Debug)]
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
                BadFile::Empty { .. } | BadFile::Foreign { .. } => BadFile::not(
                    "a .sunsynth, WAV, AIFF, FLAC, MP3, Ogg Vorbis or XI file",
                    bytes,
                ),
                error => error,
            })
    }
}
