//! Changes the rate of a stream of frames, and is out of the way when the rates agree.

use std::f64::consts::PI;
use std::sync::LazyLock;

use blipkit_core::playback::{Frame, SILENCE};

/// The kernel's zero crossings on each side.
const LOBES: usize = 16;
/// Table entries per zero crossing.
const RESOLUTION: usize = 256;
/// The kernel widens with the step, so that what cannot be played is removed, up to this much.
const MAX_STRETCH: f64 = 4.0;
/// The most frames that the kernel covers on each side.
const REACH: usize = LOBES * MAX_STRETCH as usize;
/// How many frames are asked for at a time. An event is late by this much at most, plus the reach.
const BLOCK: usize = 256;

/// One side of a sinc under a Blackman window, then zeros.
static KERNEL: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let weight = |index: usize| {
        let x = PI * index as f64 / RESOLUTION as f64;
        let angle = x / LOBES as f64;
        let window = 0.42 + 0.5 * angle.cos() + 0.08 * (2.0 * angle).cos();
        (if index == 0 {
            1.0
        } else {
            window * x.sin() / x
        }) as f32
    };
    let zeros = std::iter::repeat_n(0.0, RESOLUTION + 2);
    (0..LOBES * RESOLUTION).map(weight).chain(zeros).collect()
});

pub struct Resampler {
    kernel: &'static [f32],
    /// At least `REACH` frames that were played, then those that were read ahead.
    frames: Box<[Frame; 2 * REACH + BLOCK]>,
    filled: usize,
    /// The place in `frames` of the next output.
    place: f64,
    /// How many of the last frames are silence after the end of the source.
    padding: usize,
}

impl Resampler {
    pub fn new() -> Self {
        Self {
            kernel: &KERNEL,
            frames: Box::new([SILENCE; _]),
            filled: REACH,
            place: REACH as f64,
            padding: 0,
        }
    }

    pub fn reset(&mut self) {
        self.frames.fill(SILENCE);
        (self.filled, self.place, self.padding) = (REACH, REACH as f64, 0);
    }

    /// How many frames were read from the source and are still to be played.
    pub fn lead(&self) -> f64 {
        self.filled as f64 - self.padding as f64 - self.place
    }

    /// Fills `out` with one frame for each `step` frames of the source, and returns how many.
    /// `read` fills its argument likewise; a short count ends both.
    pub fn mix(
        &mut self,
        out: &mut [Frame],
        step: f64,
        mut read: impl FnMut(&mut [Frame]) -> usize,
    ) -> usize {
        if step == 1.0 && self.lead() == 0.0 && self.padding == 0 {
            let count = read(out);
            self.remember(&out[..count]);
            return count;
        }
        let stretch = step.clamp(1.0, MAX_STRETCH);
        let reach = (LOBES as f64 * stretch).ceil() as usize;
        for (count, frame) in out.iter_mut().enumerate() {
            while self.place as usize + reach >= self.filled {
                self.refill(&mut read);
            }
            if self.lead() <= 0.0 {
                return count;
            }
            *frame = self.interpolate(stretch as f32, reach);
            self.place += step;
        }
        out.len()
    }

    /// Keeps the past that the kernel needs if the step changes.
    fn remember(&mut self, played: &[Frame]) {
        let new = &played[played.len().saturating_sub(REACH)..];
        self.frames
            .copy_within(self.filled - (REACH - new.len())..self.filled, 0);
        self.frames[REACH - new.len()..REACH].copy_from_slice(new);
        (self.filled, self.place) = (REACH, REACH as f64);
    }

    fn refill(&mut self, read: &mut impl FnMut(&mut [Frame]) -> usize) {
        let spent = (self.place as usize - REACH).min(self.filled);
        self.frames.copy_within(spent..self.filled, 0);
        self.filled -= spent;
        self.place -= spent as f64;
        let block = &mut self.frames[self.filled..self.filled + BLOCK];
        let count = if self.padding == 0 { read(block) } else { 0 };
        block[count..].fill(SILENCE);
        self.padding += BLOCK - count;
        self.filled += BLOCK;
    }

    fn interpolate(&self, stretch: f32, reach: usize) -> Frame {
        let before = self.place as usize;
        let spacing = RESOLUTION as f32 / stretch;
        let first = ((self.place - before as f64) as f32 + (reach - 1) as f32) * spacing;
        let mut sum = SILENCE;
        for (tap, frame) in (0_u16..).zip(&self.frames[before + 1 - reach..=before + reach]) {
            let distance = (first - f32::from(tap) * spacing).abs();
            let index = distance as u16;
            let (near, far) = (
                self.kernel[usize::from(index)],
                self.kernel[usize::from(index) + 1],
            );
            let weight = near + (far - near) * (distance - f32::from(index));
            sum = [sum[0] + frame[0] * weight, sum[1] + frame[1] * weight];
        }
        sum.map(|level| level / stretch)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sine(cycles_per_frame: f64, time: f64) -> f32 {
        (2.0 * PI * cycles_per_frame * time).sin() as f32
    }

    /// Plays `length` frames of a sine, in blocks that each have a step and a size.
    fn play(
        cycles_per_frame: f64,
        length: usize,
        blocks: impl IntoIterator<Item = (f64, usize)>,
    ) -> Vec<f32> {
        let mut source = (0..length).map(|time| [sine(cycles_per_frame, time as f64); 2]);
        let mut resampler = Resampler::new();
        let mut heard = Vec::new();
        for (step, size) in blocks {
            let mut out = vec![SILENCE; size];
            let count = resampler.mix(&mut out, step, |block| {
                block
                    .iter_mut()
                    .zip(&mut source)
                    .map(|(to, from)| *to = from)
                    .count()
            });
            heard.extend(out[..count].iter().map(|frame| frame[0]));
        }
        heard
    }

    #[test]
    fn a_tone_stays_within_minus_70_db_of_the_ideal_at_any_step() {
        for step in [0.01, 0.5, 0.91875, 1.0, 1.5, 2.0, 3.9] {
            let heard = play(0.05, 100_000, [(step, 8000)]);
            for (time, level) in heard.iter().enumerate().skip(4000) {
                assert!(
                    (level - sine(0.05, time as f64 * step)).abs() < 3e-4,
                    "step {step}"
                );
            }
        }
    }

    #[test]
    fn a_tone_above_the_new_limit_is_removed() {
        let heard = play(0.35, 10_000, [(2.0, 2000)]);
        assert!(heard[100..].iter().all(|level| level.abs() < 3e-4));
    }

    #[test]
    fn a_change_of_step_loses_and_repeats_nothing() {
        let blocks = [
            (1.0, 300),
            (1.0, 7),
            (2.0, 100),
            (1.0, 900),
            (0.75, 333),
            (1.0, 500),
        ];
        let steps = blocks
            .iter()
            .flat_map(|&(step, size)| std::iter::repeat_n(step, size));
        let mut time = 0.0;
        for (level, step) in play(0.01, 10_000, blocks).into_iter().zip(steps) {
            assert!((level - sine(0.01, time)).abs() < 3e-4, "at {time}");
            time += step;
        }
    }

    #[test]
    fn the_output_ends_where_the_source_does_at_any_block_size() {
        for (step, frames) in [(0.25, 40_000), (1.0, 10_000), (3.0, 3334), (1400.0, 8)] {
            for size in [1, 100, 50_000] {
                let heard = play(
                    0.01,
                    10_000,
                    std::iter::repeat_n((step, size), 50_000 / size),
                );
                assert_eq!(heard.len(), frames, "step {step}, blocks of {size}");
            }
        }
    }
}
