use std::ops::RangeInclusive;

use super::Effect;
use super::delay_line::DelayLine;
use crate::playback::Frame;

/// The shortest that the delay gets, in seconds.
const NEAREST: f32 = 0.008;

/// A copy on each side whose delay swings, so that it is a little out of tune.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChorusSettings {
    /// Swings per second, within [`Self::HERTZ`].
    pub hertz: f32,
    /// How many seconds the delay swings by, from 0 to [`Self::MOST_DEPTH`].
    pub depth: f32,
}

impl ChorusSettings {
    /// The slowest and the fastest swing.
    pub const HERTZ: RangeInclusive<f32> = 0.05..=10.0;
    /// The widest swing.
    pub const MOST_DEPTH: f32 = 0.02;
}

impl Default for ChorusSettings {
    fn default() -> Self {
        Self {
            hertz: 0.4,
            depth: 0.004,
        }
    }
}

pub(super) struct Chorus {
    settings: ChorusSettings,
    line: DelayLine,
    /// In 2^-32 swings.
    phase: u32,
}

impl Chorus {
    pub fn new(settings: ChorusSettings) -> Self {
        let (slowest, fastest) = ChorusSettings::HERTZ.into_inner();
        let settings = ChorusSettings {
            hertz: settings.hertz.clamp(slowest, fastest),
            depth: settings.depth.clamp(0.0, ChorusSettings::MOST_DEPTH),
        };
        Self {
            settings,
            line: DelayLine::new(NEAREST + settings.depth),
            phase: 0,
        }
    }
}

impl Effect for Chorus {
    fn tail(&self) -> f32 {
        NEAREST + self.settings.depth
    }

    fn add(&mut self, input: &[f32], out: &mut [Frame], mix_rate: f32) {
        const HALF_SWING: f32 = (1_u32 << 31) as f32;
        self.line.write(input);
        let step = (self.settings.hertz / mix_rate * 2.0 * HALF_SWING) as u32;
        let (nearest, depth) = (NEAREST * mix_rate, self.settings.depth * mix_rate);
        for (out, age) in out.iter_mut().zip((1..=input.len()).rev()) {
            let triangle = (self.phase as i32 as f32).abs() / HALF_SWING;
            for (out, share) in out.iter_mut().zip([triangle, 1.0 - triangle]) {
                let delay = nearest + depth * share;
                let whole = delay as u32;
                let pair = self.line.read(age + whole as usize + 1, 2);
                *out += pair[1] + (pair[0] - pair[1]) * (delay - whole as f32);
            }
            self.phase = self.phase.wrapping_add(step);
        }
    }

    fn clear(&mut self) {
        self.line.clear();
        self.phase = 0;
    }
}
