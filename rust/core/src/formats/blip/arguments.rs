//! Reads the arguments of a statement, one after another.

use std::ops::RangeInclusive;

use super::lexer::Word;
use super::problem::{Mistake, Parsed, Warnings};
use super::script::Duration;
use crate::synth::{RegionEdit, Repeat};

/// The value of a volume, a panning or a wave's step at full level.
pub const FULL: i32 = 255;

const REPEATS: &[(&str, Repeat)] = &[
    ("no", Repeat::Never),
    ("rep", Repeat::Loop),
    ("pal", Repeat::Bounce),
];

/// The integer that `text` starts with, if any, and the text after it. It saturates.
pub fn leading_integer(text: &str) -> Option<(i32, &str)> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let rest = unsigned.trim_start_matches(|character: char| character.is_ascii_digit());
    let digits = &unsigned[..unsigned.len() - rest.len()];
    let size = (!digits.is_empty()).then(|| digits.parse().unwrap_or(i32::MAX))?;
    Some((if text.starts_with('-') { -size } else { size }, rest))
}

/// What `word` stands for in `table`, in any letter case.
pub fn look_up<T: Copy>(table: &[(&str, T)], word: &Word) -> Option<T> {
    table
        .iter()
        .find(|(name, _)| word.is(name))
        .map(|&(_, meaning)| meaning)
}

/// The names in `table`, for a message.
pub fn names<T>(table: &[(&str, T)]) -> String {
    Vec::from_iter(table.iter().map(|&(name, _)| name)).join(", ")
}

pub struct Arguments<'a> {
    pub command: Word<'a>,
    rest: &'a [Word<'a>],
    pub warnings: &'a mut Warnings,
}

impl<'a> Arguments<'a> {
    /// `words` are a statement's, so there is at least one.
    pub fn new(words: &'a [Word<'a>], warnings: &'a mut Warnings) -> Self {
        Self {
            command: words[0],
            rest: &words[1..],
            warnings,
        }
    }

    pub fn word(&mut self) -> Option<Word<'a>> {
        self.rest.split_off_first().copied()
    }

    pub fn peek(&self) -> Option<Word<'a>> {
        self.rest.first().copied()
    }

    /// All that are left.
    pub fn rest(&mut self) -> &'a [Word<'a>] {
        std::mem::take(&mut self.rest)
    }

    pub fn required(&mut self, what: &'static str) -> Parsed<Word<'a>> {
        self.word().ok_or_else(|| {
            self.command.finding(Mistake::Missing {
                command: self.command.quote(),
                what,
            })
        })
    }

    /// One of the names in `table`. `what` says what they are.
    pub fn choice<T: Copy>(&mut self, what: &'static str, table: &[(&str, T)]) -> Parsed<T> {
        let word = self.word().unwrap_or(Word::empty(self.command.offset));
        look_up(table, &word).ok_or_else(|| {
            word.finding(Mistake::Unlisted {
                what,
                name: word.quote(),
                allowed: names(table),
            })
        })
    }

    /// 0 if it is missing.
    pub fn integer(&mut self) -> i32 {
        let Some(word) = self.word() else { return 0 };
        let (value, rest) = leading_integer(word.text).unwrap_or((0, word.text));
        if !rest.is_empty() {
            self.warnings
                .add(|| word.finding(Mistake::NotANumber(word.quote(), value)));
        }
        value
    }

    pub fn within(&mut self, range: RangeInclusive<i32>) -> i32 {
        self.integer().clamp(*range.start(), *range.end())
    }

    /// A level from `lowest` to [`FULL`], as a share of that.
    pub fn level(&mut self, lowest: i32) -> f32 {
        self.within(lowest..=FULL) as f32 / FULL as f32
    }

    /// Cents, as semitones.
    pub fn semitones(&mut self) -> f32 {
        self.integer() as f32 / 100.0
    }

    /// Ticks, or `N/M` of a step.
    pub fn duration(&mut self) -> Duration {
        let fraction = self.peek().and_then(|word| {
            let (steps, rest) = leading_integer(word.text)?;
            let (divisor, rest) = leading_integer(rest.strip_prefix('/')?)?;
            rest.is_empty()
                .then(|| Duration::Steps(steps.max(1) as u32, divisor.max(1) as u32))
        });
        match fraction {
            Some(fraction) => {
                self.word();
                fraction
            }
            None => Duration::Ticks(self.integer().max(0) as u32),
        }
    }

    pub fn frames(&mut self) -> RegionEdit {
        RegionEdit::Frames(self.integer(), self.integer())
    }

    pub fn sustain(&mut self) -> RegionEdit {
        RegionEdit::Sustain(self.integer(), self.integer())
    }

    pub fn repeat(&mut self) -> Parsed<RegionEdit> {
        self.choice("repeat mode", REPEATS).map(RegionEdit::Repeat)
    }

    /// What the command stands for in `table`. If nothing, it is skipped with a warning.
    pub fn command_in<T: Copy>(&mut self, table: &[(&str, T)], place: &'static str) -> Option<T> {
        let (command, meaning) = (self.command, look_up(table, &self.command));
        if meaning.is_none() {
            self.rest();
            self.warnings.add(|| {
                command.finding(Mistake::UnknownCommand {
                    name: command.quote(),
                    place,
                    allowed: names(table),
                })
            });
        }
        meaning
    }

    /// Warns of arguments that were not read.
    pub fn finish(self) {
        if let Some(word) = self.peek() {
            self.warnings
                .add(|| word.finding(Mistake::Unused(word.quote())));
        }
    }
}
