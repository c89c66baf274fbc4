//! The inner loops, written once for all vector units and chosen at run time.
//!
//! Each works on whole vectors, so it may touch up to `LANES - 1` frames past those asked for.
//! `kernel_tests.rs` holds each against a plain loop.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x4, f32x8, i32x8, u32x8};

use super::ONE;
use super::step_shape::{PHASE_BITS, ROW, StepShape};
use crate::playback::Frame;
use crate::synth::sound::Cubic;

pub const LANES: usize = 8;
/// The binary places of a [`Step`]'s time.
pub const TIME_BITS: u32 = 23;

/// A change of level.
#[derive(Clone, Copy, Debug, Default)]
pub struct Step {
    /// Frames from the start of the span, with [`TIME_BITS`] binary places.
    pub time: u32,
    pub height: [f32; 2],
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

    /// Adds the differences of band-limited steps.
    pub(super) fn add_steps<const N: usize>(
        self,
        out: &mut Stereo<N>,
        steps: &[Step],
        shape: &StepShape,
    ) {
        dispatch!(self.0, simd => add_steps(simd, out, steps, shape));
    }

    /// Adds frames read from a closed curve, at `phase` and every `rate` on, both in 2^-32 cycles.
    /// Returns the last frame before `gains`.
    pub(super) fn add_curve<const N: usize>(
        self,
        out: &mut Stereo<N>,
        frames: usize,
        curve: &[Cubic],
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
    steps: &[Step],
    shape: &StepShape,
) {
    const BETWEEN_BITS: u32 = TIME_BITS - PHASE_BITS;
    let [left, right] = &mut out.0;
    for step in steps {
        // Writing to whole vectors lets a step reuse what the one before it has only just stored.
        let frame = (step.time >> TIME_BITS) as usize;
        let (first, shift) = (frame / LANES * LANES, frame % LANES);
        let phase = (step.time >> BETWEEN_BITS) as usize % (1 << PHASE_BITS);
        let between = (step.time % (1 << BETWEEN_BITS)) as f32 / (1 << BETWEEN_BITS) as f32;

        let rows = shape[phase * ROW + LANES - shift..][..2 * ROW]
            .as_chunks()
            .0;
        let left = left[first..first + ROW].as_chunks_mut().0;
        let right = right[first..first + ROW].as_chunks_mut().0;
        for vector in 0..ROW / LANES {
            let early = f32x8::load_array_ref(simd, &rows[vector]);
            let late = f32x8::load_array_ref(simd, &rows[vector + ROW / LANES]);
            let taps = (late - early).mul_add(between, early);
            accumulate([&mut left[vector], &mut right[vector]], taps, step.height);
        }
    }
}

/// Turns eight rows of four into four columns of eight. No value leaves its half of a vector.
#[inline(always)]
fn columns<S: Simd>(simd: S, rows: [&[f32; 4]; LANES]) -> [f32x8<S>; 4] {
    macro_rules! pair {
        ($low:literal, $high:literal) => {
            f32x4::load_array_ref(simd, rows[$low])
                .combine(f32x4::load_array_ref(simd, rows[$high]))
        };
    }
    macro_rules! pick {
        ($($from:ident[$lane:literal]),+) => {
            f32x8::load_array(simd, [$($from[$lane],)+ $($from[$lane + 4],)+])
        };
    }
    let (a, b, c, d) = (pair!(0, 4), pair!(1, 5), pair!(2, 6), pair!(3, 7));
    let (ab_low, ab_high) = (pick!(a[0], b[0], a[1], b[1]), pick!(a[2], b[2], a[3], b[3]));
    let (cd_low, cd_high) = (pick!(c[0], d[0], c[1], d[1]), pick!(c[2], d[2], c[3], d[3]));
    [
        pick!(ab_low[0], ab_low[1], cd_low[0], cd_low[1]),
        pick!(ab_low[2], ab_low[3], cd_low[2], cd_low[3]),
        pick!(ab_high[0], ab_high[1], cd_high[0], cd_high[1]),
        pick!(ab_high[2], ab_high[3], cd_high[2], cd_high[3]),
    ]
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
fn add_curve<S: Simd, const N: usize>(
    simd: S,
    out: &mut Stereo<N>,
    frames: usize,
    curve: &[Cubic],
    [mut phase, rate]: [u32; 2],
    gains: [f32; 2],
) -> f32 {
    // A length that the compiler knows spares each read its check of bounds.
    macro_rules! with_len {
        ($($len:literal),+) => {
            $(if let Ok(curve) = <&[Cubic; $len]>::try_from(curve) {
                const BITS: u32 = usize::ilog2($len);
                let mut within = fractions(simd, phase << BITS, rate << BITS);
                let mut signal = f32x8::splat(simd, 0.0);
                for out in out.vectors(frames) {
                    let mut rows = [&curve[0].0; LANES];
                    for row in &mut rows {
                        *row = &curve[(phase >> (32 - BITS)) as usize].0;
                        phase = phase.wrapping_add(rate);
                    }
                    let ([c0, c1, c2, c3], x) = (columns(simd, rows), as_share(within));
                    signal = c3.mul_add(x, c2).mul_add(x, c1).mul_add(x, c0);
                    accumulate(out, signal, gains);
                    within += (rate << BITS).wrapping_mul(LANES as u32);
                }
                return signal[frames.wrapping_sub(1) % LANES];
            })+
        };
    }
    with_len!(128, 256, 512, 1024);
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
            *row = &points[first..first + 4].as_chunks().0[0];
            position += rate;
        }
        // The Catmull-Rom curve from `b` to `c`.
        let ([a, b, c, d], x) = (columns(simd, rows), as_share(within));
        let (c1, rise) = ((c - a) * 0.5, c - b);
        let c3 = (d - b).mul_add(0.5, rise.mul_add(-2.0, c1));
        signal = c3.mul_add(x, rise - c1 - c3).mul_add(x, c1).mul_add(x, b);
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
    let mut level = [f32x8::splat(simd, level[0]), f32x8::splat(simd, level[1])];
    let frames = out.len();
    let out = out
        .as_flattened_mut()
        .as_chunks_mut::<LANES>()
        .0
        .as_chunks_mut::<2>()
        .0;
    for (out, differences) in out.iter_mut().zip(differences.vectors(frames)) {
        for (level, differences) in level.iter_mut().zip(differences) {
            // Three doublings sum a vector up within itself; only the last line waits for the one before.
            let mut sum = f32x8::load_array_ref(simd, differences);
            sum = sum.shift_elements_right::<1>(0.0).mul_add(powers[0], sum);
            sum = sum.shift_elements_right::<2>(0.0).mul_add(powers[1], sum);
            sum = sum.shift_elements_right::<4>(0.0).mul_add(powers[3], sum);
            *level = f32x8::splat(simd, level[LANES - 1]).mul_add(powers, sum);
        }
        let (early, late) = level[0].interleave(level[1]);
        early.store_array(&mut out[0]);
        late.store_array(&mut out[1]);
    }
}
