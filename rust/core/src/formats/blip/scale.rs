//! Note names, in the usual scale or in one that `octave` sets up.

use super::arguments::leading_integer;
use super::lexer::Word;
use super::limits::SCALE_SIZES;
use super::problem::Mistake;
use crate::synth::MAX_NOTE;
use crate::text::{Parsed, Quote, Warnings};

const LONGEST_NAME: usize = 7;

#[derive(Default)]
pub struct Scale {
    /// Each degree's name and detuning. Empty for the usual twelve.
    degrees: Vec<(String, i32)>,
}

impl Scale {
    /// From the arguments of `octave`.
    pub fn new(command: &Word, names: &[Word]) -> Parsed<Self> {
        if !SCALE_SIZES.contains(&names.len()) {
            return Err(command.finding(Mistake::ScaleSize(names.len())));
        }
        let degree = |word: &Word| {
            let (name, rest) = split_name(word.text);
            let cents = cents(rest).filter(|_| (1..=LONGEST_NAME).contains(&name.len()));
            Ok((
                name,
                cents.ok_or_else(|| word.finding(Mistake::NoteName(word.quote())))?,
            ))
        };
        Ok(Self {
            degrees: names.iter().map(degree).collect::<Parsed<_>>()?,
        })
    }

    /// The degrees in an octave.
    pub fn size(&self) -> usize {
        if self.degrees.is_empty() {
            12
        } else {
            self.degrees.len()
        }
    }

    /// A note in degrees above the lowest.
    pub fn note(&self, word: &Word, warnings: &mut Warnings) -> Parsed<f32> {
        let (name, rest) = split_name(word.text);
        let parts = self.degree(&name).zip(leading_integer(rest));
        let Some(((degree, detuning), (octave, rest))) = parts else {
            return Err(word.finding(Mistake::Note(word.quote(), self.examples())));
        };
        let (cents, rest) = leading_integer(rest).unwrap_or((0, rest));
        if !rest.is_empty() {
            warnings.add(|| word.finding(Mistake::Unused(Quote::new(rest))));
        }
        let number = degree as f32 + self.size() as f32 * octave as f32;
        let detuning = (cents as f32 + detuning as f32) / 100.0;
        let semitones = (number + detuning) * 12.0 / self.size() as f32;
        if ![number, semitones]
            .iter()
            .all(|note| (0.0..=MAX_NOTE).contains(note))
        {
            warnings.add(|| word.finding(Mistake::NoteRange(word.quote())));
        }
        Ok(number.clamp(0.0, MAX_NOTE) + detuning)
    }

    /// A degree and its detuning. `cb` and `b#` lie outside their octave.
    fn degree(&self, name: &str) -> Option<(i32, i32)> {
        if !self.degrees.is_empty() {
            let index = self.degrees.iter().position(|(known, _)| known == name)?;
            return Some((index as i32, self.degrees[index].1));
        }
        let (letter, accidental) = name.split_at_checked(1)?;
        let natural = "c d ef g a b".find(if letter == "h" { "b" } else { letter })? as i32;
        match accidental {
            "" => Some((natural, 0)),
            "#" => Some((natural + 1, 0)),
            "b" => Some((natural - 1, 0)),
            _ => None,
        }
    }

    fn examples(&self) -> String {
        match self.degrees.first() {
            None => "c4, f#2, bb3 or a3-25; notes run from c0 to c8".into(),
            Some((first, _)) => {
                let names = Vec::from_iter(self.degrees.iter().map(|(name, _)| name.as_str()));
                format!("{first}4; the names are {}", names.join(", "))
            }
        }
    }
}

/// The name that `text` starts with, in lower case and ASCII, and the text after it.
fn split_name(text: &str) -> (String, &str) {
    let rest = text.trim_start_matches(|character: char| {
        character.is_ascii_alphabetic() || "#^.♯♭".contains(character)
    });
    let plain = |character: char| match character {
        '♯' => '#',
        '♭' => 'b',
        _ => character.to_ascii_lowercase(),
    };
    (
        text[..text.len() - rest.len()].chars().map(plain).collect(),
        rest,
    )
}

fn cents(text: &str) -> Option<i32> {
    match leading_integer(text) {
        Some((cents, "")) => Some(cents),
        _ => text.is_empty().then_some(0),
    }
}
