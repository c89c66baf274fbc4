//! MOD: ProTracker, its many-channel relatives, and the Soundtrackers with 15 samples.

use super::pcm::{Coding, Layout};
use super::reader::{Fields, File};
use crate::formats::tracker::error::{MAX_CHANNELS, ModuleError, at_most, within};
use crate::formats::tracker::module::{ChannelSetup, Format, Module, Order};
use crate::formats::tracker::pattern::{Cell, Effect, MIDDLE_C, Note, Pattern, nibbles};
use crate::formats::tracker::sample::{Loop, LoopKind, Sample, Wave};

const ROWS: usize = 64;
const TAG_AT: usize = 1080;

/// Where the parts of a file lie.
struct Shape {
    samples: usize,
    channels: usize,
    /// StarTrekker stores eight channels as two patterns of four.
    is_split: bool,
}

impl Shape {
    const EIGHT_CHANNELS: Self = Self {
        samples: 31,
        channels: 8,
        is_split: false,
    };

    /// The size of the whole file, if it has so many patterns.
    fn file_size(&self, file: &File, patterns: usize) -> usize {
        let headers = self.sample_headers(Fields(file.bytes));
        let sound: usize = headers.map(|h| 2 * usize::from(h.u16_big_endian(22))).sum();
        self.patterns_at() + patterns * self.pattern_size() + sound
    }

    fn orders_at(&self) -> usize {
        20 + 30 * self.samples
    }

    fn patterns_at(&self) -> usize {
        self.orders_at() + 130 + if self.samples == 31 { 4 } else { 0 }
    }

    fn pattern_size(&self) -> usize {
        ROWS * self.channels * 4
    }

    fn sample_headers<'a>(&self, header: Fields<'a>) -> impl Iterator<Item = Fields<'a>> {
        header.bytes(20, 30 * self.samples).chunks(30).map(Fields)
    }
}

pub fn load(file: &File) -> Result<Module, ModuleError> {
    let tag = Fields(file.bytes).bytes(TAG_AT, 4);
    let shape = match tagged_channels(tag) {
        Some(4) if tag == b"M.K." && has_size_of_eight_channels(file) => Shape::EIGHT_CHANNELS,
        Some(channels) => Shape {
            samples: 31,
            channels: at_most("channels", channels, MAX_CHANNELS)?,
            is_split: matches!(tag, b"FLT8" | b"EXO8"),
        },
        None => untagged_shape(file).ok_or(ModuleError::Foreign)?,
    };
    let header = file.whole("header", 0, shape.patterns_at())?;
    let mut module = Module::new(Format::Mod, header.amiga_text(0, 20));
    let length = within("song length", header.u8(shape.orders_at()).into(), [1, 128])?;
    let list = header.bytes(shape.orders_at() + 2, 128).iter();
    let list: Vec<u8> = list
        .map(|order| order >> u8::from(shape.is_split))
        .collect();
    module.orders = list[..length].iter().copied().map(Order::Pattern).collect();

    let pattern_count = count_patterns(file, &shape, &list, length);
    let pattern_at = |index| shape.patterns_at() + index * shape.pattern_size();
    module.patterns = (0..pattern_count)
        .map(|index| read_pattern(file.span(pattern_at(index), shape.pattern_size()), &shape))
        .collect();

    // Channels go left, right, right, left. Half of that width is easier on headphones.
    let pan = |channel: usize| ChannelSetup::at([64, 192, 192, 64][channel % 4]);
    module.channels = (0..shape.channels).map(pan).collect();
    module.gain = (2.0 / shape.channels as f32).clamp(0.25, 1.0);
    let is_amiga = shape.samples == 15 || (matches!(tag, b"M.K." | b"M!K!") && shape.channels == 4);
    let in_range = |cell: &Cell| !matches!(cell.note, Note::On(..48 | 84..));
    // ProTracker gives a sample without a loop a loop length of 1, and trackers for the PC 0.
    let has_pc_sample = |sample: Fields| sample.u16(22) != 0 && sample.u16(28) == 0;
    module.rules.original_tracker = is_amiga
        && cells(&mut module).all(|cell| in_range(cell))
        && !shape.sample_headers(header).any(has_pc_sample);
    module.rules.amiga_limits = module.rules.original_tracker;
    mend_panning(&mut module);

    let restart = header.u8(shape.orders_at() + 1);
    if shape.samples == 15 {
        apply_soundtracker_rules(&mut module, restart);
    } else if usize::from(restart) < length && !(restart == 0x78 && shape.channels == 4) {
        module.restart = restart.into();
    }

    let mut at = pattern_at(pattern_count);
    for fields in shape.sample_headers(header) {
        let sample = read_sample(file, fields, &mut at, &shape, module.rules.original_tracker)?;
        module.samples.push(sample);
    }
    Ok(module)
}

fn tagged_channels(tag: &[u8]) -> Option<usize> {
    let digit = |byte: u8| char::from(byte).to_digit(10).map(|digit| digit as usize);
    let channels = match *tag.first_chunk()? {
        [count, b'C', b'H', b'N'] | [b'T', b'D', b'Z', count] | [b'F', b'A', b'0', count] => {
            digit(count)?
        }
        [b'F', b'L', b'T', count] | [b'E', b'X', b'O', count] | [b'C', b'D', count, b'1'] => {
            digit(count)?
        }
        [tens, ones, b'C', b'H' | b'N'] => digit(tens)? * 10 + digit(ones)?,
        ref tag => match tag {
            b"M.K." | b"M!K!" | b"M&K!" | b"N.T." | b"NSMS" | b"LARD" | b"PATT" | b"FEST" => 4,
            b"OKTA" | b"OCTA" => 8,
            _ => return None,
        },
    };
    (channels > 0).then_some(channels)
}

/// Mod's Grave writes eight channels under ProTracker's tag, always with a restart order of 0.
fn has_size_of_eight_channels(file: &File) -> bool {
    let (shape, header) = (Shape::EIGHT_CHANNELS, Fields(file.bytes));
    let last = header.bytes(shape.orders_at() + 2, 128).iter().max();
    let size = shape.file_size(file, last.map_or(0, |&last| usize::from(last) + 1));
    size == file.bytes.len() & !1 && header.u8(shape.orders_at() + 1) == 0
}

/// A file with 15 samples has no mark, so all that can be checked in it must be plausible.
fn untagged_shape(file: &File) -> Option<Shape> {
    let shape = Shape {
        samples: 15,
        channels: 4,
        is_split: false,
    };
    let header = Fields(file.bytes.get(..shape.patterns_at())?);
    let samples = || shape.sample_headers(header);
    let length = usize::from(header.u8(shape.orders_at()));
    let list = header.bytes(shape.orders_at() + 2, 128);
    let first = usize::from(list[0]) * shape.pattern_size();
    let pattern = Fields(file.rest(shape.patterns_at())).bytes(0, first + shape.pattern_size());
    let periods = || pattern.chunks(4).map(|cell| Fields(cell).u16_big_endian(0));
    let is_odd = |period: &u16| !matches!(period, 0 | 113..=856);
    let is_plausible = samples().all(|sample| sample.u8(24) < 16 && sample.u8(25) <= 64)
        && samples().any(|sample| sample.u16_big_endian(22) > 1 && sample.u8(25) > 0)
        && (1..=128).contains(&length)
        && list.iter().all(|&order| order < 64)
        && pattern.len() >= shape.pattern_size()
        && periods().filter(is_odd).count() * 32 <= pattern.len() / 4
        && periods().any(|period| period != 0 && !is_odd(&period));
    is_plausible.then_some(shape)
}

/// The list past the song's end counts too, unless the file's size shows that it is rubbish.
fn count_patterns(file: &File, shape: &Shape, list: &[u8], length: usize) -> usize {
    let count = |list: &[u8]| {
        let valid = list.iter().filter(|&&order| order < 128);
        valid.max().map_or(1, |&last| usize::from(last) + 1)
    };
    let size = |count| shape.file_size(file, count);
    let (played, listed) = (count(&list[..length]), count(list));
    let is_rubbish = size(played) == file.bytes.len()
        || (shape.samples == 15 && size(listed) > file.bytes.len());
    if is_rubbish { played } else { listed }
}

fn read_pattern(data: Fields, shape: &Shape) -> Pattern {
    let mut pattern = Pattern::empty(ROWS as u16);
    for row in 0..ROWS {
        for channel in 0..shape.channels {
            let index = match shape.is_split {
                true => (channel / 4 * ROWS + row) * 4 + channel % 4,
                false => row * shape.channels + channel,
            };
            let bytes = Fields(data.bytes(index * 4, 4));
            let (low, digit) = nibbles(bytes.u8(2));
            let (effect, param) = Effect::from_digit(digit, bytes.u8(3));
            let cell = Cell {
                note: note_of(bytes.u16_big_endian(0) & 0xfff),
                instrument: bytes.u8(0) & 0x10 | low,
                effect,
                param,
                ..Cell::default()
            };
            pattern.push(row as u16, channel, cell);
        }
    }
    pattern
}

fn note_of(period: u16) -> Note {
    if matches!(period, 0 | 0xfff) {
        return Note::None;
    }
    let note = f32::from(MIDDLE_C) + 12.0 * (428.0 / f32::from(period)).log2();
    Note::On(note.round().clamp(24.0, 107.0) as u8)
}

fn cells(module: &mut Module) -> impl Iterator<Item = &mut Cell> {
    let entries = module.patterns.iter_mut().flat_map(|p| &mut p.entries);
    entries.map(|entry| &mut entry.cell)
}

/// The Amiga cannot pan, so demos used low values of `8xx` as cues. Some trackers pan up to 128.
fn mend_panning(module: &mut Module) {
    const SURROUND: u8 = 0xa4;
    let pans = cells(module).filter_map(|cell| match cell.effect {
        Effect::Pan if cell.param != SURROUND => Some(cell.param),
        Effect::CoarsePan => Some(cell.param << 4),
        _ => None,
    });
    let are_cues = pans.max() < Some(0x30) && module.rules.original_tracker;
    let fine = cells(module).filter(|cell| cell.effect == Effect::Pan && cell.param != SURROUND);
    let is_halved = matches!(fine.map(|cell| cell.param).max(), Some(0x30..=0x8f));
    for cell in cells(module) {
        match cell.effect {
            Effect::Pan | Effect::CoarsePan if are_cues => cell.effect = Effect::None,
            Effect::Pan if is_halved && cell.param == SURROUND => cell.param = 128,
            Effect::Pan if is_halved => cell.param = cell.param.saturating_mul(2),
            _ => {}
        }
    }
}

/// `timer` is the byte that later trackers use for the restart order.
fn apply_soundtracker_rules(module: &mut Module, timer: u8) {
    if !matches!(timer, 0 | 0x78 | 221..) {
        let ticks_per_second = 709_379.0 / (f64::from(240 - timer) * 122.0);
        module.tempo = (ticks_per_second * 2.5).round() as u16;
    }
    // The first Soundtracker had only two effects: 1 was the arpeggio, and 2 slid both ways.
    let is_slide = |cell: &Cell| matches!(cell.effect, Effect::PortaUp | Effect::PortaDown);
    let is_first = cells(module).all(|cell| is_slide(cell) || cell.effect == Effect::None)
        && cells(module).any(|cell| is_slide(cell) && cell.param > 0x1f);
    for cell in cells(module) {
        (cell.effect, cell.param) = match (cell.effect, nibbles(cell.param)) {
            (Effect::PortaUp, _) if is_first => (Effect::Arpeggio, cell.param),
            (Effect::PortaDown, (down, 0)) if is_first => (Effect::PortaDown, down),
            (Effect::PortaDown, (_, up)) if is_first => (Effect::PortaUp, up),
            (Effect::Break, _) => (Effect::Break, 0),
            _ => continue,
        };
    }
}

fn read_sample(
    file: &File,
    fields: Fields,
    at: &mut usize,
    shape: &Shape,
    is_amiga: bool,
) -> Result<Sample, ModuleError> {
    let bytes = |at| 2 * usize::from(fields.u16_big_endian(at));
    let (frames, mut start, loop_length) = (bytes(22), bytes(26), bytes(28));
    let is_packed = frames > 0 && file.has(*at, b"ADPCM");
    let layout = Layout {
        frames,
        is_16_bit: false,
        is_stereo: false,
        coding: [Coding::Signed, Coding::Nibbles][usize::from(is_packed)],
    };
    *at += if is_packed { 5 } else { 0 };
    let mut sides = layout.read(file, *at)?;
    *at += layout.size();
    // The Soundtrackers counted the loop's start in bytes.
    if shape.samples == 15 || (start + loop_length > frames && start / 2 + loop_length <= frames) {
        start /= 2;
    }
    if shape.samples == 15 && loop_length > 2 && start < sides[0].len() {
        // They also played nothing but the loop.
        sides[0].drain(..start);
        start = 0;
    }
    // Trackers for the PC wrote "no loop" as a tiny one at the start.
    let is_looped = loop_length > 2 && !(start + loop_length <= 8 && frames > 8 && start == 0);
    let repeat = is_looped.then_some(Loop {
        start,
        end: start + loop_length,
        kind: match start == 0 && is_amiga && shape.samples == 31 {
            true => LoopKind::AfterEnd,
            false => LoopKind::Forward,
        },
    });
    Ok(Sample {
        name: fields.amiga_text(0, 22),
        wave: Wave::new(&sides, repeat),
        volume: fields.u8(25).min(64),
        finetune: (fields.u8(24) << 4).cast_signed(),
        ..Sample::default()
    })
}
