//! VOPM's banks, which are text.

use super::error::{MAX_PATCHES, PatchError};
use crate::synth::{FmField, FmOperator, FmOperatorField, FmPatch};
use crate::text::decode;

/// The lines of a patch. All but the first must be there.
const LABELS: [&str; 6] = ["LFO:", "CH:", "M1:", "C1:", "M2:", "C2:"];
/// The bit of SLOT that turns the first operator on. Those of the others follow it.
const FIRST_SLOT: usize = 3;

/// A patch whose lines are being read.
struct Entry {
    name: String,
    line: usize,
    patch: FmPatch,
    slots: u8,
    seen: [bool; LABELS.len()],
}

/// The patches with their names.
pub fn read(bytes: &[u8]) -> Result<Vec<(String, FmPatch)>, PatchError> {
    let unknown = PatchError::Unknown { size: bytes.len() };
    let text = decode(bytes).ok().filter(|text| text.contains("@:"));
    let text = text.ok_or(unknown.clone())?.replace("\r\n", "\n");
    let mut entries = Vec::<Entry>::new();
    for (line, content) in (1..).zip(text.split(['\n', '\r'])) {
        let content = content.split("//").next().unwrap_or_default().trim();
        if let Some(heading) = content.strip_prefix("@:") {
            if entries.len() == MAX_PATCHES {
                return Err(PatchError::TooMany { line });
            }
            entries.push(Entry::new(heading, line));
        } else if !content.is_empty() {
            let (kind, numbers) = split_label(content).ok_or_else(|| PatchError::Label {
                line,
                found: excerpt(content),
            })?;
            let label = LABELS[kind];
            let entry = entries.last_mut().filter(|entry| !entry.seen[kind]);
            let entry = entry.ok_or(PatchError::Misplaced { line, label })?;
            entry.read_line(kind, numbers, line)?;
        }
    }
    if entries.is_empty() {
        return Err(unknown);
    }
    entries.into_iter().map(Entry::finish).collect()
}

fn split_label(content: &str) -> Option<(usize, &str)> {
    let (label, numbers) = content.split_once(':')?;
    let is_it = |known: &&str| known[..known.len() - 1].eq_ignore_ascii_case(label.trim_end());
    Some((LABELS.iter().position(is_it)?, numbers))
}

fn excerpt(text: &str) -> String {
    text.chars().take(24).collect()
}

impl Entry {
    fn new(heading: &str, line: usize) -> Self {
        let name = heading
            .trim_start()
            .trim_start_matches(|character: char| character.is_ascii_digit());
        Self {
            name: name.trim().to_owned(),
            line,
            patch: FmPatch::default(),
            slots: 0,
            seen: [false; _],
        }
    }

    fn read_line(&mut self, kind: usize, numbers: &str, line: usize) -> Result<(), PatchError> {
        self.seen[kind] = true;
        let words = numbers
            .split(|character: char| character.is_whitespace() || character == ',')
            .filter(|word| !word.is_empty());
        let expected = [5, 7, 11][kind.min(2)];
        let found = words.clone().count();
        if found != expected {
            return Err(PatchError::Count {
                line,
                label: LABELS[kind],
                found,
                expected,
            });
        }
        let words = Vec::from_iter(words);
        let number = |place: usize, field: &'static str, max: u8| {
            let value = words[place].parse().ok().filter(|&value| value <= max);
            value.ok_or_else(|| PatchError::Number {
                line,
                field,
                found: excerpt(words[place]),
                max,
            })
        };
        // The panning and the chip's noise generator belong to a channel, and are left out.
        let fields: &[_] = match kind {
            0 => &[
                (0, FmField::LfoRate),
                (1, FmField::TremoloDepth),
                (2, FmField::VibratoDepth),
                (3, FmField::LfoWaveform),
            ],
            1 => {
                self.slots = number(5, "the mask of operators", 127)?;
                &[
                    (1, FmField::Feedback),
                    (2, FmField::Algorithm),
                    (3, FmField::TremoloSensitivity),
                    (4, FmField::VibratoSensitivity),
                ]
            }
            _ => {
                for (place, field) in FmOperator::OPM_FIELDS.into_iter().enumerate() {
                    // VOPM writes 128 for a tremolo that is on.
                    let is_switch = field == FmOperatorField::Tremolo;
                    let max = if is_switch { u8::MAX } else { field.max() };
                    let operator = &mut self.patch.operators[kind - 2];
                    field.set(operator, number(place, field.name(), max)?);
                }
                &[]
            }
        };
        for &(place, field) in fields {
            field.set(&mut self.patch, number(place, field.name(), field.max())?);
        }
        Ok(())
    }

    fn finish(mut self) -> Result<(String, FmPatch), PatchError> {
        if let Some(kind) = (1..LABELS.len()).find(|&kind| !self.seen[kind]) {
            return Err(PatchError::Missing {
                line: self.line,
                label: LABELS[kind],
            });
        }
        for (index, operator) in self.patch.operators.iter_mut().enumerate() {
            if self.slots >> (FIRST_SLOT + index) & 1 == 0 {
                operator.total_level = FmOperatorField::TotalLevel.max();
            }
        }
        Ok((self.name, self.patch))
    }
}
