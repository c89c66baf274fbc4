//! Reads the tables that presets and instruments both are made of: headers, zones, generators and
//! modulators, each of which points into the next.

use std::ops::Range;
use std::sync::Arc;

use super::generator::{self, Generators};
use super::{Modulator, SoundFont, SoundFontError};
use crate::dsp::riff::List;

/// What a preset or an instrument does for some keys and velocities.
#[derive(Clone, Debug)]
pub struct Zone {
    keys: [u8; 2],
    velocities: [u8; 2],
    /// The index of its instrument or its sample.
    pub target: usize,
    pub generators: Generators,
    pub modulators: Arc<[Modulator]>,
}

impl Zone {
    pub fn covers(&self, key: u8, velocity: u8) -> bool {
        let is_within = |value, [lowest, highest]: [u8; 2]| (lowest..=highest).contains(&value);
        is_within(key, self.keys) && is_within(velocity, self.velocities)
    }

    fn add_modulators(&mut self, records: &[[u8; 10]]) -> Result<(), SoundFontError> {
        if records.len() > SoundFont::MAX_MODULATORS {
            return Err(SoundFontError::TooManyModulators(records.len()));
        }
        if records.is_empty() {
            return Ok(());
        }
        let mut all = self.modulators.to_vec();
        for record in records {
            if let Some(new) = Modulator::read([0, 2, 4, 6, 8].map(|at| word(record, at))) {
                all.retain(|old| !old.is_like(&new));
                all.extend(Some(new).filter(|new| new.amount != 0));
            }
        }
        self.modulators = all.into();
        Ok(())
    }
}

/// A chunk of records of `SIZE` bytes. The last only marks the end of the one before.
pub fn table<'a, const SIZE: usize>(
    tables: &List<'a>,
    name: &'static str,
) -> Result<&'a [[u8; SIZE]], SoundFontError> {
    let id = name.as_bytes().first_chunk();
    let chunk = id
        .and_then(|id| tables.chunk(id))
        .filter(|chunk| chunk.is_whole());
    let data = chunk.ok_or(SoundFontError::Chunk(name))?.data;
    match data.as_chunks() {
        (records, []) if records.len() <= 1 << 16 => Ok(records),
        (_, []) => Err(SoundFontError::TooManyRecords(name)),
        _ => Err(SoundFontError::RecordSize {
            name,
            size: data.len(),
            record: SIZE,
        }),
    }
}

pub fn word(record: &[u8], at: usize) -> u16 {
    u16::from_le_bytes([record[at], record[at + 1]])
}

/// The name that a header begins with.
pub fn name(header: &[u8]) -> String {
    let letters = header[..20].iter().take_while(|&&letter| letter != 0);
    String::from_iter(letters.copied().map(char::from))
        .trim()
        .to_owned()
}

/// For each record but the last, the stretch of the next table that the word at `at` begins.
pub fn stretches<const SIZE: usize>(
    (name, records): (&'static str, &[[u8; SIZE]]),
    at: usize,
    limit: usize,
) -> Result<Vec<Range<usize>>, SoundFontError> {
    let stretch = |(index, pair): (usize, &[[u8; SIZE]])| {
        let [start, end] = [0, 1].map(|which| usize::from(word(&pair[which], at)));
        let is_valid = start <= end && end <= limit;
        is_valid
            .then_some(start..end)
            .ok_or(SoundFontError::Index { name, index })
    };
    records.windows(2).enumerate().map(stretch).collect()
}

/// Presets or instruments.
pub struct Level {
    /// The chunks with the zones, the modulators and the generators.
    chunks: [&'static str; 3],
    /// The generator that says what a zone plays, and the word for that.
    target: (usize, &'static str),
}

impl Level {
    pub const PRESETS: Self = Self {
        chunks: ["pbag", "pmod", "pgen"],
        target: (generator::INSTRUMENT, "instrument"),
    };
    pub const INSTRUMENTS: Self = Self {
        chunks: ["ibag", "imod", "igen"],
        target: (generator::SAMPLE, "sample"),
    };

    /// The zones of each header, which has the index of its first at `at`.
    pub fn read<const SIZE: usize>(
        &self,
        tables: &List,
        headers: (&'static str, &[[u8; SIZE]]),
        at: usize,
        target_count: usize,
    ) -> Result<Vec<Vec<Zone>>, SoundFontError> {
        let bags = (self.chunks[0], table::<4>(tables, self.chunks[0])?);
        let modulators = table::<10>(tables, self.chunks[1])?;
        let generators = table::<4>(tables, self.chunks[2])?;
        let generator_stretches = stretches(bags, 0, generators.len())?;
        let modulator_stretches = stretches(bags, 2, modulators.len())?;
        let initial = self.initial();

        let zones_of = |bags: Range<usize>| {
            let (mut global, mut zones) = (initial.clone(), Vec::new());
            for bag in bags.clone() {
                let mut zone = global.clone();
                zone.add_modulators(&modulators[modulator_stretches[bag].clone()])?;
                match self.apply(&generators[generator_stretches[bag].clone()], &mut zone) {
                    Some(target) if target < target_count => zones.push(Zone { target, ..zone }),
                    Some(index) => {
                        let (kind, count) = (self.target.1, target_count);
                        return Err(SoundFontError::Target { kind, index, count });
                    }
                    // A first zone that plays nothing gives the others their defaults.
                    None if bag == bags.start => global = zone,
                    None => {}
                }
            }
            Ok(zones)
        };
        let bags = stretches(headers, at, generator_stretches.len())?;
        bags.into_iter().map(zones_of).collect()
    }

    fn is_presets(&self) -> bool {
        self.target.0 == generator::INSTRUMENT
    }

    /// A preset's values are added to an instrument's, so they start from nothing.
    fn initial(&self) -> Zone {
        let (generators, modulators) = if self.is_presets() {
            ([0; generator::COUNT], [].as_slice())
        } else {
            (generator::defaults(), Modulator::DEFAULTS.as_slice())
        };
        Zone {
            keys: [0, 127],
            velocities: [0, 127],
            target: 0,
            generators,
            modulators: modulators.into(),
        }
    }

    /// Sets a zone's generators, and returns what it plays.
    fn apply(&self, records: &[[u8; 4]], zone: &mut Zone) -> Option<usize> {
        for record in records {
            let amount = word(record, 2);
            match usize::from(word(record, 0)) {
                kind if kind == self.target.0 => return Some(amount.into()),
                generator::KEY_RANGE => zone.keys = amount.to_le_bytes(),
                generator::VELOCITY_RANGE => zone.velocities = amount.to_le_bytes(),
                kind if self.is_presets() && generator::INSTRUMENT_ONLY.contains(&kind) => {}
                kind @ ..generator::COUNT => zone.generators[kind] = amount as i16,
                _ => {}
            }
        }
        None
    }
}
