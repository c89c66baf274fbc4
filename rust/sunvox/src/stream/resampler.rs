//! Changes the rate of a stream of frames, and is out of the way when the rates agree.

use blipkit_core::playback::{Frame, SILENCE};

use super::kernel::{Kernel, REACH};

/// How many frames are asked for at a time. An event is late by this much at most, plus the reach.
const BLOCK: usize = 256;

pub struct Resampler {
    kernel: Kernel,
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
            kernel: Kernel::new(),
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
        let reach = self.kernel.fit(step);
        for (count, frame) in out.iter_mut().enumerate() {
            while self.place as usize + reach >= self.filled {
                self.refill(&mut read);
            }
            if self.lead() <= 0.0 {
                return count;
            }
            let before = self.place as usize;
            let around = &self.frames[before + 1 - reach..=before + reach];
            *frame = self
                .kernel
                .apply(around, (self.place - before as f64) as f32);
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
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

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
