//! SoundFont 2 files, and SoundFont 3, which is the same with Ogg Vorbis samples.

mod error;
pub(super) mod generator;
mod modulator;
mod samples;
mod vorbis;
mod zones;

use std::collections::BTreeMap;

use super::sequence::Program;
use crate::dsp::riff;
pub use error::SoundFontError;
pub(super) use modulator::{Inputs, Modulator};
pub(super) use samples::{PADDING, Sample};
use zones::{Level, Zone, name, table, word};

/// The bank that holds the drum kits.
const DRUMS: u16 = 128;

struct Preset {
    name: String,
    zones: Vec<Zone>,
}

/// A zone of a preset with a zone of its instrument. Each plays on a voice of its own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layer {
    preset: usize,
    preset_zone: usize,
    instrument_zone: usize,
}

/// A bank of sampled instruments. It never changes, so songs and playbacks share it.
#[derive(Default)]
pub struct SoundFont {
    presets: Vec<Preset>,
    /// The index of each preset, by bank and program.
    numbers: BTreeMap<(u16, u16), usize>,
    instruments: Vec<Vec<Zone>>,
    samples: Vec<Sample>,
    pub(super) frames: Vec<i16>,
}

impl SoundFont {
    /// The most bytes in a file.
    pub const MAX_FILE_SIZE: usize = 1 << 30;
    /// The most frames in all samples together, once they are decoded.
    pub const MAX_FRAMES: usize = 1 << 29;
    /// The most modulators in a zone.
    pub const MAX_MODULATORS: usize = 128;
    /// The most zones in all instruments of a preset together. Each note looks through them.
    pub const MAX_PRESET_ZONES: usize = 1 << 16;
    /// The most voices that one note starts.
    pub const MAX_LAYERS: usize = 32;

    /// Reads an SF2 or SF3 file, and decodes its samples.
    pub fn read(bytes: &[u8]) -> Result<Self, SoundFontError> {
        if bytes.len() > Self::MAX_FILE_SIZE {
            return Err(SoundFontError::TooLarge(bytes.len()));
        }
        let file = riff::open(bytes).filter(|file| file.kind == *b"sfbk");
        let file = file.ok_or(SoundFontError::NotSoundFont)?;
        let version = file
            .list(b"INFO")
            .and_then(|info| info.chunk(b"ifil")?.number(0, 2));
        if let Some(version @ (..2 | 4..)) = version {
            return Err(SoundFontError::Version(version));
        }
        let data = file.list(b"sdta").and_then(|list| list.chunk(b"smpl"));
        let data = data
            .filter(|data| data.is_whole())
            .ok_or(SoundFontError::Chunk("smpl"))?;
        let tables = file.list(b"pdta").ok_or(SoundFontError::Chunk("pdta"))?;

        let sample_headers = table::<46>(&tables, "shdr")?;
        let sample_headers = &sample_headers[..sample_headers.len().saturating_sub(1)];
        let headers = ("inst", table::<22>(&tables, "inst")?);
        let instruments = Level::INSTRUMENTS.read(&tables, headers, 20, sample_headers.len())?;
        let headers = table::<38>(&tables, "phdr")?;
        let preset_zones =
            Level::PRESETS.read(&tables, ("phdr", headers), 24, instruments.len())?;

        let (mut presets, mut numbers) = (Vec::new(), BTreeMap::new());
        for (header, zones) in headers.iter().zip(preset_zones) {
            let name = name(header);
            let count = zones
                .iter()
                .map(|zone| instruments[zone.target].len())
                .sum();
            if count > Self::MAX_PRESET_ZONES {
                return Err(SoundFontError::TooManyZones { name, count });
            }
            numbers
                .entry((word(header, 22), word(header, 20)))
                .or_insert(presets.len());
            presets.push(Preset { name, zones });
        }
        if presets.is_empty() {
            return Err(SoundFontError::NoPresets);
        }
        let (samples, frames) = samples::read(sample_headers, data.data)?;
        Ok(Self {
            presets,
            numbers,
            instruments,
            samples,
            frames,
        })
    }

    /// The bank, the program and the name of each preset, in order. Drum kits are in bank 128.
    pub fn presets(&self) -> impl Iterator<Item = (u16, u16, &str)> {
        let named =
            |(&(bank, program), &index): (_, &usize)| (bank, program, &*self.presets[index].name);
        self.numbers.iter().map(named)
    }

    /// A missing variation falls back to bank 0, and a missing program or kit to the first one.
    fn preset(&self, program: Program) -> Option<usize> {
        let number = u16::from(program.number);
        let (bank, plain, all) = match program.is_drums {
            true => (DRUMS, DRUMS, (DRUMS, 0)..(DRUMS + 1, 0)),
            false => (program.bank.into(), 0, (0, 0)..(DRUMS, 0)),
        };
        let found = self.numbers.get(&(bank, number));
        let found = found.or_else(|| self.numbers.get(&(plain, number)));
        found
            .or_else(|| Some(self.numbers.range(all).next()?.1))
            .copied()
    }

    pub(super) fn layers(
        &self,
        program: Program,
        key: u8,
        velocity: u8,
    ) -> impl Iterator<Item = Layer> {
        fn covering(zones: &[Zone], key: u8, velocity: u8) -> impl Iterator<Item = (usize, &Zone)> {
            zones
                .iter()
                .enumerate()
                .filter(move |(_, zone)| zone.covers(key, velocity))
        }
        let layers = self.preset(program).into_iter().flat_map(move |preset| {
            covering(&self.presets[preset].zones, key, velocity).flat_map(
                move |(preset_zone, zone)| {
                    covering(&self.instruments[zone.target], key, velocity).map(
                        move |(instrument_zone, _)| Layer {
                            preset,
                            preset_zone,
                            instrument_zone,
                        },
                    )
                },
            )
        });
        layers.take(Self::MAX_LAYERS)
    }

    /// The zones of the preset and of the instrument, and the sample.
    pub(super) fn parts_of(&self, layer: Layer) -> ([&Zone; 2], &Sample) {
        let preset = &self.presets[layer.preset].zones[layer.preset_zone];
        let instrument = &self.instruments[preset.target][layer.instrument_zone];
        ([preset, instrument], &self.samples[instrument.target])
    }
}
