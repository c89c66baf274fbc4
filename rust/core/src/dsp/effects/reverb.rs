use std::ops::RangeInclusive;

use super::Effect;
use super::delay_line::{CHUNK, DelayLine, feedback_delay, read_damped};
use crate::playback::Frame;

/// In seconds. No two are in a simple ratio, so that their resonances do not pile up.
const DELAYS: [f32; 8] = [
    0.02311, 0.02897, 0.03389, 0.03943, 0.04513, 0.05227, 0.05981, 0.06883,
];
/// The all-pass filters that smear an attack before it enters the network.
const DIFFUSERS: [f32; 3] = [0.00317, 0.00479, 0.00893];
const DIFFUSION: f32 = 0.62;
/// With it, a steady sound at the default settings returns about as loud as it was sent.
const OUTPUT_GAIN: f32 = 0.33;

/// The sound of a room.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ReverbSettings {
    /// The time in which low notes fall by 60 dB, within [`Self::SECONDS`].
    pub seconds: f32,
    /// How much faster the highs fall, from 0 to 1.
    pub damping: f32,
    /// How much the left and the right side differ, from 0 to 1.
    pub width: f32,
}

impl ReverbSettings {
    /// The shortest and the longest decay.
    pub const SECONDS: RangeInclusive<f32> = 0.1..=10.0;
}

impl Default for ReverbSettings {
    fn default() -> Self {
        Self {
            seconds: 1.5,
            damping: 0.5,
            width: 1.0,
        }
    }
}

/// A feedback delay network: eight delays that a Hadamard matrix mixes into each other.
pub(super) struct Reverb {
    settings: ReverbSettings,
    diffusers: [DelayLine; DIFFUSERS.len()],
    lines: [DelayLine; DELAYS.len()],
    /// What each line keeps of a level, with the scale that makes the matrix lossless.
    gains: [f32; DELAYS.len()],
}

impl Reverb {
    pub fn new(settings: ReverbSettings) -> Self {
        let (shortest, longest) = ReverbSettings::SECONDS.into_inner();
        let settings = ReverbSettings {
            seconds: settings.seconds.clamp(shortest, longest),
            damping: settings.damping.clamp(0.0, 1.0),
            width: settings.width.clamp(0.0, 1.0),
        };
        Self {
            settings,
            diffusers: DIFFUSERS.map(DelayLine::new),
            lines: DELAYS.map(DelayLine::new),
            gains: DELAYS.map(|delay| 1e-3_f32.powf(delay / settings.seconds) / 8_f32.sqrt()),
        }
    }

    fn diffuse(&mut self, input: &[f32], mix_rate: f32) -> [f32; CHUNK] {
        let mut signal = [0.0; CHUNK];
        signal[..input.len()].copy_from_slice(input);
        for (line, seconds) in self.diffusers.iter_mut().zip(DIFFUSERS) {
            let mut fed_back = [0.0; CHUNK];
            let delayed = line.read(feedback_delay(seconds, mix_rate), input.len());
            for ((signal, fed_back), delayed) in signal.iter_mut().zip(&mut fed_back).zip(delayed) {
                *fed_back = *signal + DIFFUSION * delayed;
                *signal = delayed - DIFFUSION * *fed_back;
            }
            line.write(&fed_back[..input.len()]);
        }
        signal
    }
}

impl Effect for Reverb {
    fn tail(&self) -> f32 {
        1.5 * self.settings.seconds + 0.2
    }

    fn add(&mut self, input: &[f32], out: &mut [Frame], mix_rate: f32) {
        let frames = input.len().min(CHUNK);
        let diffused = self.diffuse(input, mix_rate);
        let mut rows = [[0.0; CHUNK]; DELAYS.len()];
        for (index, row) in rows.iter_mut().enumerate() {
            let delay = feedback_delay(DELAYS[index], mix_rate);
            let (line, gain) = (&self.lines[index], self.gains[index]);
            read_damped(line, delay, gain, self.settings.damping, &mut row[..frames]);
        }
        for frame in 0..frames {
            let mut column: [f32; 8] = std::array::from_fn(|line| rows[line][frame]);
            column = butterflies(butterflies(butterflies(column)));
            for (row, level) in rows.iter_mut().zip(column) {
                row[frame] = level;
            }
        }

        // Two rows of the matrix share nothing, which makes them a middle and a side.
        let width = self.settings.width;
        for ((out, middle), side) in out.iter_mut().zip(&rows[1]).zip(&rows[2]) {
            out[0] += OUTPUT_GAIN * (middle + width * side);
            out[1] += OUTPUT_GAIN * (middle - width * side);
        }
        for (line, row) in self.lines.iter_mut().zip(&mut rows) {
            for (level, input) in row.iter_mut().zip(&diffused) {
                *level += input;
            }
            line.write(&row[..frames]);
        }
    }

    fn clear(&mut self) {
        let lines = self.diffusers.iter_mut().chain(&mut self.lines);
        lines.for_each(DelayLine::clear);
    }
}

/// One of the three stages of a Hadamard transform.
#[inline(always)]
fn butterflies([a, b, c, d, e, f, g, h]: [f32; 8]) -> [f32; 8] {
    [a + b, c + d, e + f, g + h, a - b, c - d, e - f, g - h]
}
