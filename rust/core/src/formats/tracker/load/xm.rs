//! XM: FastTracker 2.

use super::pcm::{Coding, Layout};
use super::reader::{Fields, File};
use crate::formats::tracker::error::{MAX_CHANNELS, ModuleError, ModuleWarning, at_most, within};
use crate::formats::tracker::instrument::{Envelope, Instrument, Mapping};
use crate::formats::tracker::module::{ChannelSetup, Format, Module, Order};
use crate::formats::tracker::pattern::{Cell, Effect, Note, Pattern, Volume, nibbles};
use crate::formats::tracker::sample::{AutoVibrato, Loop, LoopKind, Sample, Wave};

const SAMPLE_HEADER_SIZE: usize = 40;
/// The format's first note, C-0, is four octaves below the one that plays a sample at its rate.
const FIRST_NOTE: u8 = 12;

pub fn recognises(file: &File) -> bool {
    Fields(file.bytes)
        .bytes(0, 16)
        .eq_ignore_ascii_case(b"Extended Module:")
}

pub fn load(file: &File) -> Result<Module, ModuleError> {
    let header = file.whole("header", 0, 80)?;
    let size = within("header size", header.size(60), [20, 1 << 16])?;
    let orders = at_most("orders", header.u16(64).into(), 1024)?;
    let channels = within("number of channels", header.u16(68).into(), [1, 255])?;
    at_most("channels", channels, MAX_CHANNELS)?;
    let patterns = at_most("patterns", header.u16(70).into(), 256)?;
    let instruments = at_most("instruments", header.u16(72).into(), 255)?;

    let mut module = Module::new(Format::Xm, header.text(17, 20));
    let list = file.whole("order list", 80, orders)?.0;
    module.orders = list.iter().copied().map(Order::Pattern).collect();
    module.restart = header.u16(66);
    module.channels = vec![ChannelSetup::at(128); channels];
    module.rules.linear_slides = header.u16(74) & 1 != 0;
    module.rules.constant_power_pan = file.has(38, b"FastTracker v2.00");
    // Later trackers copy FastTracker's faults. ModPlug Tracker, which adds a space, did not.
    module.rules.original_tracker = !file.has(38, b"FastTracker v 2.00");
    module.gain = 0.375;
    if let speed @ 1.. = header.u16(76) {
        module.speed = speed.min(255) as u8;
    }
    if let tempo @ 1.. = header.u16(78) {
        module.tempo = tempo.clamp(32, 1000);
    }

    let mut loader = Loader {
        file,
        at: 60 + size,
        version: header.u16(58),
        module,
        waiting: Vec::new(),
    };
    // Before version 1.04, the instruments came first and all the sound last.
    if loader.version >= 0x104 {
        loader.read_patterns(patterns)?;
    }
    for _ in 0..instruments {
        loader.read_instrument()?;
        if loader.version >= 0x104 {
            loader.read_sound()?;
        }
    }
    if loader.version < 0x104 {
        loader.read_patterns(patterns)?;
        loader.read_sound()?;
    }
    loader.read_extensions();
    Ok(loader.module)
}

struct Loader<'a> {
    file: &'a File<'a>,
    at: usize,
    version: u16,
    module: Module,
    /// The headers of the last samples, whose sound is still to come.
    waiting: Vec<Fields<'a>>,
}

impl<'a> Loader<'a> {
    fn take(&mut self, size: usize) -> Fields<'a> {
        let fields = self.file.span(self.at, size);
        self.at += fields.0.len();
        fields
    }

    /// A header that starts with its own size.
    fn take_header(&mut self, usual_size: usize) -> Fields<'a> {
        match self.file.span(self.at, 4).size(0) {
            0 => self.take(usual_size),
            size => self.take(size),
        }
    }

    fn read_patterns(&mut self, count: usize) -> Result<(), ModuleError> {
        let channels = self.module.channels.len();
        for _ in 0..count {
            let header = self.take_header(9);
            let (rows, size) = match self.version {
                0x102 => (u16::from(header.u8(5)) + 1, header.u16(6)),
                _ => (header.u16(5), header.u16(7)),
            };
            at_most("rows in a pattern", rows.into(), 1024)?;
            let mut pattern = Pattern::empty(if rows == 0 { 64 } else { rows });
            let mut bytes = self.take(size.into()).0.iter().copied();
            for index in 0..usize::from(pattern.rows) * channels {
                let Some(cell) = read_cell(&mut bytes) else {
                    break;
                };
                pattern.push((index / channels) as u16, index % channels, cell);
            }
            self.module.patterns.push(pattern);
        }
        Ok(())
    }

    fn read_instrument(&mut self) -> Result<(), ModuleError> {
        let header = self.take_header(263);
        let count = at_most("samples in an instrument", header.u16(27).into(), 32)?;
        let first = self.module.samples.len() + 1;
        let mapping = |note: u8| {
            let key = note.checked_sub(FIRST_NOTE).filter(|&key| key < 96);
            let index = key.map(|key| usize::from(header.u8(33 + usize::from(key))));
            let index = index.filter(|&index| index < count);
            let sample = index.map_or(0, |index| (first + index) as u16);
            Mapping { note, sample }
        };
        self.module.instruments.push(Instrument {
            name: header.text(4, 22),
            keyboard: (0..120).map(mapping).collect(),
            volume_envelope: read_envelope(header, 0),
            pan_envelope: read_envelope(header, 1),
            fade_out: header.u16(239),
            ..Instrument::default()
        });
        if count == 0 && header.u8(241) == 1 {
            let number = self.module.instruments.len();
            let warning = ModuleWarning::PluginInstrument(number);
            self.module.warnings.push(warning);
        }
        for _ in 0..count {
            let fields = self.take(SAMPLE_HEADER_SIZE);
            self.waiting.push(fields);
            self.module.samples.push(Sample {
                name: fields.text(18, 22),
                volume: fields.u8(12).min(64),
                finetune: fields.u8(13).cast_signed(),
                pan: Some(fields.u8(15).into()),
                transpose: fields.u8(16).cast_signed(),
                vibrato: AutoVibrato {
                    shape: header.u8(235),
                    sweep: header.u8(236),
                    depth: header.u8(237),
                    speed: header.u8(238),
                },
                ..Sample::default()
            });
        }
        Ok(())
    }

    fn read_sound(&mut self) -> Result<(), ModuleError> {
        let first = self.module.samples.len() - self.waiting.len();
        for (index, fields) in (first..).zip(std::mem::take(&mut self.waiting)) {
            let flags = fields.u8(14);
            let (is_16_bit, is_stereo) = (flags & 16 != 0, flags & 32 != 0);
            let frames = |at| fields.size(at) >> (u8::from(is_16_bit) + u8::from(is_stereo));
            let is_packed = fields.u8(17) == 0xad && !is_16_bit && !is_stereo;
            let layout = Layout {
                frames: frames(0),
                is_16_bit,
                is_stereo,
                coding: [Coding::Delta, Coding::Nibbles][usize::from(is_packed)],
            };
            let repeat = (flags & 3 != 0).then_some(Loop {
                start: frames(4),
                end: frames(4) + frames(8),
                kind: [LoopKind::Forward, LoopKind::PingPong][usize::from(flags & 2 != 0)],
            });
            if self.file.has(self.at + 4, b"OggS") {
                let warning = ModuleWarning::BadSample(index + 1);
                self.module.warnings.push(warning);
            } else {
                let sides = layout.read(self.file, self.at)?;
                self.module.samples[index].wave = Wave::new(&sides, repeat);
            }
            self.take(match is_packed {
                true => layout.size(),
                false => fields.size(0),
            });
        }
        Ok(())
    }

    /// The chunks that ModPlug Tracker and OpenMPT add.
    fn read_extensions(&mut self) {
        let mut rest = Fields(self.file.rest(self.at));
        while let Some(body) = rest.0.get(8..8 + rest.size(4)) {
            super::read_extension(&mut self.module, rest.bytes(0, 4), body);
            rest = Fields(&rest.0[8 + body.len()..]);
        }
    }
}

fn read_cell(bytes: &mut impl Iterator<Item = u8>) -> Option<Cell> {
    let first = bytes.next()?;
    let is_packed = first & 128 != 0;
    let [note, instrument, volume, digit, param] = std::array::from_fn(|field| match field {
        0 if !is_packed => first,
        _ if is_packed && first >> field & 1 == 0 => 0,
        _ => bytes.next().unwrap_or(0),
    });
    let (effect, param) = Effect::from_digit(digit, param);
    Some(Cell {
        note: match note {
            1..=96 => Note::On(note - 1 + FIRST_NOTE),
            97 => Note::Off,
            _ => Note::None,
        },
        instrument,
        volume: match nibbles(volume) {
            (1..=4, _) | (5, 0) => Volume::Set(volume - 16),
            (6, amount) => Volume::SlideDown(amount),
            (7, amount) => Volume::SlideUp(amount),
            (8, amount) => Volume::FineDown(amount),
            (9, amount) => Volume::FineUp(amount),
            (10, speed) => Volume::VibratoSpeed(speed),
            (11, depth) => Volume::Vibrato(depth),
            (12, pan) => Volume::Pan(pan * 4),
            (13, amount) => Volume::PanLeft(amount),
            (14, amount) => Volume::PanRight(amount),
            (15, speed) => Volume::TonePorta(speed * 16),
            _ => Volume::None,
        },
        effect,
        param,
    })
}

/// `which` is 0 for the volume and 1 for the panning.
fn read_envelope(header: Fields, which: usize) -> Envelope {
    let point = |index: usize| {
        let at = 129 + 48 * which + 4 * index;
        let value = header.u16(at + 2).min(64) as i8;
        (header.u16(at), value - 32 * which as i8)
    };
    let count = header.u8(225 + which).min(12);
    let [sustain, start, end] = [0, 1, 2].map(|field| header.u8(227 + 3 * which + field));
    let flags = header.u8(233 + which);
    Envelope::new(
        (0..count.into()).map(point).collect(),
        flags & 1 != 0,
        (flags & 4 != 0).then_some([start, end]),
        (flags & 2 != 0).then_some([sustain; 2]),
    )
}
