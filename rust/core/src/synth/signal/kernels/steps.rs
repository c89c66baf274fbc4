//! Spreads changes of level over the frames around them.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use super::vectors::{StereoBuffer, accumulate};
use crate::dsp::vectors::Vector;
use crate::synth::signal::step_shape::{PHASE_BITS, ROW, StepShape};
use crate::synth::signal::{LANES, ONE, Stereo};

const BETWEEN_BITS: u32 = 32 - PHASE_BITS;
const VECTORS: usize = ROW / LANES;

/// The size of a buffer for steps that come within so many frames, or right after them.
pub const fn room_for_steps(frames: usize) -> usize {
    (frames + LANES).next_power_of_two() + ROW - LANES
}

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
    for step in steps {
        let between = (step.time as u32 % (1 << BETWEEN_BITS)) as f32 / (1 << BETWEEN_BITS) as f32;
        let late_share = step.height * between;
        let early_share = step.height - late_share;

        let (rows, [left, right]) = locate(out, step.time, shape);
        for vector in 0..VECTORS {
            let early = f32x8::load_array_ref(simd, &rows[vector]);
            let late = f32x8::load_array_ref(simd, &rows[vector + VECTORS]);
            let taps = late.mul_add(late_share, early * early_share);
            accumulate([&mut left[vector], &mut right[vector]], taps, gains);
        }
    }
}

#[inline(always)]
pub fn add_flips<S: Simd, const N: usize>(
    simd: S,
    out: &mut StereoBuffer<N>,
    times: impl Iterator<Item = u64>,
    first_height: Stereo,
    shape: &StepShape,
) {
    let mut heights = first_height
        .to_array()
        .map(|height| f32x8::splat(simd, height));
    for time in times {
        let (rows, [left, right]) = locate(out, time + (1 << (BETWEEN_BITS - 1)), shape);
        for vector in 0..VECTORS {
            let taps = f32x8::load_array_ref(simd, &rows[vector]);
            for (out, height) in [&mut left[vector], &mut right[vector]]
                .into_iter()
                .zip(heights)
            {
                taps.mul_add(height, *out).store_array(out);
            }
        }
        heights = [-heights[0], -heights[1]];
    }
}

/// The two rows of the shape around a step at `time`, and the vectors of each channel that it touches.
#[inline(always)]
fn locate<'a, const N: usize>(
    out: &'a mut StereoBuffer<N>,
    time: u64,
    shape: &'a StepShape,
) -> (&'a [Vector], [&'a mut [Vector]; 2]) {
    // Writing to whole vectors lets a step reuse what the one before it has only just stored.
    // No step comes later than this mask allows, which spares each its check of bounds.
    let first = (time / ONE) as usize & const { (1 << (N + LANES - ROW).ilog2()) - LANES };
    let [left, right] = &mut out.0;
    (
        shape.rows((time >> BETWEEN_BITS) as usize).as_chunks().0,
        [
            left[first..first + ROW].as_chunks_mut().0,
            right[first..first + ROW].as_chunks_mut().0,
        ],
    )
}
