//! The notes of a pattern, and the statements that play them.

use smallvec::SmallVec;

use super::Drum;
use super::splice::Piece;
use super::syntax::{Statement, word_for};
use crate::formats::blip::scale::Scale;
use crate::synth::Arpeggio;
use crate::text::Warnings;

/// Times in a document count these parts of a step, which hold both halves and thirds.
pub const UNITS_PER_STEP: u32 = 48;
/// The longest pattern or track that is laid out, in units.
pub const LONGEST: u32 = 1 << 28;

/// The MIDI key of `c0`.
const LOWEST_KEY: u8 = 24;
const HIGHEST_KEY: u8 = LOWEST_KEY + 96;
const NAMES: [&str; 12] = [
    "c", "c#", "d", "d#", "e", "f", "f#", "g", "g#", "a", "a#", "b",
];

/// A note in a piano roll, or a hit in a drum grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Note {
    /// In units.
    pub start: u32,
    /// In units. A hit has none of its own: it lasts until the next, but a step at most.
    pub length: u32,
    /// A MIDI key, or the place of a drum in its track's kit.
    pub key: u8,
}

/// Notes that start together. A track has one voice, so several are an arpeggio.
#[derive(Clone, Debug)]
struct Chord {
    start: u32,
    length: u32,
    keys: SmallVec<[u8; 8]>,
    ending: Ending,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Ending {
    Release,
    Mute,
    /// No command ends it, so the next note only changes its pitch.
    Tied,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    /// In order, and not overlapping.
    chords: Vec<Chord>,
    pub length: u32,
    has_bar_lines: bool,
    is_drums: bool,
}

/// The units of an `s` statement, unless they are no whole number.
pub fn wait_of(statement: &Statement) -> Option<u32> {
    let [time] = statement.arguments() else {
        return None;
    };
    let (steps, divisor) = time.text.split_once('/').unwrap_or((time.text, "1"));
    let (units, divisor) = (
        steps.parse::<u32>().ok()?.checked_mul(UNITS_PER_STEP)?,
        divisor.parse().ok()?,
    );
    let is_whole = statement.is("s") && units > 0 && units.checked_rem(divisor) == Some(0);
    is_whole
        .then(|| units / divisor)
        .filter(|&units| units <= LONGEST)
}

pub fn wait(units: u32) -> String {
    let divisor = (1..=UNITS_PER_STEP).find(|divisor| {
        (u64::from(units) * u64::from(*divisor)).is_multiple_of(UNITS_PER_STEP.into())
    });
    match divisor.unwrap_or(UNITS_PER_STEP) {
        1 => format!("s:{}", units / UNITS_PER_STEP),
        divisor => format!("s:{}/{divisor}", units / (UNITS_PER_STEP / divisor)),
    }
}

pub fn note_name(key: u8) -> String {
    let note = usize::from(key.clamp(LOWEST_KEY, HIGHEST_KEY) - LOWEST_KEY);
    format!("{}{}", NAMES[note % 12], note / 12)
}

/// The place in `kit` of the drum that a statement hits.
pub fn drum_of(statement: &Statement, kit: &[Drum]) -> Option<u8> {
    let name = statement
        .name()
        .filter(|_| statement.is("g") && statement.words.len() == 2)?;
    u8::try_from(kit.iter().position(|drum| drum.name == name)?).ok()
}

impl Pattern {
    pub fn rest(length: u32, kit: &[Drum]) -> Self {
        Self {
            chords: Vec::new(),
            length,
            has_bar_lines: false,
            is_drums: !kit.is_empty(),
        }
    }

    /// `None` if the statements do anything that a roll cannot show. With a `kit` they hit drums.
    pub fn read(statements: &[Statement], kit: &[Drum]) -> Option<Self> {
        let mut pattern = Self::rest(0, kit);
        for statement in statements {
            let now = pattern.length;
            let held = pattern
                .chords
                .last_mut()
                .filter(|chord| chord.ending == Ending::Tied);
            if statement.is("s") {
                pattern.length = Some(now + wait_of(statement)?).filter(|&end| end <= LONGEST)?;
                held.into_iter()
                    .for_each(|chord| chord.length = pattern.length - chord.start);
            } else if statement.is("|") {
                pattern.has_bar_lines = true;
            } else if statement.is_any(&["r", "m"]) && !pattern.is_drums {
                held?.ending = if statement.is("r") {
                    Ending::Release
                } else {
                    Ending::Mute
                };
            } else {
                let keys = match pattern.is_drums {
                    true => SmallVec::from_iter([drum_of(statement, kit)?]),
                    false => keys_of(statement)?,
                };
                pattern.chords.push(Chord {
                    start: now,
                    length: 0,
                    keys,
                    ending: Ending::Tied,
                });
            }
        }
        let all_last = pattern.chords.iter().all(|chord| chord.length > 0);
        (all_last && pattern.length > 0).then_some(pattern)
    }

    pub fn notes(&self) -> impl Iterator<Item = Note> {
        let longest = if self.is_drums {
            UNITS_PER_STEP
        } else {
            u32::MAX
        };
        self.chords.iter().flat_map(move |chord| {
            let (start, length) = (chord.start, chord.length.min(longest));
            chord
                .keys
                .iter()
                .map(move |&key| Note { start, length, key })
        })
    }

    /// Whether `key` is one that [`Self::add`] takes.
    pub fn has_key(key: u8, kit: &[Drum]) -> bool {
        match kit.len() {
            0 => (LOWEST_KEY..=HIGHEST_KEY).contains(&key),
            drums => usize::from(key) < drums,
        }
    }

    /// Takes out the note with that start and key, if there is one.
    pub fn remove(&mut self, note: Note) {
        if let Ok(place) = self.place_of(note.start) {
            self.chords[place].keys.retain(|key| *key != note.key);
            if self.chords[place].keys.is_empty() {
                self.chords.remove(place);
            }
        }
    }

    /// Adds a note that starts within the pattern. It joins those that start with it, which take
    /// its length. It cuts the note before it short, and is itself cut by the next.
    pub fn add(&mut self, Note { start, length, key }: Note) {
        let place = self.place_of(start).unwrap_or_else(|place| {
            let (keys, ending) = (SmallVec::new(), Ending::Release);
            self.chords.insert(
                place,
                Chord {
                    start,
                    length,
                    keys,
                    ending,
                },
            );
            place
        });
        let limit = self
            .chords
            .get(place + 1)
            .map_or(self.length, |next| next.start);
        let chord = &mut self.chords[place];
        chord.length = length.clamp(1, limit - start);
        if self.is_drums || chord.keys.len() == Arpeggio::MAX {
            chord.keys.pop();
        }
        if !chord.keys.contains(&key) {
            let higher = chord.keys.iter().position(|&other| other > key);
            chord.keys.insert(higher.unwrap_or(chord.keys.len()), key);
        }
        if let Some(before) = self.chords[..place]
            .last_mut()
            .filter(|it| it.start + it.length > start)
        {
            (before.length, before.ending) = (start - before.start, Ending::Release);
        }
    }

    /// The same in another meter. Each bar is cut or lengthened at its end.
    pub fn with_bars(&self, old: u32, new: u32) -> Self {
        let moved = |time: u32| time / old * new + (time % old).min(new);
        let kept = self.chords.iter().filter(|chord| chord.start % old < new);
        let chords = kept.map(|chord| Chord {
            start: moved(chord.start),
            length: (moved(chord.start + chord.length) - moved(chord.start)).min(chord.length),
            ..chord.clone()
        });
        Self {
            chords: chords.collect(),
            length: moved(self.length),
            ..*self
        }
    }

    /// The statements, with a line for each `bar`.
    pub fn write(&self, bar: u32, kit: &[Drum]) -> Vec<Piece> {
        let mut writer = Writer {
            pieces: Vec::new(),
            now: 0,
            line: 0,
            bar,
            has_bar_lines: self.has_bar_lines,
        };
        for (place, chord) in self.chords.iter().enumerate() {
            writer.wait_until(chord.start);
            if self.is_drums {
                writer.begin(format!(
                    "g:{}",
                    word_for(&kit[usize::from(chord.keys[0])].name)
                ));
                continue;
            }
            let names = Vec::from_iter(chord.keys.iter().map(|&key| note_name(key)));
            writer.begin(format!("a:{}", names.join(":")));
            writer.wait_until(chord.start + chord.length);
            let next = self
                .chords
                .get(place + 1)
                .map_or(self.length, |next| next.start);
            match chord.ending {
                Ending::Tied if next == writer.now => {}
                Ending::Tied | Ending::Release => writer.pieces.push(Piece::inline("r")),
                Ending::Mute => writer.pieces.push(Piece::inline("m")),
            }
        }
        writer.wait_until(self.length);
        if self.has_bar_lines && self.length.is_multiple_of(bar) {
            writer.pieces.push(Piece::inline("|"));
        }
        writer.pieces
    }

    fn place_of(&self, start: u32) -> Result<usize, usize> {
        self.chords
            .binary_search_by_key(&start, |chord| chord.start)
    }
}

struct Writer {
    pieces: Vec<Piece>,
    now: u32,
    /// The bar that the last line holds.
    line: u32,
    bar: u32,
    has_bar_lines: bool,
}

impl Writer {
    /// Adds what begins now, on a new line if a bar does too.
    fn begin(&mut self, text: String) {
        let starts_line = std::mem::replace(&mut self.line, self.now / self.bar) != self.line;
        if starts_line && self.has_bar_lines {
            self.pieces.push(Piece::inline("|"));
        }
        self.pieces.push(Piece { text, starts_line });
    }

    fn wait_until(&mut self, time: u32) {
        while self.now < time {
            let end = time.min((self.now / self.bar + 1) * self.bar);
            self.begin(wait(end - self.now));
            self.now = end;
        }
    }
}

/// The keys of an `a` statement whose notes are all whole semitones, and all different.
fn keys_of(statement: &Statement) -> Option<SmallVec<[u8; 8]>> {
    let mut keys = SmallVec::new();
    for word in statement.arguments() {
        let note = Scale::default().note(word, &mut Warnings::default()).ok()?;
        let key = (note as u8).saturating_add(LOWEST_KEY);
        if note.fract() != 0.0 || note < 0.0 || key > HIGHEST_KEY || keys.contains(&key) {
            return None;
        }
        keys.push(key);
    }
    Some(keys).filter(|keys| statement.is("a") && (1..=Arpeggio::MAX).contains(&keys.len()))
}
