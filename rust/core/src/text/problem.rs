//! Errors and warnings, and their places in a text.

use std::fmt;

/// Warnings beyond these many are summed up in one.
const MAX_WARNINGS: usize = 100;
const LONGEST_QUOTE: usize = 48;

/// An error or a warning, at a place in the text.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{line}:{column}: {message}")]
pub struct Problem {
    /// From 1.
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    /// What is wrong, and what would be right.
    pub message: String,
}

/// A piece of the user's text in a message: quoted, escaped and cut short.
#[derive(Clone, Debug, PartialEq)]
pub struct Quote(String);

impl Quote {
    pub(crate) fn new(text: &str) -> Self {
        let mut characters = text.chars();
        let start: String = characters.by_ref().take(LONGEST_QUOTE).collect();
        Self(if characters.next().is_some() {
            start + "..."
        } else {
            start
        })
    }

    /// Without the quotes.
    pub(crate) fn bare(&self) -> String {
        self.0.escape_debug().to_string()
    }
}

impl fmt::Display for Quote {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:?}", self.0)
    }
}

/// A mistake at a byte of the text.
#[derive(Debug)]
pub struct Finding {
    pub offset: usize,
    pub message: String,
}

pub type Parsed<T> = Result<T, Finding>;

impl Finding {
    pub fn new(offset: usize, mistake: impl fmt::Display) -> Self {
        Self {
            offset,
            message: mistake.to_string(),
        }
    }

    pub fn place(self, text: &str) -> Problem {
        Counter::new(text).place(self)
    }
}

#[derive(Debug, Default)]
pub struct Warnings {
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
                message: format!("{} more warnings are not shown", self.hidden),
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
            message: finding.message,
        }
    }
}
