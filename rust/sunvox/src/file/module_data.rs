//! The numbered blocks of data inside a module: tables, samples, and inner songs and modules.

use super::chunks::Chunk;
use super::{Checked, at_most, module, song};

/// How deep songs and modules may lie inside modules. The library recurses.
const MAX_DEPTH: usize = 32;

/// What one block of a Sampler says about the next.
#[derive(Default)]
pub struct DataCheck {
    /// The number of the block that holds a sample's sound, and the bytes that it must have.
    promised_sound: Option<(i32, usize)>,
}

impl DataCheck {
    /// `depth` is the number of modules that this one is inside.
    pub fn read(&mut self, kind: &[u8], number: i32, data: Chunk, depth: usize) -> Checked<()> {
        let deeper = || {
            at_most(MAX_DEPTH, "levels of modules inside modules", depth + 1).map(|()| depth + 1)
        };
        match (kind, number) {
            (b"MetaModule", 0) => song::check(data.payload, deeper()?).map(drop),
            (b"MetaModule", 2) => data.in_range(data.at_least(1)?[0].into(), 0..=96).map(drop),
            (b"MetaModule", 8..) => data.text().map(drop),
            (b"Sampler", 1..=256) => self.read_sample(number, data),
            (b"Sampler", 258..=265) => check_envelope(data),
            (b"Sampler", 266) if data.payload.starts_with(module::SIGNATURE) => {
                module::check_file(data.payload, deeper()?)
            }
            _ => data.at_least(table_size(kind, number)).map(drop),
        }
    }

    /// Odd blocks describe a sample, and the even one after each holds its sound.
    fn read_sample(&mut self, number: i32, data: Chunk) -> Checked<()> {
        if number % 2 == 0 {
            let promise = self
                .promised_sound
                .take()
                .filter(|promise| promise.0 == number);
            let (_, size) = promise.ok_or_else(|| data.damaged("holds the sound of no sample"))?;
            return data.at_least(size).map(drop);
        }
        let format = data.at_least(16)?[14];
        let frames = data.number_in(0..=i32::MAX / 8)?;
        if format & 3 != 0 {
            data.numbers()
                .skip(1)
                .take(2)
                .try_fold(frames, |left, part| {
                    Ok(left - data.in_range(part, 0..=left)?)
                })?;
        }
        let (sample_size, channels) = (
            [1, 2, 4, 1][usize::from(format >> 4 & 3)],
            1 + usize::from(format >> 6 & 1),
        );
        self.promised_sound = Some((number + 1, frames as usize * sample_size * channels));
        Ok(())
    }
}

/// A header, which counts the points, and 4 bytes for each.
fn check_envelope(data: Chunk) -> Checked<()> {
    let header = data.at_least(20)?;
    data.at_least(20 + 4 * usize::from(u16::from_le_bytes([header[8], header[9]])))
        .map(drop)
}

/// The bytes that the library reads from a block without asking for its size.
fn table_size(kind: &[u8], number: i32) -> usize {
    match (kind, number) {
        (b"Generator" | b"Analog generator" | b"SpectraVoice", 0) => 32,
        (b"SpectraVoice", 1..=3) => 16,
        (b"MultiSynth", 0) => 128,
        (b"MultiSynth", 2) => 257,
        (b"MultiSynth", 3) => 256,
        (b"MultiCtl" | b"WaveShaper", 0) => 512,
        (b"MultiCtl", 1) => 514,
        (b"FMX", 0) => 1024,
        _ => 0,
    }
}
