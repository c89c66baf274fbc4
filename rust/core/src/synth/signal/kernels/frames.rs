//! Picks a sample's frames, and adds them up.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i16x8, i32x8, u8x32, u32x8};

use super::vectors::{StereoBuffer, accumulate};
use crate::synth::signal::{LANES, ONE, Stereo};

/// Up to this rate, four points lie within the eight frames that one shuffle reaches.
const FASTEST: u64 = 2 * ONE;
/// A place within those eight frames has this many bits after the point.
const FRACTION_BITS: u32 = 29;

/// Fills the start of `points` with the frames at `first` and every `rate` on, both 32.32.
/// Returns how many; none if the rate is too high, and none near the end of either list.
#[inline(always)]
pub fn pick<S: Simd>(
    simd: S,
    frames: &[i16],
    [first, rate]: [u64; 2],
    points: &mut [f32],
) -> usize {
    if rate > FASTEST {
        return 0;
    }
    // The second half of a vector loads its frames this much later.
    let skipped = (4 * rate / ONE).min(8);
    let offsets = u32x8::from_fn(simd, |lane| {
        ((lane as u64 * rate - lane as u64 / 4 * skipped * ONE) >> (32 - FRACTION_BITS)) as u32
    });
    let mut fractions = u32x8::splat(simd, first as u32);
    let (mut place, mut filled) = (first, 0);
    for vector in points.as_chunks_mut::<LANES>().0 {
        let early = (place / ONE) as usize;
        let Some(reach) = frames.get(early..early + 16) else {
            break;
        };
        let late = &reach[skipped as usize..][..8];
        let near = i16x8::from_slice(simd, &reach[..8]).combine(i16x8::from_slice(simd, late));
        let picks = ((fractions >> (32 - FRACTION_BITS)) + offsets) >> FRACTION_BITS;
        // Each lane gets the two bytes of its frame twice. The shift then extends the sign.
        let bytes: u8x32<S> = (picks * 0x0202_0202 + 0x0100_0100).bitcast();
        let doubled: i32x8<S> = near.swizzle_dyn_within_blocks(bytes).bitcast();
        let levels: f32x8<S> = (doubled >> 16).to_float();
        levels.store_array(vector);
        fractions += (rate * LANES as u64) as u32;
        (place, filled) = (place + rate * LANES as u64, filled + LANES);
    }
    filled
}

#[inline(always)]
pub fn add_points<S: Simd, const N: usize>(
    simd: S,
    out: &mut StereoBuffer<N>,
    count: usize,
    points: &[f32],
    gains: Stereo,
) {
    for (out, points) in out.vectors(count).zip(points.as_chunks().0) {
        accumulate(out, f32x8::load_array_ref(simd, points), gains);
    }
}
