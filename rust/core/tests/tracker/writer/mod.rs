//! Writes modules in all four formats, for the tests, the benchmark and the demo's own module.
//!
//! A pattern is text. Rows end with `;` or a line break, and `|` parts the channels. A cell has any
//! of: a note (`C-5`, which plays a sample at its own rate, `===` off, `^^^` cut, `~~~` fade), an
//! instrument (`01`), a volume command (`v32`, in decimal) and an effect in the format's own
//! letters (`A0F`).

#![allow(dead_code, reason = "each user needs only a part")]

mod it;
mod older;
mod xm;

use blipkit_core::formats::tracker::Format;

pub const FORMATS: [Format; 4] = [Format::Mod, Format::S3m, Format::Xm, Format::It];

#[derive(Clone)]
pub struct Draft {
    pub format: Format,
    pub title: &'static str,
    /// XM and IT.
    pub message: &'static str,
    /// At least so many.
    pub channels: usize,
    /// Not in MOD.
    pub speed: u8,
    pub tempo: u8,
    /// The header's own flags. Linear slides, stereo and instruments are set as they are needed.
    pub flags: u16,
    pub amiga_slides: bool,
    pub orders: Vec<u8>,
    pub restart: u8,
    pub patterns: Vec<String>,
    pub samples: Vec<Sample>,
    /// One for each sample. XM gets plain ones, and IT none, if this is empty.
    pub instruments: Vec<Instrument>,
}

#[derive(Clone, Default)]
pub struct Sample {
    pub name: &'static str,
    /// One side, or left and right.
    pub sides: Vec<Vec<i16>>,
    pub is_16_bit: bool,
    pub volume: u8,
    /// Start and end.
    pub repeat: Option<[usize; 2]>,
    pub ping_pong: bool,
    /// IT.
    pub sustain: Option<[usize; 2]>,
    /// IT: how often the points are turned into differences, which is 0 for no compression.
    pub compression: u8,
    /// In eighths of a semitone, from -8 to 7.
    pub finetune: i8,
    /// XM and IT: sweep, depth and speed.
    pub vibrato: [u8; 3],
}

#[derive(Clone, Default)]
pub struct Instrument {
    /// For the volume, the panning and, in IT, the pitch. The last two go from -32 to 32.
    pub envelopes: [Envelope; 3],
    /// The 32nds of the volume that a fading note loses in a tick.
    pub fade_out: u16,
    /// IT: the new-note action, the duplicate check and its action.
    pub actions: [u8; 3],
}

#[derive(Clone, Default)]
pub struct Envelope {
    pub points: Vec<(u16, i8)>,
    pub sustain: Option<u8>,
    pub repeat: Option<[u8; 2]>,
}

impl Sample {
    pub fn looped(points: impl IntoIterator<Item = i16>) -> Self {
        let once = Self::once(points);
        let repeat = Some([0, once.sides[0].len()]);
        Self { repeat, ..once }
    }

    pub fn once(points: impl IntoIterator<Item = i16>) -> Self {
        Self {
            sides: vec![points.into_iter().collect()],
            volume: 64,
            ..Self::default()
        }
    }

    fn frames(&self) -> usize {
        self.sides[0].len()
    }

    /// The bytes of all sides, after `code` has been given each point and the one before.
    fn bytes(&self, code: impl Fn(i16, i16) -> i16) -> Vec<u8> {
        let mut bytes = Vec::new();
        for side in &self.sides {
            let mut last = 0;
            for &point in side {
                let point = if self.is_16_bit { point } else { point & !255 };
                let coded = code(point, std::mem::replace(&mut last, point)).to_le_bytes();
                bytes.extend(&coded[usize::from(!self.is_16_bit)..]);
            }
        }
        bytes
    }

    fn rate(&self) -> u32 {
        (8363.0 * (f64::from(self.finetune) / 96.0).exp2()).round() as u32
    }
}

#[derive(Clone, Copy, Default)]
struct Cell {
    /// From 0, or 253, 254 and 255 for a fade, a cut and an off.
    note: Option<u8>,
    instrument: u8,
    volume: Option<(char, u8)>,
    effect: Option<(char, u8)>,
}

impl Cell {
    fn parse(text: &str) -> Self {
        const KEYS: [&str; 12] = [
            "C-", "C#", "D-", "D#", "E-", "F-", "F#", "G-", "G#", "A-", "A#", "B-",
        ];
        let mut cell = Self::default();
        for word in text.split_whitespace() {
            let (first, rest) = (word.chars().next().unwrap(), &word[1..]);
            if let Some(key) = KEYS.iter().position(|key| word.starts_with(key)) {
                cell.note = Some(key as u8 + 12 * word[2..].parse::<u8>().unwrap());
            } else if let Some(kind) = "~^=".find(first) {
                cell.note = Some(253 + kind as u8);
            } else if word.len() == 2 {
                cell.instrument = word.parse().unwrap();
            } else if first.is_ascii_lowercase() {
                cell.volume = Some((first, rest.parse().unwrap()));
            } else {
                cell.effect = Some((first, u8::from_str_radix(rest, 16).unwrap()));
            }
        }
        cell
    }

    /// The effect as MOD and XM number it.
    fn digit_effect(&self) -> [u8; 2] {
        let number = |(digit, param): (char, u8)| [digit.to_digit(36).unwrap() as u8, param];
        self.effect.map_or([0; 2], number)
    }

    /// The effect as S3M and IT number it.
    fn letter_effect(&self) -> [u8; 2] {
        let number = |(letter, param): (char, u8)| [letter as u8 - b'@', param];
        self.effect.map_or([0; 2], number)
    }
}

impl Draft {
    /// A song of one pattern.
    pub fn new(format: Format, pattern: &str, samples: Vec<Sample>) -> Self {
        Self {
            format,
            title: "",
            message: "",
            channels: if format == Format::Mod { 4 } else { 1 },
            speed: 6,
            tempo: 125,
            flags: 0,
            amiga_slides: false,
            orders: vec![0],
            restart: 0,
            patterns: vec![pattern.into()],
            samples,
            instruments: Vec::new(),
        }
    }

    pub fn write(&self) -> Vec<u8> {
        let row = |text: &str| text.split('|').map(Cell::parse).collect();
        let rows = |text: &String| text.split([';', '\n']).map(row).collect();
        let mut patterns: Vec<Rows> = self.patterns.iter().map(rows).collect();
        let widths = patterns.iter().flatten().map(Vec::len);
        let channels = widths.fold(self.channels, usize::max);
        for rows in &mut patterns {
            if matches!(self.format, Format::Mod | Format::S3m) {
                rows.resize(64, Vec::new());
            }
            for row in rows {
                row.resize(channels, Cell::default());
            }
        }
        match self.format {
            Format::Mod => older::write_mod(self, &patterns, channels),
            Format::S3m => older::write_s3m(self, &patterns, channels),
            Format::Xm => xm::write(self, &patterns, channels),
            Format::It => it::write(self, &patterns),
        }
    }
}

type Rows = Vec<Vec<Cell>>;

/// `size` bytes with these fields at their offsets.
fn record(size: usize, fields: &[(usize, &[u8])]) -> Vec<u8> {
    let mut bytes = vec![0; size];
    for &(at, field) in fields {
        put(&mut bytes, at, field);
    }
    bytes
}

pub fn put(bytes: &mut [u8], at: usize, field: &[u8]) {
    bytes[at..at + field.len()].copy_from_slice(field);
}

fn words<const N: usize>(numbers: [usize; N]) -> Vec<u8> {
    numbers.map(|n| (n as u16).to_le_bytes()).concat()
}

fn longs<const N: usize>(numbers: [usize; N]) -> Vec<u8> {
    numbers.map(|n| (n as u32).to_le_bytes()).concat()
}
