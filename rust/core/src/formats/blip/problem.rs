//! What can be wrong with a song's text, and where.

use std::fmt;

use super::{MAX_SAMPLE_BYTES, MAX_SIZE};
use crate::sequencer::Trouble;
use crate::synth::{EnvelopeError, FramesError};

/// Warnings beyond these many are summed up in one.
const MAX_WARNINGS: usize = 100;
const LONGEST_QUOTE: usize = 48;

/// An error or a warning, at a place in the text.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{line}:{column}: {mistake}")]
pub struct Problem {
    /// From 1.
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    /// What is wrong, and what would be right.
    pub mistake: Mistake,
}

/// What is wrong, and what would be right.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs)]
pub enum Mistake {
    #[error("the song is too large; its text may have {} MiB", MAX_SIZE >> 20)]
    TooLarge,
    #[error("this is not text, as it holds a zero byte; save the song as UTF-8")]
    NotText,
    #[error("there are too many {what}; there may be {max}")]
    TooMany { what: &'static str, max: usize },
    #[error("the quote is never closed; end it with another \"")]
    OpenQuote,
    #[error("\"\\x\" must be followed by two hexadecimal digits")]
    Escape,
    #[error("unexpected {0:?}; put the whole argument in quotes if it belongs there")]
    Unexpected(char),
    #[error("unexpected control character {0:?}; remove it, or save the song as plain text")]
    Control(char),
    #[error("nothing stands on one side of this \":\"; add the value or remove the colon")]
    LoneColon,
    #[error("the block is never closed; end it with \"]\"")]
    OpenBlock,
    #[error("\"]\" closes no block; remove it or add the \"[\"")]
    StrayBracket,
    #[error("{command} needs {what}")]
    Missing { command: Quote, what: &'static str },
    #[error("unknown note {0}; write a name, an octave and any cents, as in {1}")]
    Note(Quote, String),
    #[error("unknown {what} {name}; use {allowed}")]
    Unlisted {
        what: &'static str,
        name: Quote,
        allowed: String,
    },
    #[error("the {what} {name} is not defined; define it with \"[{block}\" before it is used")]
    Undefined {
        what: &'static str,
        name: Quote,
        block: &'static str,
    },
    #[error("the {what} {name} is already defined; give this one another name or number")]
    Duplicate { what: &'static str, name: Quote },
    #[error("the {what} number is {found}; it must be from 0 to 255")]
    Number { what: &'static str, found: Quote },
    #[error("cannot call {0}; write a group's number, as in 2, 2g (global) or 2t1 (of track 1)")]
    Call(Quote),
    #[error("{owner} has no group {number}; define it with \"[grp:{number}\"")]
    NoGroup { owner: String, number: u8 },
    #[error("the scale has {0} notes; it must have from {least} to {most}", least = super::scale::SIZES.start(), most = super::scale::SIZES.end())]
    ScaleSize(usize),
    #[error("{0} cannot name a note; use up to 7 of the letters a to z, \"#\", \"^\" and \".\"")]
    NoteName(Quote),
    #[error("\">\" stands before \"<\"; the order is attack, \"<\", sustain, \">\", release")]
    SustainOrder,
    #[error("in the envelope, {0}")]
    Envelope(#[from] EnvelopeError),
    #[error("in the {0}, {1}")]
    Frames(&'static str, FramesError),
    #[error("the path {0} leaves the song's folder; move the file there and give a relative path")]
    OutsideFolder(Quote),
    #[error("cannot load the sample {0}: {1}")]
    Load(Quote, String),
    #[error("cannot read the sample {0}: {1}; save it as a PCM or float WAV file")]
    Wav(Quote, String),
    #[error("the sample has {0} channels; it must have 1 or 2")]
    Channels(i64),
    #[error("the data cannot be read; write it in base64 as !\"...\", or with \\xHH escapes")]
    Data,
    #[error("the samples are too large; together they may have {} MiB", MAX_SAMPLE_BYTES >> 20)]
    SamplesTooLarge,
    #[error(transparent)]
    Trouble(#[from] Trouble),

    // The rest are warnings.
    #[error("unknown command {name} is skipped; {place} takes {allowed}")]
    UnknownCommand {
        name: Quote,
        place: &'static str,
        allowed: String,
    },
    #[error("the block {name} is skipped; {allowed}")]
    UnknownBlock { name: Quote, allowed: &'static str },
    #[error("{0} is read as {1}; write a whole number, in plain digits and \"-\"")]
    NotANumber(Quote, i32),
    #[error("{0} is not used; put a \";\" before it if it is a command")]
    Unused(Quote),
    #[error("{0} is not used; a ramp is a pair of ticks and a value")]
    LoneTicks(Quote),
    #[error("a ramp of {0} ticks never arrives; write 0 or more ticks, then the value")]
    NegativeTicks(Quote),
    #[error("\">\" does nothing by itself; mark the start of the sustain with \"<\"")]
    NoSustain,
    #[error("the note {0} is out of range, and plays as the nearest one that is not")]
    NoteRange(Quote),
    #[error("the song is empty; a first note is a:c4; s:4")]
    Empty,
    #[error("{0} more warnings are not shown")]
    More(usize),
}

/// A piece of the user's text in a message: quoted, escaped and cut short.
#[derive(Clone, Debug, PartialEq)]
pub struct Quote(String);

impl Quote {
    pub(super) fn new(text: &str) -> Self {
        let mut characters = text.chars();
        let start: String = characters.by_ref().take(LONGEST_QUOTE).collect();
        Self(if characters.next().is_some() {
            start + "..."
        } else {
            start
        })
    }
}

impl fmt::Display for Quote {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:?}", self.0)
    }
}

/// A mistake at a byte of the text.
#[derive(Debug)]
pub(super) struct Finding {
    pub offset: usize,
    pub mistake: Mistake,
}

pub(super) type Parsed<T> = Result<T, Finding>;

impl Finding {
    pub fn place(self, text: &str) -> Problem {
        Counter::new(text).place(self)
    }
}

#[derive(Debug, Default)]
pub(super) struct Warnings {
    shown: Vec<Finding>,
    hidden: usize,
}

impl Warnings {
    /// `finding` is only asked for if it will be shown.
    pub fn add(&mut self, finding: impl FnOnce() -> Finding) {
        if self.shown.len() < MAX_WARNINGS {
            self.shown.push(finding());
        } else {
            self.hidden += 1;
        }
    }

    pub fn place(mut self, text: &str) -> Vec<Problem> {
        self.shown.sort_by_key(|finding| finding.offset);
        if let (Some(last), 1..) = (self.shown.last(), self.hidden) {
            self.shown.push(Finding {
                offset: last.offset,
                mistake: Mistake::More(self.hidden),
            });
        }
        let mut counter = Counter::new(text);
        self.shown
            .into_iter()
            .map(|finding| counter.place(finding))
            .collect()
    }
}

/// Counts lines and columns, going forward only.
struct Counter<'a> {
    text: &'a [u8],
    offset: usize,
    line: usize,
    column: usize,
}

impl<'a> Counter<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text: text.as_bytes(),
            offset: 0,
            line: 1,
            column: 1,
        }
    }

    fn place(&mut self, finding: Finding) -> Problem {
        while self.offset < finding.offset.min(self.text.len()) {
            match self.text[self.offset..] {
                [b'\r', b'\n', ..] | [0x80..0xc0, ..] => {}
                [b'\r' | b'\n', ..] => (self.line, self.column) = (self.line + 1, 1),
                _ => self.column += 1,
            }
            self.offset += 1;
        }
        Problem {
            line: self.line,
            column: self.column,
            mistake: finding.mistake,
        }
    }
}
