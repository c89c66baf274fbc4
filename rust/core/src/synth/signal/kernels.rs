//! The inner loops, written once for all vector units and chosen at run time.
//!
//! Each works on whole vectors, so it may touch up to `LANES - 1` frames past those asked for.
//! `kernel_tests.rs` holds each against a plain loop.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x4, f32x8, i32x8, u32x8};

use super::ONE;
use super::step_shape::{PHASE_BITS, ROW, StepShape};
use crate::playback::Frame;

pub const LANES: usize = 8;

/// A change of level.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// Frames from the start of the span, 32.32.
    pub time: u64,
    pub height: f32,
}

/// A left and a right channel, aligned so that no vector straddles a cache line.
#[derive(Clone, Debug)]
#[repr(align(32))]
pub struct Stereo<const FRAMES: usize>(pub [[f32; FRAMES]; 2]);

impl<const FRAMES: usize> Stereo<FRAMES> {
    pub const SILENT: Self = Self([[0.0; FRAMES]; 2]);

    #[inline(always)]
    fn vectors(&mut self, frames: usize) -> impl Iterator<Item = [&mut [f32; LANES]; 2]> {
        let [left, right] = &mut self.0;
        let pairs = left
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(right.as_chunks_mut().0);
        pairs
            .take(frames.div_ceil(LANES))
            .map(|(left, right)| [left, right])
    }
}

/// The vector instructions to mix with.
#[derive(Clone, Copy, Debug)]
pub struct InstructionSet(Level);

impl InstructionSet {
    /// The fastest that this processor has.
    pub fn best() -> Self {
        Self(Level::new())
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
        out: &mut Stereo<N>,
        steps: impl FnOnce() -> Steps,
        gains: [f32; 2],
        shape: &StepShape,
    ) {
        dispatch!(self.0, simd => add_steps(simd, out, steps(), gains, shape));
    }

    /// Adds frames read from a [`Wavetable`](crate::synth::sound::Wavetable)'s curve, at `phase` and
    /// every `rate` on, both in 2^-32 cycles.
    /// Returns the last frame before `gains`.
    #[inline(always)]
    pub(super) fn add_curve<const N: usize>(
        self,
        out: &mut Stereo<N>,
        frames: usize,
        curve: &[f32],
        [phase, rate]: [u32; 2],
        gains: [f32; 2],
    ) -> f32 {
        dispatch!(self.0, simd => add_curve(simd, out, frames, curve, [phase, rate], gains))
    }

    /// Adds frames read between `points`, at 1 + `position` and every `rate` on, both 32.32.
    /// Returns the last frame before `gains`.
    pub(super) fn add_resampled<const N: usize, const POINTS: usize>(
        self,
        out: &mut Stereo<N>,
        frames: usize,
        points: &[f32; POINTS],
        [position, rate]: [u64; 2],
        gains: [f32; 2],
    ) -> f32 {
        dispatch!(self.0, simd => add_resampled(simd, out, frames, points, [position, rate], gains))
    }

    /// Adds to each of `out` the difference from the same frame of `levels` to the next.
    pub(super) fn add_differences(self, out: &mut [f32], levels: &[f32]) {
        dispatch!(self.0, _ => {
            for ((out, from), to) in out.iter_mut().zip(levels).zip(&levels[1..]) {
                *out += to - from;
            }
        });
    }

    /// Sums `differences` up from `level`, of which only the share `keep` is left after each frame.
    pub(super) fn integrate<const N: usize>(
        self,
        out: &mut [Frame],
        differences: &mut Stereo<N>,
        level: Frame,
        keep: f32,
    ) {
        dispatch!(self.0, simd => integrate(simd, out, differences, level, keep));
    }
}

#[inline(always)]
fn accumulate<S: Simd>(out: [&mut [f32; LANES]; 2], signal: f32x8<S>, gains: [f32; 2]) {
    for (out, gain) in out.into_iter().zip(gains) {
        signal.mul_add(gain, *out).store_array(out);
    }
}

#[inline(always)]
fn add_steps<S: Simd, const N: usize>(
    simd: S,
    out: &mut Stereo<N>,
    steps: impl Iterator<Item = Step>,
    gains: [f32; 2],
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
        let heights = gains.map(|gain| gain * step.height);

        let rows = shape[phase * ROW + LANES - shift..][..2 * ROW]
            .as_chunks()
            .0;
        let left = left[first..first + ROW].as_chunks_mut().0;
        let right = right[first..first + ROW].as_chunks_mut().0;
        for vector in 0..ROW / LANES {
            let early = f32x8::load_array_ref(simd, &rows[vector]);
            let late = f32x8::load_array_ref(simd, &rows[vector + ROW / LANES]);
            let taps = (late - early).mul_add(between, early);
            accumulate([&mut left[vector], &mut right[vector]], taps, heights);
        }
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
fn columns<S: Simd>(simd: S, rows: [&[f32; 4]; LANES]) -> [f32x8<S>; 4] {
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

/// The fractions `first`, `first + rate` and so on, in units of 2^-32.
#[inline(always)]
fn fractions<S: Simd>(simd: S, first: u32, rate: u32) -> u32x8<S> {
    u32x8::load_array(simd, [0, 1, 2, 3, 4, 5, 6, 7]) * rate + first
}

#[inline(always)]
fn as_share<S: Simd>(fractions: u32x8<S>) -> f32x8<S> {
    let fitting: i32x8<S> = (fractions >> 1).cast_signed();
    fitting.to_float::<f32x8<S>>() * (2.0 / ONE as f32)
}

#[inline(always)]
fn four_from(points: &[f32], first: usize) -> &[f32; 4] {
    &points[first..first + 4].as_chunks().0[0]
}

/// The points around each of the next phases, on a curve of 2 to the power of `BITS` points.
#[inline(always)]
fn rows_around<'a, const BITS: u32>(
    curve: &'a [f32],
    phase: &mut u32,
    rate: u32,
) -> [&'a [f32; 4]; LANES] {
    let mut rows = [&[0.0; 4]; LANES];
    for row in &mut rows {
        *row = four_from(curve, (*phase >> (32 - BITS)) as usize);
        *phase = phase.wrapping_add(rate);
    }
    rows
}

/// Six times the cubic B-spline, at `x` of the way from near `b` to near `c`.
#[inline(always)]
fn b_spline<S: Simd>([a, b, c, d]: [f32x8<S>; 4], x: f32x8<S>) -> f32x8<S> {
    let cubic = (d - a).mul_add(1.0 / 3.0, b - c);
    let square = b.mul_add(-2.0, a + c);
    let line = (c - a).mul_add(x * 3.0, b.mul_add(4.0, a + c));
    cubic.mul_add(x, square).mul_add(x * 3.0 * x, line)
}

/// The Catmull-Rom curve, at `x` of the way from `b` to `c`.
#[inline(always)]
fn catmull_rom<S: Simd>([a, b, c, d]: [f32x8<S>; 4], x: f32x8<S>) -> f32x8<S> {
    let (slope, rise) = ((c - a) * 0.5, c - b);
    let cubic = (d - b).mul_add(0.5, rise.mul_add(-2.0, slope));
    cubic
        .mul_add(x, rise - slope - cubic)
        .mul_add(x, slope)
        .mul_add(x, b)
}

#[inline(always)]
fn add_curve<S: Simd, const N: usize>(
    simd: S,
    out: &mut Stereo<N>,
    frames: usize,
    curve: &[f32],
    [mut phase, rate]: [u32; 2],
    gains: [f32; 2],
) -> f32 {
    // A length that the compiler knows spares each read its check of bounds.
    macro_rules! with_len {
        ($($len:literal),+) => {
            $(if let Ok(curve) = <&[f32; $len + 3]>::try_from(curve) {
                const BITS: u32 = usize::ilog2($len);
                let mut within = fractions(simd, phase << BITS, rate << BITS);
                let mut signal = f32x8::splat(simd, 0.0);
                // Reading one vector ahead keeps the arithmetic from waiting for memory.
                let mut ahead = columns(simd, rows_around::<BITS>(curve, &mut phase, rate));
                for out in out.vectors(frames) {
                    let points = ahead;
                    ahead = columns(simd, rows_around::<BITS>(curve, &mut phase, rate));
                    signal = b_spline(points, as_share(within));
                    accumulate(out, signal, gains);
                    within += (rate << BITS).wrapping_mul(LANES as u32);
                }
                return signal[frames.wrapping_sub(1) % LANES];
            })+
        };
    }
    with_len!(128, 256, 512, 1024, 2048);
    unreachable!("wavetables have no other length")
}

#[inline(always)]
fn add_resampled<S: Simd, const N: usize, const POINTS: usize>(
    simd: S,
    out: &mut Stereo<N>,
    frames: usize,
    points: &[f32; POINTS],
    [mut position, rate]: [u64; 2],
    gains: [f32; 2],
) -> f32 {
    let mut signal = f32x8::splat(simd, 0.0);
    if [position, rate] == [0, ONE] {
        for (out, points) in out.vectors(frames).zip(points[1..].as_chunks().0) {
            signal = f32x8::load_array_ref(simd, points);
            accumulate(out, signal, gains);
        }
        return signal[frames.wrapping_sub(1) % LANES];
    }
    let mut within = fractions(simd, position as u32, rate as u32);
    for out in out.vectors(frames) {
        let mut rows = [&[0.0; 4]; LANES];
        for row in &mut rows {
            let first = ((position / ONE) as usize).min(POINTS - 4);
            *row = four_from(points, first);
            position += rate;
        }
        signal = catmull_rom(columns(simd, rows), as_share(within));
        accumulate(out, signal, gains);
        within += (rate as u32).wrapping_mul(LANES as u32);
    }
    signal[frames.wrapping_sub(1) % LANES]
}

#[inline(always)]
fn integrate<S: Simd, const N: usize>(
    simd: S,
    out: &mut [Frame],
    differences: &mut Stereo<N>,
    level: Frame,
    keep: f32,
) {
    let mut powers = [keep; LANES];
    for lane in 1..LANES {
        powers[lane] = powers[lane - 1] * keep;
    }
    // Each lane holds the level before the vector.
    let mut level = [f32x8::splat(simd, level[0]), f32x8::splat(simd, level[1])];
    let frames = out.len();
    let out = out
        .as_flattened_mut()
        .as_chunks_mut::<LANES>()
        .0
        .as_chunks_mut::<2>()
        .0;
    for (out, differences) in out.iter_mut().zip(differences.vectors(frames)) {
        let mut sums = level;
        for ((level, out), differences) in level.iter_mut().zip(&mut sums).zip(differences) {
            // Three doublings sum a vector up within itself; only the last line waits for the one before.
            let mut sum = f32x8::load_array_ref(simd, differences);
            sum = sum.shift_elements_right::<1>(0.0).mul_add(powers[0], sum);
            sum = sum.shift_elements_right::<2>(0.0).mul_add(powers[1], sum);
            sum = sum.shift_elements_right::<4>(0.0).mul_add(powers[3], sum);
            *out = level.mul_add(powers, sum);
            *level = level.mul_add(powers[LANES - 1], sum[LANES - 1]);
        }
        let (early, late) = sums[0].interleave(sums[1]);
        early.store_array(&mut out[0]);
        late.store_array(&mut out[1]);
    }
}
