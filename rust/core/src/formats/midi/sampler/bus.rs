//! Where the voices of a SoundFont are summed.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use super::filter::LEAD;
use crate::dsp::vectors::{LANES, Vector};
use crate::music::MAX_SPAN;

const VECTORS: usize = MAX_SPAN / LANES;

#[repr(align(32))]
pub struct Bus {
    /// The left, the right, the reverb and the chorus. A last vector may reach past the span.
    pub sums: [[f32; MAX_SPAN + LANES]; 4],
    /// Room for one voice's sound, before and after its filter.
    pub signals: [[Vector; LEAD + VECTORS]; 2],
}

impl Bus {
    pub const SILENT: Self = Self {
        sums: [[0.0; MAX_SPAN + LANES]; 4],
        signals: [[[0.0; LANES]; LEAD + VECTORS]; 2],
    };
}

/// Adds `frames` of `signal` to two sums from frame `first` on, with gains that go in a straight
/// line to reach `to` on the last frame.
#[inline(always)]
pub fn add_ramped<S: Simd>(
    simd: S,
    [one, other]: &mut [[f32; MAX_SPAN + LANES]; 2],
    signal: &[Vector],
    [first, frames]: [usize; 2],
    [from, to]: [[f32; 2]; 2],
) {
    let counts = f32x8::from_fn(simd, |lane| (lane + 1) as f32);
    let share = (frames as f32).recip();
    let steps = [(to[0] - from[0]) * share, (to[1] - from[1]) * share];
    let mut gains = [
        counts.mul_add(steps[0], from[0]),
        counts.mul_add(steps[1], from[1]),
    ];
    let steps = [steps[0] * LANES as f32, steps[1] * LANES as f32];

    let one = &mut one[first..].as_chunks_mut::<LANES>().0[..signal.len()];
    let other = &mut other[first..].as_chunks_mut::<LANES>().0[..signal.len()];
    let whole = (frames / LANES).min(signal.len());
    for index in 0..whole {
        let signal = f32x8::load_array_ref(simd, &signal[index]);
        signal
            .mul_add(gains[0], one[index])
            .store_array(&mut one[index]);
        signal
            .mul_add(gains[1], other[index])
            .store_array(&mut other[index]);
        gains = [gains[0] + steps[0], gains[1] + steps[1]];
    }
    if let Some(rest) = signal.get(whole) {
        let is_within = counts.simd_le((frames % LANES) as f32);
        let signal = is_within.select(f32x8::load_array_ref(simd, rest), f32x8::splat(simd, 0.0));
        signal
            .mul_add(gains[0], one[whole])
            .store_array(&mut one[whole]);
        signal
            .mul_add(gains[1], other[whole])
            .store_array(&mut other[whole]);
    }
}
