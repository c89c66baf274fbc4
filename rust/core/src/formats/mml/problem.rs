//! What can be wrong with an MML text.

use std::collections::HashSet;

use super::limits::{MAX_DIVISOR, MAX_LETTERS, MAX_NUMBER, MAX_REPEATS, MAX_TOKENS};
use crate::sequencer::Notice;
use crate::synth::EnvelopeError;
use crate::text::{Finding, Quote, Warnings};

/// What is wrong, and what would be right.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Mistake {
    #[error("unknown dialect {0}; use plain, sion or mabinogi")]
    Dialect(Quote),
    #[error("{0:?} is never closed; end it with {1:?}")]
    Unclosed(&'static str, &'static str),
    #[error("{0:?} closes nothing; remove it or add the {1:?}")]
    Unopened(&'static str, &'static str),
    #[error("\"|\" stands outside a repeat; it marks where the last pass of \"[...]\" stops")]
    LoneExit,
    #[error("unknown command {0}; {1}")]
    UnknownCommand(Quote, &'static str),
    #[error("unknown directive {0}; a macro is defined as #A=...;")]
    UnknownDirective(Quote),
    #[error("{0} needs {1}")]
    Missing(Quote, &'static str),
    #[error("{0} does not belong to the directive; end that with \";\"")]
    AfterDirective(Quote),
    #[error(
        "the macro {0} uses itself; repeat with \"[...]\" or \"$\", and write notes in small letters"
    )]
    Recursion(char),
    #[error(
        "the song is too large; with its macros written out it may have {MAX_LETTERS} characters"
    )]
    TooManyLetters,
    #[error(
        "the song is too large; with its repeats written out it may have {MAX_TOKENS} notes and commands"
    )]
    TooManyTokens,
    #[error("there are too many {0}; there may be {1}")]
    TooMany(&'static str, usize),
    #[error("cannot repeat {0} times; write a count from 1 to {MAX_REPEATS}")]
    Count(i64),
    #[error(
        "{0} is no length; write a division of a whole note from 1 to {MAX_DIVISOR}, such as 4"
    )]
    Length(i64),
    #[error("the number of a definition must be from 0 to {MAX_NUMBER}")]
    Number,
    #[error(
        "a tuplet holds only notes and rests without lengths, and no other tuplet; write it as {{ceg}}4"
    )]
    Tuplet,
    #[error("{0:?} must follow a note")]
    NoNote(&'static str),
    #[error(
        "the patch has {found} numbers; it needs {head}, then {each} for each of up to four operators"
    )]
    PatchSize {
        found: usize,
        head: usize,
        each: usize,
    },
    #[error("the {0} {1} is not defined; define it with {2}")]
    Undefined(&'static str, i32, &'static str),
    #[error(
        "unknown sound {0}; use square, triangle, sawtooth, noise, sine or one of the patches {1}"
    )]
    Sound(Quote, String),
    #[error("another track has the name {0}; give this one its own")]
    DuplicateName(Quote),
    #[error("in the envelope, {0}")]
    Envelope(#[from] EnvelopeError),

    // The rest are warnings.
    #[error("{0} is not played, and is skipped here and wherever else it stands")]
    Skipped(Quote),
    #[error("{0} is not played; {1}")]
    Approximated(String, &'static str),
    #[error("{0} means nothing here, and is skipped like any other stray character")]
    Stray(Quote),
    #[error("the macro {0} is not defined, and stands for nothing; define it with #{0}=...;")]
    EmptyMacro(char),
    #[error("{found} is read as {nearest}; {what} takes a number from {lowest} to {highest}")]
    Clamped {
        what: &'static str,
        found: f64,
        nearest: f64,
        lowest: f64,
        highest: f64,
    },
    #[error("{0} takes only {1} of these numbers; remove the rest")]
    Spare(Quote, usize),
    #[error(
        "this note is out of range, and plays in the nearest octave that is not; notes run from MIDI key 24 to 120"
    )]
    NoteRange,
    #[error(
        "nothing that takes time follows this \"$\", so the track does not loop; put it before the notes to repeat"
    )]
    EmptyLoop,
    #[error("the song has no notes; a first tune is t120 l8 cdefg4")]
    Empty,
    #[error(
        "this track stops where the others loop, which makes their first pass an intro; give it a \"$\" too"
    )]
    LoneStop,
}

/// Collects warnings. Macros and repeats come back to one place many times, and must not warn again.
#[derive(Default)]
pub struct Log {
    pub warnings: Warnings,
    places: HashSet<u32>,
    subjects: HashSet<String>,
}

impl Log {
    /// Warns, unless that place has had a warning.
    pub fn warn(&mut self, offset: u32, mistake: impl FnOnce() -> Mistake) {
        if self.places.insert(offset) {
            self.warnings.add(|| mistake().at(offset));
        }
    }

    /// Warns, unless `subject` has had a warning anywhere.
    pub fn warn_once(&mut self, subject: &str, offset: u32, mistake: impl FnOnce() -> Mistake) {
        if !self.subjects.contains(subject) {
            self.subjects.insert(subject.into());
            self.warnings.add(|| mistake().at(offset));
        }
    }

    /// Says once that a command or a directive is not played.
    pub fn skip(&mut self, name: &str, offset: u32) {
        self.warn_once(name, offset, || Mistake::Skipped(Quote::new(name)));
    }

    /// Says once that `what` is not played, and what is heard `instead`.
    pub fn approximate(&mut self, what: &str, instead: &'static str, offset: u32) {
        self.warn_once(what, offset, || Mistake::Approximated(what.into(), instead));
    }

    /// `found`, or with a warning the nearest number that `what` takes.
    pub fn clamp(
        &mut self,
        what: &'static str,
        found: f64,
        (lowest, highest): (f64, f64),
        offset: u32,
    ) -> f64 {
        let nearest = found.clamp(lowest, highest);
        if nearest != found {
            self.warn(offset, || Mistake::Clamped {
                what,
                found,
                nearest,
                lowest,
                highest,
            });
        }
        nearest
    }
}

impl Mistake {
    pub fn at(self, offset: u32) -> Finding {
        Finding::new(offset as usize, self)
    }
}

/// The warning for what running the song has shown.
pub fn word_notice(notice: &Notice) -> Option<String> {
    match notice {
        Notice::UnevenLoop(uneven) => Some(uneven.describe("beat", 4.0)),
        Notice::LoneStop => Some(Mistake::LoneStop.to_string()),
        Notice::Rounded(_) | Notice::InexactFraction | Notice::OffBar { .. } => None,
    }
}
