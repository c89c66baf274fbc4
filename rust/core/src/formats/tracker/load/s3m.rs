//! S3M: Scream Tracker 3.

use super::orders_with_marks;
use super::pcm::{Coding, Layout};
use super::reader::{Fields, File};
use crate::formats::tracker::error::{ModuleError, ModuleWarning, at_most};
use crate::formats::tracker::module::{ChannelSetup, Format, Module};
use crate::formats::tracker::pattern::{Cell, Effect, Note, Pattern, Volume, nibbles};
use crate::formats::tracker::sample::{Loop, LoopKind, Sample, Wave};

const HEADER_SIZE: usize = 96;
const ROWS: u16 = 64;
const CHANNELS: usize = 32;
const UNUSED: u8 = 255;
/// Offsets count units of this many bytes.
const PARAGRAPH: usize = 16;

pub fn recognises(file: &File) -> bool {
    file.has(44, b"SCRM") && file.has(29, &[16])
}

pub fn load(file: &File) -> Result<Module, ModuleError> {
    let header = file.whole("header", 0, HEADER_SIZE)?;
    let orders = at_most("orders", header.u16(32).into(), 1024)?;
    let samples = at_most("samples", header.u16(34).into(), 255)?;
    let patterns = at_most("patterns", header.u16(36).into(), 256)?;
    let tables = file.whole("header", HEADER_SIZE, orders + 2 * (samples + patterns))?;
    let offset = |index| usize::from(tables.u16(orders + 2 * index)) * PARAGRAPH;

    let mut module = Module::new(Format::S3m, header.text(0, 28));
    module.orders = orders_with_marks(tables.bytes(0, orders));
    let (flags, version, master) = (header.u16(38), header.u16(40), header.u8(51));
    // ModPlug Tracker claims version 3.20, but leaves the setting against clicks at 0.
    let is_modplug = version == 0x1320 && header.u8(52) == 0 && header.u16(62) == 0;
    // The highest digit names the tracker: 1 is Scream Tracker, and 5 OpenMPT, which copies it.
    module.rules.original_tracker = matches!(version >> 12, 1 | 5) && !is_modplug;
    module.rules.amiga_limits = flags & 16 != 0;
    module.rules.fast_volume_slides = flags & 64 != 0 || version == 0x1300;
    module.rules.mono = master & 128 == 0;
    module.global_volume = match header.u8(48) {
        0 if version < 0x1320 => 128,
        volume => volume.min(64) * 2,
    };
    if let speed @ 1..=254 = header.u8(49) {
        module.speed = speed;
    }
    if let tempo @ 33.. = header.u8(50) {
        module.tempo = tempo.into();
    }
    module.gain = match master & 127 {
        0 => 48.0,
        master => f32::from(master.max(16)),
    } / if module.rules.mono { 176.0 } else { 128.0 };
    let pans = match header.u8(53) {
        252 => file.span(HEADER_SIZE + tables.0.len(), CHANNELS),
        _ => Fields(&[]),
    };
    module.channels = read_channels(header.bytes(64, CHANNELS), pans);

    for index in 0..samples {
        let fields = file.span(offset(index), if offset(index) == 0 { 0 } else { 80 });
        if (2..8).contains(&fields.u8(0)) {
            module.warnings.push(ModuleWarning::AdLib(index + 1));
        }
        let sample = read_sample(file, fields, header.u16(42) == 1)?;
        module.samples.push(sample);
    }
    let pattern = |index| read_pattern(file, offset(samples + index));
    module.patterns = (0..patterns).map(pattern).collect();
    Ok(module)
}

fn read_channels(kinds: &[u8], pans: Fields) -> Vec<ChannelSetup> {
    let last = kinds.iter().rposition(|&kind| kind != UNUSED).unwrap_or(0);
    let setup = |(index, &kind): (usize, &u8)| {
        let pan = match pans.u8(index) {
            own if own & 32 != 0 => own & 15,
            _ if kind & 8 == 0 => 3,
            _ => 12,
        };
        ChannelSetup {
            muted: kind & 128 != 0,
            ..ChannelSetup::at((u16::from(pan) * 256 + 8) / 15)
        }
    };
    kinds[..=last].iter().enumerate().map(setup).collect()
}

fn read_sample(file: &File, fields: Fields, is_signed: bool) -> Result<Sample, ModuleError> {
    let flags = fields.u8(31);
    let layout = Layout {
        frames: if fields.u8(0) == 1 {
            fields.size(16)
        } else {
            0
        },
        is_16_bit: flags & 4 != 0,
        is_stereo: flags & 2 != 0,
        coding: match fields.u8(30) {
            4 if flags & 6 == 0 => Coding::Nibbles,
            _ if is_signed => Coding::Signed,
            _ => Coding::Unsigned,
        },
    };
    let at = (usize::from(fields.u8(13)) << 16 | usize::from(fields.u16(14))) * PARAGRAPH;
    let repeat = (flags & 1 != 0).then_some(Loop {
        start: fields.size(20),
        end: fields.size(24),
        kind: LoopKind::Forward,
    });
    Ok(Sample {
        name: fields.text(48, 28),
        wave: Wave::new(&layout.read(file, at)?, repeat),
        volume: fields.u8(28).min(64),
        rate: match fields.u32(32) {
            0 => 8363,
            rate => rate.max(1024),
        },
        ..Sample::default()
    })
}

fn read_pattern(file: &File, at: usize) -> Pattern {
    let mut pattern = Pattern::empty(ROWS);
    if at == 0 {
        return pattern;
    }
    // Some trackers wrote a wrong size, so the rows are counted instead.
    let mut at = at + 2;
    let mut next = || {
        at += 1;
        file.span(at - 1, 1).u8(0)
    };
    for row in 0..ROWS {
        for _ in 0..=2 * CHANNELS {
            let mask = next();
            if mask == 0 {
                break;
            }
            let mut cell = Cell::default();
            if mask & 32 != 0 {
                cell.note = match nibbles(next()) {
                    (15, 14) => Note::Cut,
                    (octave @ ..9, key) => Note::On((12 * (octave + 1) + key).min(119)),
                    _ => Note::None,
                };
                cell.instrument = next();
            }
            if mask & 64 != 0 {
                cell.volume = match next() {
                    pan @ 128..=192 => Volume::Pan(pan - 128),
                    255 => Volume::None,
                    volume => Volume::Set(volume.min(64)),
                };
            }
            if mask & 128 != 0 {
                (cell.effect, cell.param) = (Effect::from_letter(next()), next());
            }
            pattern.push(row, usize::from(mask & 31), cell);
        }
    }
    pattern
}
