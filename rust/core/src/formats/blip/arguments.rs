//! Reads the arguments of a statement, one after another.

use std::ops::RangeInclusive;

use super::help::{self, Place};
use super::lexer::Word;
use super::problem::Mistake;
use crate::sequencer::script::Duration;
use crate::synth::{RegionEdit, Repeat};
use crate::text::{Parsed, Warnings};

/// The value of a volume, a panning or a wave's step at full level.
pub const FULL: i32 = 255;

/// The whole range of notes.
pub const WIDEST_CENTS: i32 = 9600;
const LONGEST_EFFECT: f64 = 65_536.0;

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
    place: Place,
    /// Several missing numbers get one warning.
    lacks_number: bool,
}

impl<'a> Arguments<'a> {
    /// `words` are a statement's, so there is at least one.
    pub fn new(place: Place, words: &'a [Word<'a>], warnings: &'a mut Warnings) -> Self {
        Self {
            command: words[0],
            rest: &words[1..],
            warnings,
            place,
            lacks_number: false,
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

    pub fn warn(&mut self, word: Word, mistake: impl FnOnce() -> Mistake) {
        self.warnings.add(|| word.finding(mistake()));
    }

    /// 0 if it is missing.
    pub fn integer(&mut self) -> i32 {
        let Some(word) = self.word() else {
            let (command, usage) = (self.command, self.usage());
            if !std::mem::replace(&mut self.lacks_number, true) {
                self.warn(command, || Mistake::MissingNumber(command.quote(), usage));
            }
            return 0;
        };
        let (value, rest) = leading_integer(word.text).unwrap_or((0, word.text));
        if !rest.is_empty() {
            self.warn(word, || Mistake::NotANumber(word.quote(), value));
        }
        value
    }

    pub fn within(&mut self, range: RangeInclusive<i32>) -> i32 {
        let (word, value) = (self.peek(), self.integer());
        let (lowest, highest) = range.into_inner();
        self.clamp(word, value.into(), lowest.into()..=highest.into()) as i32
    }

    /// As [`Self::within`], for an argument that may be left out.
    pub fn within_or(&mut self, range: RangeInclusive<i32>, default: i32) -> i32 {
        self.peek().map_or(default, |_| self.within(range))
    }

    /// A number that may have a decimal point. It must be there.
    pub fn decimal(&mut self, what: &'static str, range: RangeInclusive<f64>) -> Parsed<f64> {
        let word = self.required(what)?;
        let is_plain = word
            .text
            .bytes()
            .all(|byte| b"+-.0123456789".contains(&byte));
        match word.text.parse() {
            Ok(value) if is_plain => Ok(self.clamp(Some(word), value, range)),
            _ => Err(word.finding(Mistake::Missing {
                command: self.command.quote(),
                what,
            })),
        }
    }

    /// The nearest value in `range`, with a warning if `word` is there and says another.
    pub fn clamp(&mut self, word: Option<Word>, value: f64, range: RangeInclusive<f64>) -> f64 {
        let (lowest, highest) = range.into_inner();
        let nearest = value.clamp(lowest, highest);
        if let Some(word) = word.filter(|_| nearest != value) {
            self.warn(word, || Mistake::Clamped {
                found: word.quote(),
                nearest,
                lowest,
                highest,
            });
        }
        nearest
    }

    /// A level from `lowest` to [`FULL`], as a share of that.
    pub fn level(&mut self, lowest: i32) -> f32 {
        self.within(lowest..=FULL) as f32 / FULL as f32
    }

    /// The cents of a transposition, as semitones.
    pub fn semitones(&mut self) -> f32 {
        self.cents(WIDEST_CENTS / 2)
    }

    /// Cents, as semitones. The voice is going to clamp them to `limit`, up or down.
    pub fn cents(&mut self, limit: i32) -> f32 {
        let (word, cents) = (self.peek(), self.integer());
        self.clamp(word, cents.into(), f64::from(-limit)..=limit.into());
        cents as f32 / 100.0
    }

    /// Ticks, or `N/M` of a step.
    pub fn duration(&mut self) -> Duration {
        let word = self.peek().unwrap_or(Word::empty(0));
        let fraction = leading_integer(word.text).and_then(|(steps, rest)| {
            let (divisor, rest) = leading_integer(rest.strip_prefix('/')?)?;
            rest.is_empty().then_some([steps, divisor])
        });
        let Some(written) = fraction else {
            let ticks = self.integer();
            if ticks < 0 {
                self.warn(word, || Mistake::NegativeTime(word.quote()));
            }
            return Duration::Ticks(ticks.max(0) as u32);
        };
        self.word();
        let [steps, divisor] = written.map(|number| number.max(1) as u32);
        if written.iter().any(|&number| number < 1) {
            self.warn(word, || Mistake::Fraction(word.quote(), steps, divisor));
        }
        Duration::Steps(steps, divisor)
    }

    /// The length of an effect. Left out, it is 0, which turns the effect off.
    pub fn effect_duration(&mut self) -> Duration {
        let word = self.peek();
        let duration = word.map_or(Duration::Ticks(0), |_| self.duration());
        if let Duration::Ticks(ticks) = duration {
            self.clamp(word, ticks.into(), 0.0..=LONGEST_EFFECT);
        }
        duration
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
    pub fn finish(mut self) {
        let (Some(word), usage) = (self.peek(), self.usage()) else {
            return;
        };
        let may_be_command = help::find(self.place, word.text).is_some();
        self.warn(word, || match may_be_command {
            true => Mistake::Unused(word.quote()),
            false => Mistake::Spare(word.quote(), usage),
        });
    }

    fn usage(&self) -> &'static str {
        help::find(self.place, self.command.text).map_or("", |command| command.usage)
    }
}
