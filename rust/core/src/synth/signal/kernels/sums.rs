//! Turns differences into levels.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use super::vectors::StereoBuffer;
use crate::playback::Frame;
use crate::synth::signal::LANES;

/// How many frames of differences may lie past those that are summed.
pub const TAIL: usize = 64;

/// The share of a level that is left after some frames.
#[derive(Clone, Copy, Debug)]
pub struct Leak {
    /// After 0 to [`LANES`] frames.
    left: [f32; LANES + 1],
    /// What four frames must have been for the last to be 1.
    before: [f32; LANES],
}

impl Leak {
    /// The share `keep` is left after each frame.
    pub fn new(keep: f64) -> Self {
        Self {
            left: std::array::from_fn(|frames| keep.powi(frames as i32) as f32),
            before: std::array::from_fn(|lane| keep.powi(lane as i32 / 2 - 3) as f32),
        }
    }

    /// Sums up four vectors of differences, each a frame older than the one before.
    #[inline(always)]
    fn sum<S: Simd>(&self, [a, b, c, d]: [f32x8<S>; 4]) -> f32x8<S> {
        d.mul_add(
            self.left[3],
            c.mul_add(self.left[2], b.mul_add(self.left[1], a)),
        )
    }

    /// [`Self::sum`] for the first vector, before which there is nothing.
    #[inline(always)]
    fn first_sum<S: Simd>(&self, simd: S, differences: &[f32]) -> f32x8<S> {
        let first = f32x8::from_slice(simd, &differences[..LANES]);
        self.sum([
            first,
            first.shift_elements_right::<1>(0.0),
            first.shift_elements_right::<2>(0.0),
            first.shift_elements_right::<3>(0.0),
        ])
    }

    /// [`Self::sum`] for the second of two vectors. It clears the first.
    #[inline(always)]
    fn next_sum<S: Simd>(&self, simd: S, two: &mut [f32]) -> f32x8<S> {
        let sum = self.sum([
            f32x8::from_slice(simd, &two[LANES..][..LANES]),
            f32x8::from_slice(simd, &two[LANES - 1..][..LANES]),
            f32x8::from_slice(simd, &two[LANES - 2..][..LANES]),
            f32x8::from_slice(simd, &two[LANES - 3..][..LANES]),
        ]);
        two[..LANES].fill(0.0);
        sum
    }

    /// Writes the eight frames that follow the four in `last`, and returns the last four of them.
    #[inline(always)]
    fn follow<S: Simd>(
        &self,
        last: f32x8<S>,
        [left, right]: [f32x8<S>; 2],
        out: &mut [Frame; LANES],
    ) -> f32x8<S> {
        let (early, late) = left.interleave(right);
        let late = last.mul_add(self.left[8], early.mul_add(self.left[4], late));
        let (first_half, second_half) = out.as_flattened_mut().split_at_mut(LANES);
        last.mul_add(self.left[4], early).store_slice(first_half);
        late.store_slice(second_half);
        late
    }
}

/// A level is the one four frames before plus the differences since, so no lane waits for its neighbour.
#[inline(always)]
pub fn integrate<S: Simd, const N: usize>(
    simd: S,
    out: &mut [Frame],
    frames: usize,
    differences: &mut StereoBuffer<N>,
    level: Frame,
    leak: Leak,
) {
    assert!((1..=N - TAIL).contains(&frames));
    let out = &mut out.as_chunks_mut().0[..frames.div_ceil(LANES)];
    let [left, right] = &mut differences.0;
    let levels = f32x8::from_fn(simd, |lane| level[lane % 2] * leak.before[lane]);
    let sums = [leak.first_sum(simd, left), leak.first_sum(simd, right)];
    let mut last = leak.follow(levels, sums, &mut out[0]);
    let mut cleared = 0;
    for out in &mut out[1..] {
        let two = cleared..cleared + 2 * LANES;
        let sums = [
            leak.next_sum(simd, &mut left[two.clone()]),
            leak.next_sum(simd, &mut right[two]),
        ];
        last = leak.follow(last, sums, out);
        cleared += LANES;
    }

    for differences in [left, right] {
        let mut tail = [0.0; TAIL];
        tail.copy_from_slice(&differences[frames..frames + TAIL]);
        differences[cleared..][..LANES + TAIL].fill(0.0);
        differences[..TAIL].copy_from_slice(&tail);
    }
}
