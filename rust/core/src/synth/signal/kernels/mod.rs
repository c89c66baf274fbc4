//! The inner loops, written once for all vector units and chosen at run time.
//!
//! Each works on whole vectors, so it may touch up to `LANES - 1` frames past those asked for.
//! `tests.rs` holds each against a plain loop.

mod curves;
mod frames;
mod operators;
mod steps;
mod sums;
mod vectors;

#[cfg(test)]
mod tests;

use fearless_simd::{Level, dispatch};

use super::step_shape::StepShape;
use super::{LANES, Stereo};
use crate::playback::Frame;
use crate::synth::sound::Curve;
pub use curves::POINTS;
pub use operators::{BLOCK, Batch, Block, FM_POINTS, FmEnd, FmVoice, HALVING, INAUDIBLE};
pub use steps::{Staircase, Step, room_for_steps};
pub use sums::{Leak, TAIL};
pub use vectors::StereoBuffer;

/// The vector instructions to mix with.
#[derive(Clone, Copy, Debug)]
pub struct InstructionSet(Level);

impl InstructionSet {
    /// The fastest that this processor has.
    pub fn best() -> Self {
        Self(Level::new())
    }

    /// For formats that have kernels of their own.
    pub(crate) fn level(self) -> Level {
        self.0
    }

    /// All that this processor has, by name, from the baseline of its architecture to the best.
    pub fn available() -> Vec<(&'static str, Self)> {
        let best = Level::new();
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let levels = [
            ("SSE2", best.as_sse2().map(Level::Sse2)),
            ("SSE4.2", best.as_sse4_2().map(Level::Sse4_2)),
            ("AVX2", best.as_avx2().map(Level::Avx2)),
            ("AVX-512", best.as_avx512().map(Level::Avx512)),
        ];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let levels = [(
            if cfg!(target_arch = "aarch64") {
                "NEON"
            } else {
                "native"
            },
            Some(best),
        )];
        levels
            .into_iter()
            .filter_map(|(name, level)| Some((name, Self(level?))))
            .collect()
    }

    /// Adds the differences of band-limited steps. Making them inside keeps their state in registers.
    #[inline(always)]
    pub(super) fn add_steps<const N: usize, Steps: Iterator<Item = Step>>(
        self,
        out: &mut StereoBuffer<N>,
        steps: impl FnOnce() -> Steps,
        gains: Stereo,
        shape: &StepShape,
    ) {
        dispatch!(self.0, simd => steps::add_steps(simd, out, steps(), gains, shape));
    }

    /// As [`Self::add_steps`], for steps that go up and down in turn. Each takes the nearest tabled
    /// phase, which saves a third of the work. That adds a hiss 58 dB down, so it is for noise alone.
    #[inline(always)]
    pub(super) fn add_flips<const N: usize, Times: Iterator<Item = u64>>(
        self,
        out: &mut StereoBuffer<N>,
        times: impl FnOnce() -> Times,
        first_height: Stereo,
        shape: &StepShape,
    ) {
        dispatch!(self.0, simd => steps::add_flips(simd, out, times(), first_height, shape));
    }

    /// Adds the differences of a band-limited step for each level of `staircase`.
    pub(super) fn add_staircase<const N: usize>(
        self,
        out: &mut StereoBuffer<N>,
        staircase: Staircase,
        shape: &StepShape,
    ) {
        dispatch!(self.0, simd => steps::add_staircase(simd, out, staircase, shape));
    }

    /// Adds `points` of the first `voices` of a batch, and returns where each ended.
    pub(super) fn add_operators(
        self,
        out: &mut StereoBuffer<FM_POINTS>,
        points: usize,
        batch: &Batch,
        voices: usize,
    ) -> [FmEnd; LANES] {
        dispatch!(self.0, simd => operators::add_operators(simd, out, points, batch, voices))
    }

    /// Adds frames read from a [`Wavetable`](crate::synth::sound::Wavetable)'s curve, at `phase` and
    /// every `rate` on, both in 2^-32 cycles.
    /// Returns the last frame before `gains`.
    #[inline(always)]
    pub(super) fn add_curve<const N: usize>(
        self,
        out: &mut StereoBuffer<N>,
        frames: usize,
        curve: &Curve,
        [phase, rate]: [u32; 2],
        gains: Stereo,
    ) -> f32 {
        match curve {
            Curve::Spline(knots) => {
                dispatch!(self.0, simd => curves::add_spline(simd, out, frames, knots, [phase, rate], gains))
            }
            Curve::Cosine(cosine) => {
                dispatch!(self.0, simd => curves::add_cosine(simd, out, frames, cosine, [phase, rate], gains))
            }
        }
    }

    /// Adds frames read between `points`, at 1 + `position` and every `rate` on, both 32.32.
    /// Returns the last frame before `gains`.
    pub(super) fn add_resampled<const N: usize>(
        self,
        out: &mut StereoBuffer<N>,
        frames: usize,
        points: &[f32; POINTS],
        [position, rate]: [u64; 2],
        gains: Stereo,
    ) -> f32 {
        dispatch!(self.0, simd => curves::add_resampled(simd, out, frames, points, [position, rate], gains))
    }

    /// Fills as many of `points` as it can do quickly, and returns how many. Each gets the frame
    /// at `first` and every `rate` on, both 32.32.
    pub(super) fn pick(self, frames: &[i16], [first, rate]: [u64; 2], points: &mut [f32]) -> usize {
        // Without a shuffle of bytes, a plain loop is faster.
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if self.0.as_sse4_2().is_none() {
            return 0;
        }
        dispatch!(self.0, simd => frames::pick(simd, frames, [first, rate], points))
    }

    /// Adds `count` of `points`, which must reach on to a whole vector.
    pub(super) fn add_points<const N: usize>(
        self,
        out: &mut StereoBuffer<N>,
        count: usize,
        points: &[f32],
        gains: Stereo,
    ) {
        dispatch!(self.0, simd => frames::add_points(simd, out, count, points, gains));
    }

    /// Adds to each of `out` the difference from the same frame of `levels` to the next.
    pub(super) fn add_differences(self, out: &mut [f32], levels: &[f32]) {
        dispatch!(self.0, _ => {
            for ((out, from), to) in out.iter_mut().zip(levels).zip(&levels[1..]) {
                *out += to - from;
            }
        });
    }

    /// Sums `frames` of `differences` up from `level`, and moves the [`TAIL`] after them to the start.
    pub(super) fn integrate<const N: usize>(
        self,
        out: &mut [Frame],
        frames: usize,
        differences: &mut StereoBuffer<N>,
        level: Frame,
        leak: &Leak,
    ) {
        dispatch!(self.0, simd => sums::integrate(simd, out, frames, differences, level, *leak));
    }
}
