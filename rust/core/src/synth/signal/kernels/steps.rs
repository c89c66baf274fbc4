//! Spreads changes of level over the frames around them.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use super::vectors::{StereoBuffer, accumulate};
use crate::synth::signal::step_shape::{PHASE_BITS, ROW, StepShape};
use crate::synth::signal::{LANES, ONE, Stereo};

/// A change of level.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// Frames from the start of the span, 32.32.
    pub time: u64,
    pub height: f32,
}

/// Levels that follow each other at a fixed interval, as from a chip's converter.
#[derive(Clone, Copy, Debug)]
pub struct Staircase<'a> {
    /// The left and the right channel.
    pub levels: [&'a [f32]; 2],
    /// The level before the first.
    pub from: Stereo,
    /// When the first begins and how long each lasts, in frames, 32.32.
    pub first: u64,
    pub stride: u64,
}

#[inline(always)]
pub fn add_staircase<S: Simd, const N: usize>(
    simd: S,
    out: &mut StereoBuffer<N>,
    staircase: Staircase,
    shape: &StepShape,
) {
    let (mut time, mut before) = (staircase.first, staircase.from);
    for (&left, &right) in staircase.levels[0].iter().zip(staircase.levels[1]) {
        let level = Stereo::new(left, right);
        let step = std::iter::once(Step { time, height: 1.0 });
        add_steps(simd, out, step, level - before, shape);
        (time, before) = (time + staircase.stride, level);
    }
}

#[inline(always)]
pub fn add_steps<S: Simd, const N: usize>(
    simd: S,
    out: &mut StereoBuffer<N>,
    steps: impl Iterator<Item = Step>,
    gains: Stereo,
    shape: &StepShape,
) {
    const BETWEEN_BITS: u32 = 32 - PHASE_BITS;
    let [left, right] = &mut out.0;
    for step in steps {
        // Writing to whole vectors lets a step reuse what the one before it has only just stored.
        let frame = (step.time / ONE) as usize;
        let (first, shift) = ((frame / LANES * LANES).min(N - ROW), frame % LANES);
        let phase = (step.time as u32 >> BETWEEN_BITS) as usize;
        let between = (step.time as u32 % (1 << BETWEEN_BITS)) as f32 / (1 << BETWEEN_BITS) as f32;

        let late_share = step.height * between;
        let early_share = step.height - late_share;

        let rows = shape[phase * ROW + LANES - shift..][..2 * ROW]
            .as_chunks()
            .0;
        let left = left[first..first + ROW].as_chunks_mut().0;
        let right = right[first..first + ROW].as_chunks_mut().0;
        for vector in 0..ROW / LANES {
            let early = f32x8::load_array_ref(simd, &rows[vector]);
            let late = f32x8::load_array_ref(simd, &rows[vector + ROW / LANES]);
            let taps = late.mul_add(late_share, early * early_share);
            accumulate([&mut left[vector], &mut right[vector]], taps, gains);
        }
    }
}
