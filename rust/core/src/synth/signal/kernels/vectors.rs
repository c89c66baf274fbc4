//! Buffers, and the moves between them and vectors, that all kernels share.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x8};

use crate::synth::signal::{LANES, Stereo};

/// A left and a right channel, aligned so that no vector straddles a cache line.
#[derive(Clone, Debug)]
#[repr(align(32))]
pub struct StereoBuffer<const FRAMES: usize>(pub [[f32; FRAMES]; 2]);

impl<const FRAMES: usize> StereoBuffer<FRAMES> {
    pub const SILENT: Self = Self([[0.0; FRAMES]; 2]);

    #[inline(always)]
    pub(super) fn vectors(
        &mut self,
        frames: usize,
    ) -> impl Iterator<Item = [&mut [f32; LANES]; 2]> {
        self.vectors_from(0, frames)
    }

    #[inline(always)]
    pub(super) fn vectors_from(
        &mut self,
        first: usize,
        frames: usize,
    ) -> impl Iterator<Item = [&mut [f32; LANES]; 2]> {
        let [left, right] = &mut self.0;
        let (left, right) = (&mut left[first..], &mut right[first..]);
        let count = frames.div_ceil(LANES);
        let pairs = left.as_chunks_mut().0[..count]
            .iter_mut()
            .zip(&mut right.as_chunks_mut().0[..count]);
        pairs.map(|(left, right)| [left, right])
    }
}

#[inline(always)]
pub fn accumulate<S: Simd>(out: [&mut [f32; LANES]; 2], signal: f32x8<S>, gains: Stereo) {
    for (out, gain) in out.into_iter().zip([gains.left, gains.right]) {
        signal.mul_add(gain, *out).store_array(out);
    }
}

// Portable shuffles cross the halves of a vector, which takes AVX2 three times as many instructions.
fearless_simd::kernel!(
    #[inline(always)]
    fn columns_avx2(avx2: Avx2, rows: [&[f32; 4]; LANES]) -> [[f32; LANES]; 4] {
        #[cfg(target_arch = "x86")]
        use std::arch::x86::{_mm256_shuffle_ps, _mm256_unpackhi_ps, _mm256_unpacklo_ps};
        #[cfg(target_arch = "x86_64")]
        use std::arch::x86_64::{_mm256_shuffle_ps, _mm256_unpackhi_ps, _mm256_unpacklo_ps};

        let load = |row: usize| f32x4::load_array_ref(avx2, rows[row]);
        let pair = |row: usize| load(row).combine(load(row + 4)).into();
        let (a, b, c, d) = (pair(0), pair(1), pair(2), pair(3));
        let (ab_low, ab_high) = (_mm256_unpacklo_ps(a, b), _mm256_unpackhi_ps(a, b));
        let (cd_low, cd_high) = (_mm256_unpacklo_ps(c, d), _mm256_unpackhi_ps(c, d));
        let array = |vector| f32x8::simd_from(avx2, vector).to_array();
        [
            array(_mm256_shuffle_ps::<0x44>(ab_low, cd_low)),
            array(_mm256_shuffle_ps::<0xee>(ab_low, cd_low)),
            array(_mm256_shuffle_ps::<0x44>(ab_high, cd_high)),
            array(_mm256_shuffle_ps::<0xee>(ab_high, cd_high)),
        ]
    }
);

/// Turns eight rows of four into four columns of eight.
#[inline(always)]
pub fn columns<S: Simd>(simd: S, rows: [&[f32; 4]; LANES]) -> [f32x8<S>; 4] {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if let Some(avx2) = simd.level().as_avx2() {
        let [a, b, c, d] = columns_avx2(avx2, rows);
        return [
            a.simd_into(simd),
            b.simd_into(simd),
            c.simd_into(simd),
            d.simd_into(simd),
        ];
    }
    let (early, late) = (transposed(simd, &rows[..4]), transposed(simd, &rows[4..]));
    [
        early[0].combine(late[0]),
        early[1].combine(late[1]),
        early[2].combine(late[2]),
        early[3].combine(late[3]),
    ]
}

#[inline(always)]
fn transposed<S: Simd>(simd: S, rows: &[&[f32; 4]]) -> [f32x4<S>; 4] {
    let (ac_low, ac_high) = f32x4::load_array_ref(simd, rows[0]).interleave(*rows[2]);
    let (bd_low, bd_high) = f32x4::load_array_ref(simd, rows[1]).interleave(*rows[3]);
    let ((first, second), (third, fourth)) =
        (ac_low.interleave(bd_low), ac_high.interleave(bd_high));
    [first, second, third, fourth]
}
