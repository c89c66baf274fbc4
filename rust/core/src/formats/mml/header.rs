//! The directives of a song. Each holds for the whole song, wherever it stands.

use std::collections::HashMap;

use super::commands::Call;
use super::dialect::Dialect;
use super::effects::Effects;
use super::letters::text_of;
use super::lexer::{Lexer, Token};
use super::limits::{MAX_ENVELOPE_VALUES, MAX_NUMBER};
use super::notation::Notation;
use super::preprocessor::Directive;
use super::problem::{Log, Mistake};
use super::table::{Table, numbers};
use super::{patches, waves};
use crate::synth::FmPatch;
use crate::text::{Parsed, Quote};

/// The order in which key signatures get their sharps, as letters from `c`. Flats go backward.
const SHARPS: [usize; 7] = [3, 0, 4, 1, 5, 2, 6];

/// What the number of `t` is.
#[derive(Clone, Copy)]
pub enum TempoUnit {
    /// So many make one beat a minute.
    PerBpm(f64),
    /// Frames in a beat, with so many frames a second.
    Frames(f64),
    /// The value of an FM chip's timer B, with a clock of so many kilohertz.
    Timer(f64),
}

pub struct Header {
    pub notation: Notation,
    /// By how much `(` makes a track louder.
    pub volume_step: i32,
    /// The parts of a note that `q` counts.
    pub gate_parts: i32,
    pub frames_per_second: u16,
    pub tempo_unit: TempoUnit,
    /// The modes of `%v` and `%x` that tracks start with, and the bits by which `v` is shifted.
    pub volume_modes: (i32, i32, i32),
    pub tables: Vec<Table>,
    /// By a table's number, its place in `tables`.
    pub table_places: HashMap<i32, usize>,
    pub waves: HashMap<i32, Vec<f32>>,
    /// Each with the commands that follow it, which run whenever it is selected.
    pub patches: HashMap<i32, (FmPatch, Vec<Call>)>,
    pub effects: Effects,
    table_values: usize,
}

impl TempoUnit {
    pub fn bpm(self, number: f64) -> f64 {
        match self {
            Self::PerBpm(units) => number / units,
            Self::Frames(rate) if number > 0.0 => 60.0 * rate / number,
            Self::Timer(clock) if (0.0..256.0).contains(&number) => {
                clock * 625.0 / 512.0 / (256.0 - number)
            }
            _ => 120.0,
        }
    }
}

impl Header {
    pub fn new(dialect: Dialect) -> Self {
        Self {
            notation: Notation {
                dialect,
                octave_step: if dialect == Dialect::Sion { -1 } else { 1 },
                signature: [0; 7],
            },
            volume_step: 1,
            gate_parts: 8,
            frames_per_second: 60,
            tempo_unit: TempoUnit::PerBpm(1.0),
            volume_modes: (0, 0, 4),
            tables: Vec::new(),
            table_places: HashMap::new(),
            waves: HashMap::new(),
            patches: HashMap::new(),
            effects: Effects::default(),
            table_values: 0,
        }
    }

    pub fn read(&mut self, directive: &Directive, log: &mut Log) -> Parsed<()> {
        let (dialect, offset) = (self.notation.dialect, directive.offset);
        let (argument, rest) = (directive.argument(), text_of(&directive.rest));
        let count = || {
            directive
                .number
                .map(f64::from)
                .or(numbers(&argument).first().copied())
        };
        let table = || {
            Table::new(directive.body.as_deref().unwrap_or(""), &rest)
                .map_err(|mistake| mistake.at(offset))
        };
        // Notes that follow a directive without its `;` would vanish with it.
        let mut is_rest_read = directive.body.is_none() && directive.number.is_none();
        match directive.name.as_str() {
            "#TITLE" | "#MACRO" => is_rest_read &= dialect == Dialect::Sion,
            "#REV" => {
                let (octave, volume) = match argument.to_ascii_lowercase().as_str() {
                    "" => (true, true),
                    "octave" => (true, false),
                    "volume" => (false, true),
                    _ => {
                        return Err(
                            directive.needs("a \";\", and before it at most {octave} or {volume}")
                        );
                    }
                };
                if octave {
                    self.notation.octave_step = -Self::new(dialect).notation.octave_step;
                }
                self.volume_step = if volume { -1 } else { self.volume_step };
            }
            "#QUANT" => {
                let parts = count().ok_or_else(|| directive.needs("a number, as in #QUANT16;"))?;
                self.gate_parts = log.clamp("#QUANT", parts, (1.0, 1920.0), offset) as i32;
            }
            "#FPS" => {
                self.frames_per_second =
                    log.clamp("#FPS", count().unwrap_or(60.0), (1.0, 1000.0), offset) as u16
            }
            "#SIGN" => {
                let what = "a key or its notes, as in #SIGN{Gm}; or #SIGN{b-,e-};";
                self.notation.signature =
                    signature(&argument).ok_or_else(|| directive.needs(what))?;
            }
            "#TMODE" => {
                let (mode, value) = (
                    argument.to_ascii_lowercase(),
                    count().filter(|&value| value > 0.0),
                );
                self.tempo_unit = match mode
                    .trim_end_matches(|letter: char| !letter.is_ascii_alphabetic())
                {
                    "unit" => TempoUnit::PerBpm(value.unwrap_or(1.0)),
                    "fps" => TempoUnit::Frames(value.unwrap_or(60.0)),
                    "timerb" => TempoUnit::Timer(value.unwrap_or(4000.0)),
                    _ => {
                        return Err(directive.needs("unit, fps or timerb, as in #TMODE{unit=100};"));
                    }
                }
            }
            "#VMODE" => self.read_volume_modes(&argument.to_ascii_lowercase()),
            "#TABLE" | "#WAV" => {
                is_rest_read = rest
                    .chars()
                    .all(|letter| letter.is_ascii_digit() || " *+-.".contains(letter));
                let (number, table) = (number(directive)?, table()?);
                if directive.name == "#WAV" {
                    let mut levels = Vec::from_iter(
                        table
                            .values
                            .iter()
                            .map(|&value| (value as f32 / 128.0).clamp(-1.0, 1.0)),
                    );
                    levels.resize(levels.len().next_power_of_two(), 0.0);
                    self.waves.insert(number, waves::fitted(&levels));
                } else {
                    let place = self.add_table(table, offset)?;
                    self.table_places.insert(number, place);
                }
            }
            "#WAVB" => {
                is_rest_read = directive.body.is_none();
                let digits =
                    Vec::from_iter(argument.chars().filter_map(|digit| digit.to_digit(16)));
                let level = |pair: &[u32; 2]| {
                    f32::from(((pair[0] * 16 + pair[1]) as u8).cast_signed()) / 128.0
                };
                let levels = Vec::from_iter(digits.as_chunks().0.iter().map(level));
                if levels.len() < 2 {
                    return Err(
                        directive.needs("two or more bytes in hexadecimal, as in #WAVB0{7f80};")
                    );
                }
                self.waves
                    .insert(number(directive)?, waves::fitted(&levels));
            }
            "#EFFECT" => self.effects.read(directive, log)?,
            _ if patches::is_patch(directive) => {
                let patch = patches::read(directive, dialect == Dialect::Sion, log)?;
                self.patches.insert(
                    number(directive)?,
                    (patch, opening_calls(directive, dialect, log)?),
                );
                is_rest_read = true;
            }
            name if dialect == Dialect::Sion => {
                log.skip(name, offset);
                is_rest_read = true;
            }
            name => return Err(Mistake::UnknownDirective(Quote::new(name)).at(offset)),
        }
        match directive.rest.first().filter(|_| !is_rest_read) {
            Some(first) if dialect == Dialect::Sion => {
                log.warn(first.offset, || Mistake::AfterDirective(Quote::new(&rest)))
            }
            Some(first) => return Err(Mistake::AfterDirective(Quote::new(&rest)).at(first.offset)),
            None => {}
        }
        Ok(())
    }

    /// Returns its place in [`Self::tables`].
    pub fn add_table(&mut self, table: Table, offset: u32) -> Parsed<usize> {
        self.table_values += table.values.len();
        if self.table_values > MAX_ENVELOPE_VALUES {
            return Err(Mistake::TooMany("values in all tables", MAX_ENVELOPE_VALUES).at(offset));
        }
        self.tables.push(table);
        Ok(self.tables.len() - 1)
    }

    fn read_volume_modes(&mut self, text: &str) {
        let (volume, expression, shift) = &mut self.volume_modes;
        for (name, modes) in [("n88", (4, 3)), ("mdx", (4, 3)), ("psg", (3, 3))] {
            if text.contains(name) {
                (*volume, *expression) = modes;
            }
        }
        for part in text.split('%').skip(1) {
            let numbers = numbers(part);
            let number = |index: usize, most: f64| {
                numbers
                    .get(index)
                    .map(|number| number.clamp(0.0, most) as i32)
            };
            if part.starts_with('v') {
                (*volume, *shift) = (number(0, 4.0).unwrap_or(0), number(1, 7.0).unwrap_or(4));
            } else {
                *expression = number(0, 4.0).unwrap_or(0);
            }
        }
    }
}

fn number(directive: &Directive) -> Parsed<i32> {
    match directive.number.unwrap_or(0) {
        number @ ..=MAX_NUMBER => Ok(number as i32),
        _ => Err(Mistake::Number.at(directive.offset)),
    }
}

/// The commands between a patch and its `;`.
fn opening_calls(directive: &Directive, dialect: Dialect, log: &mut Log) -> Parsed<Vec<Call>> {
    const MOST: usize = 32;
    let mut calls = Vec::new();
    let tokens = Lexer {
        rest: &directive.rest,
        dialect,
        calls: &mut calls,
        log,
    }
    .tokens()?;
    match tokens
        .iter()
        .find(|(token, _)| !matches!(token, Token::Call(_)))
    {
        Some(&(_, offset)) => {
            Err(Mistake::AfterDirective(Quote::new(&text_of(&directive.rest))).at(offset))
        }
        None if calls.len() > MOST => {
            Err(Mistake::TooMany("commands after the patch", MOST).at(directive.offset))
        }
        None => Ok(calls),
    }
}

/// From a key such as `Gm`, or from a list of notes such as `b-,e-`.
fn signature(text: &str) -> Option<[i8; 7]> {
    let note = |name: &str| {
        let letter = "cdefgab".find(name.chars().next()?.to_ascii_lowercase())?;
        let sharps = match &name[1..] {
            "" => 0,
            "+" | "#" => 1,
            "-" | "b" => -1,
            _ => return None,
        };
        Some((letter, sharps))
    };
    let mut signature = [0; 7];
    let tonic = text.strip_suffix('m').unwrap_or(text);
    match note(tonic).filter(|_| text.starts_with(char::is_uppercase) || tonic != text) {
        Some((letter, sharps)) => {
            let fifths_above_f =
                SHARPS.iter().position(|&other| other == letter)? as i8 + 7 * sharps;
            let count = fifths_above_f - if tonic == text { 1 } else { 4 };
            for (place, letter) in (0..).zip(SHARPS) {
                signature[letter] = i8::from(place < count) - i8::from(7 - place <= -count);
            }
        }
        None => {
            for name in text.split([',', ' ']).filter(|name| !name.is_empty()) {
                let (letter, sharps) = note(name)?;
                signature[letter] = sharps;
            }
        }
    }
    Some(signature)
}
