use super::problem::Mistake;
use crate::text::{Finding, Parsed, Quote};

/// A family of MML texts that agree on what their commands mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// What most MML has in common, with commands for all that the synth does.
    #[default]
    Plain,
    /// That of SiON and GDSiON.
    Sion,
    /// That of the game Mabinogi: `MML@melody,chord,chord;`.
    Mabinogi,
}

impl Dialect {
    const NAMES: [(&str, Self); 3] = [
        ("plain", Self::Plain),
        ("sion", Self::Sion),
        ("mabinogi", Self::Mabinogi),
    ];

    /// The dialect that a first comment such as `/* dialect: sion */` names.
    pub(super) fn named_in(text: &str) -> Parsed<Option<Self>> {
        let start =
            text.trim_start_matches(|letter: char| letter.is_whitespace() || letter == '\u{feff}');
        let comment = match start.split_at_checked(2) {
            Some(("/*", rest)) => rest.split("*/").next(),
            Some(("//", rest)) => rest.split(['\r', '\n']).next(),
            _ => None,
        };
        let Some((_, rest)) = comment
            .and_then(|comment| comment.split_once(':'))
            .filter(|(key, _)| key.trim().eq_ignore_ascii_case("dialect"))
        else {
            return Ok(None);
        };
        let name = rest.split_whitespace().next().unwrap_or("");
        let known = Self::NAMES
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name));
        known.map(|&(_, dialect)| Some(dialect)).ok_or_else(|| {
            Finding::new(text.len() - start.len(), Mistake::Dialect(Quote::new(name)))
        })
    }

    pub(super) fn first_octave(self) -> i32 {
        if self == Self::Sion { 5 } else { 4 }
    }

    /// The MIDI key of `o0c`.
    pub(super) fn lowest_key(self) -> i32 {
        60 - 12 * self.first_octave()
    }

    /// The ticks in a whole note, if lengths are rounded down to them. Songs rely on that to keep
    /// their tracks together.
    pub(super) fn resolution(self) -> Option<u128> {
        match self {
            Self::Plain => None,
            Self::Sion => Some(1920),
            Self::Mabinogi => Some(384),
        }
    }
}
