//! IT: Impulse Tracker.

use super::pcm::{Coding, Layout};
use super::reader::{Fields, File};
use super::{it_compression, it_instrument, orders_with_marks, read_extension};
use crate::formats::tracker::error::{MAX_CHANNELS, ModuleError, ModuleWarning, at_most};
use crate::formats::tracker::macros::{MACRO_SIZE, Macros};
use crate::formats::tracker::module::{ChannelSetup, Format, Module, Rules};
use crate::formats::tracker::pattern::{Cell, Effect, Note, Pattern, Volume};
use crate::formats::tracker::sample::{AutoVibrato, Loop, LoopKind, Sample, Wave};

const HEADER_SIZE: usize = 192;

pub fn recognises(file: &File) -> bool {
    file.has(0, b"IMPM")
}

pub fn load(file: &File) -> Result<Module, ModuleError> {
    let header = file.whole("header", 0, HEADER_SIZE)?;
    let orders = at_most("orders", header.u16(32).into(), 1024)?;
    if orders == 0 {
        return Err(ModuleError::NoOrders);
    }
    let instruments = at_most("instruments", header.u16(34).into(), 255)?;
    let samples = at_most("samples", header.u16(36).into(), 4000)?;
    let patterns = at_most("patterns", header.u16(38).into(), 256)?;
    let size = orders + 4 * (instruments + samples + patterns);
    let tables = file.whole("header", HEADER_SIZE, size)?;
    let offset = |index| tables.size(orders + 4 * index);

    let mut module = read_header(header);
    module.orders = orders_with_marks(tables.bytes(0, orders));
    if header.u16(46) & 1 != 0 {
        module.message = file.span(header.size(56), header.u16(54).into()).message();
    }
    read_extras(file, header, HEADER_SIZE + size, &mut module);

    for index in 0..if module.rules.instruments {
        instruments
    } else {
        0
    } {
        let fields = file.span(offset(index), it_instrument::SIZE);
        let instrument = match header.u16(42) {
            ..0x200 => it_instrument::read_old(fields),
            _ => it_instrument::read(fields),
        };
        let is_silent = instrument.keyboard.iter().all(|key| key.sample == 0);
        if header.u16(42) >= 0x200 && it_instrument::has_midi_channel(fields) && is_silent {
            let warning = ModuleWarning::PluginInstrument(index + 1);
            module.warnings.push(warning);
        }
        module.instruments.push(instrument);
    }
    for index in 0..samples {
        let (sample, is_intact) = read_sample(file, file.span(offset(instruments + index), 80))?;
        module.samples.push(sample);
        if !is_intact {
            module.warnings.push(ModuleWarning::BadSample(index + 1));
        }
    }
    for index in 0..patterns {
        let pattern = read_pattern(file, offset(instruments + samples + index))?;
        module.patterns.push(pattern);
    }
    // The header describes 64 channels, whatever the song uses.
    let entries = module.patterns.iter().flat_map(|pattern| &pattern.entries);
    let last = entries.map(|entry| entry.channel).max().unwrap_or(0);
    module.channels.truncate(usize::from(last) + 1);
    // ModPlug Tracker turned a song down as it gained channels, and composers mixed for that.
    if matches!(
        [header.u16(40), header.u16(42)],
        [0x217, 0x200] | [0x214, 0x202]
    ) {
        module.gain /= (1.3 + f32::from(last) / 16.0).clamp(1.5, 3.0);
    }
    Ok(module)
}

fn read_header(header: Fields) -> Module {
    let mut module = Module::new(Format::It, header.text(4, 26));
    let flags = header.u16(44);
    module.rules = Rules {
        mono: flags & 1 == 0,
        instruments: flags & 4 != 0,
        linear_slides: flags & 8 != 0,
        old_effects: flags & 16 != 0,
        compatible_gxx: flags & 32 != 0,
        wide_filter: flags & 0x1000 != 0,
        ..Rules::default()
    };
    if let beat @ 1.. = header.u8(30) {
        module.rows_per_beat = beat.into();
    }
    module.rows_per_bar = match header.u8(31) {
        0 => 4 * module.rows_per_beat,
        bar => bar.into(),
    };
    module.global_volume = header.u8(48).min(128);
    module.gain = f32::from(header.u8(49).min(128)) / 128.0;
    if let speed @ 1.. = header.u8(50) {
        module.speed = speed;
    }
    module.tempo = header.u8(51).max(31).into();
    let channel = |index: usize| {
        let pan = header.u8(64 + index);
        ChannelSetup {
            pan: match pan & 127 {
                pan @ ..=64 => u16::from(pan) * 4,
                _ => 128,
            },
            volume: header.u8(128 + index).min(64),
            surround: pan & 127 == 100,
            muted: pan & 128 != 0 && pan != 255,
        }
    };
    module.channels = (0..MAX_CHANNELS).map(channel).collect();
    module
}

/// What may follow the tables: a history of edits, the macros, and ModPlug Tracker's chunks.
fn read_extras(file: &File, header: Fields, mut at: usize, module: &mut Module) {
    const UNUSED_MACROS: usize = 9;
    let whole = Fields(file.bytes);
    let special = header.u16(46);
    if special & 2 != 0 {
        at += 2 + 8 * usize::from(whole.u16(at));
    }
    if special & 8 != 0 || header.u16(44) & 128 != 0 {
        at += UNUSED_MACROS * MACRO_SIZE;
        let texts = whole.bytes(at, 144 * MACRO_SIZE);
        module.macros = Macros(texts.as_chunks().0.to_vec());
        at += texts.len();
    }
    while let name @ (b"PNAM" | b"CNAM" | [b'F', b'X', _, _]) = whole.bytes(at, 4) {
        let body = whole.bytes(at + 8, whole.size(at + 4));
        read_extension(module, name, body);
        at += 8 + body.len();
    }
}

/// Also returns whether the sound could be decoded.
fn read_sample(file: &File, fields: Fields) -> Result<(Sample, bool), ModuleError> {
    let (flags, conversion, at) = (fields.u8(18), fields.u8(46), fields.size(72));
    let layout = Layout {
        frames: if flags & 1 != 0 { fields.size(48) } else { 0 },
        is_16_bit: flags & 2 != 0,
        is_stereo: flags & 4 != 0,
        coding: match conversion {
            255 if flags & 6 == 0 => Coding::Nibbles,
            _ if conversion & 4 != 0 => Coding::Delta,
            _ if conversion & 1 != 0 => Coding::Signed,
            _ => Coding::Unsigned,
        },
    };
    let (sides, is_intact) = match conversion {
        // OpenMPT's marks for an FM patch and for a sample in another file.
        64 | 128 if layout.frames > 0 => (Vec::new(), false),
        _ if flags & 8 != 0 => it_compression::read(file, at, layout, conversion & 4 != 0)?,
        _ => (layout.read(file, at)?, true),
    };
    let repeat = |bit: u8, at| {
        let repeat = Loop {
            start: fields.size(at),
            end: fields.size(at + 4),
            kind: match flags & bit << 2 {
                0 => LoopKind::Forward,
                _ => LoopKind::ShortPingPong,
            },
        };
        (flags & bit != 0).then_some(repeat)
    };
    let pan = fields.u8(47);
    let sample = Sample {
        name: fields.text(20, 26),
        wave: Wave::new(&sides, repeat(16, 52)),
        sustain_wave: repeat(32, 64)
            .map(|sustain| Wave::new(&sides, Some(sustain)))
            .filter(Wave::is_looped),
        volume: fields.u8(19).min(64),
        global_volume: fields.u8(17).min(64),
        pan: (pan & 128 != 0).then_some(u16::from(pan & 127).min(64) * 4),
        rate: match fields.u32(60) {
            0 => 8363,
            rate => rate.max(256),
        },
        vibrato: AutoVibrato {
            speed: fields.u8(76),
            depth: fields.u8(77) & 127,
            sweep: fields.u8(78),
            shape: fields.u8(79),
        },
        ..Sample::default()
    };
    Ok((sample, is_intact))
}

fn read_pattern(file: &File, at: usize) -> Result<Pattern, ModuleError> {
    if at == 0 {
        return Ok(Pattern::empty(64));
    }
    let header = file.span(at, 8);
    let rows = at_most("rows in a pattern", header.u16(2).into(), 1024)? as u16;
    let mut pattern = Pattern::empty(if rows == 0 { 64 } else { rows });
    let mut bytes = file.span(at + 8, header.u16(0).into()).0.iter().copied();
    // Each channel can repeat its last mask, and the last value of each field.
    let mut last = [(0, Cell::default()); MAX_CHANNELS];
    let mut row = 0;
    while let Some(first) = bytes.next().filter(|_| row < rows) {
        if first == 0 {
            row += 1;
            continue;
        }
        let mut next = || bytes.next().unwrap_or(0);
        let channel = usize::from((first - 1) & 63);
        let (mask, last) = &mut last[channel];
        if first & 128 != 0 {
            *mask = next();
        }
        let mut cell = Cell::default();
        if *mask & 1 != 0 {
            last.note = match next() {
                note @ ..120 => Note::On(note),
                254 => Note::Cut,
                255 => Note::Off,
                _ => Note::Fade,
            };
        }
        if *mask & 2 != 0 {
            last.instrument = next();
        }
        if *mask & 4 != 0 {
            last.volume = volume_command(next());
        }
        if *mask & 8 != 0 {
            (last.effect, last.param) = (Effect::from_letter(next()), next());
        }
        if *mask & 0x11 != 0 {
            cell.note = last.note;
        }
        if *mask & 0x22 != 0 {
            cell.instrument = last.instrument;
        }
        if *mask & 0x44 != 0 {
            cell.volume = last.volume;
        }
        if *mask & 0x88 != 0 {
            (cell.effect, cell.param) = (last.effect, last.param);
        }
        pattern.push(row, channel, cell);
    }
    Ok(pattern)
}

fn volume_command(byte: u8) -> Volume {
    const PORTA_SPEEDS: [u8; 10] = [0, 1, 4, 8, 16, 32, 64, 96, 128, 255];
    match byte {
        0..=64 => Volume::Set(byte),
        65..=74 => Volume::FineUp(byte - 65),
        75..=84 => Volume::FineDown(byte - 75),
        85..=94 => Volume::SlideUp(byte - 85),
        95..=104 => Volume::SlideDown(byte - 95),
        105..=114 => Volume::PortaDown((byte - 105) * 4),
        115..=124 => Volume::PortaUp((byte - 115) * 4),
        128..=192 => Volume::Pan(byte - 128),
        193..=202 => Volume::TonePorta(PORTA_SPEEDS[usize::from(byte - 193)]),
        203..=212 => Volume::Vibrato(byte - 203),
        _ => Volume::None,
    }
}
