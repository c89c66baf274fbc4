//! Reads between the points of a wavetable or a sample.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, u32x8};

use super::frames::add_points;
use super::vectors::{StereoBuffer, accumulate, columns};
use crate::dsp::vectors::{as_float, catmull_rom, lane_numbers};
use crate::synth::signal::{LANES, ONE, Stereo};
use crate::synth::sound::{Cosine, Knot};

const POINT_BITS: u32 = 11;
/// The room for a span of a sample. With a power of two, no read needs a check of bounds.
pub const POINTS: usize = (1 << POINT_BITS) + 3;

#[inline(always)]
pub fn add_spline<S: Simd, const N: usize>(
    simd: S,
    out: &mut StereoBuffer<N>,
    frames: usize,
    curve: &[Knot],
    [mut phase, rate]: [u32; 2],
    gains: Stereo,
) -> f32 {
    // A length that the compiler knows spares each read its check of bounds.
    macro_rules! with_len {
        ($($len:literal),+) => {
            $(if let Ok(curve) = <&[Knot; $len + 1]>::try_from(curve) {
                const SHIFT: u32 = 32 - usize::ilog2($len);
                let mut phases = fractions(simd, phase, rate);
                let mut signal = f32x8::splat(simd, 0.0);
                for out in out.vectors(frames) {
                    let knots = columns(simd, knots_around::<SHIFT>(curve, &mut phase, rate));
                    let within = as_float(phases & ((1 << SHIFT) - 1));
                    signal = spline(knots, within, (1 << SHIFT) as f32);
                    accumulate(out, signal, gains);
                    phases += rate.wrapping_mul(LANES as u32);
                }
                return signal[frames.wrapping_sub(1) % LANES];
            })+
        };
    }
    with_len!(128, 256, 512, 1024, 2048);
    unreachable!("wavetables have no other length")
}

#[inline(always)]
pub fn add_cosine<S: Simd, const N: usize>(
    simd: S,
    out: &mut StereoBuffer<N>,
    frames: usize,
    cosine: &Cosine,
    [phase, rate]: [u32; 2],
    gains: Stereo,
) -> f32 {
    let phases = [phase.wrapping_sub(cosine.delay), rate];
    match cosine.terms {
        0..=1 => add_terms::<S, N, 1>(simd, out, frames, cosine, phases, gains),
        2..=3 => add_terms::<S, N, 3>(simd, out, frames, cosine, phases, gains),
        4..=5 => add_terms::<S, N, 5>(simd, out, frames, cosine, phases, gains),
        _ => add_terms::<S, N, { Cosine::MOST_TERMS }>(simd, out, frames, cosine, phases, gains),
    }
}

#[inline(always)]
fn add_terms<S: Simd, const N: usize, const TERMS: usize>(
    simd: S,
    out: &mut StereoBuffer<N>,
    frames: usize,
    cosine: &Cosine,
    [phase, rate]: [u32; 2],
    gains: Stereo,
) -> f32 {
    let (offset, factors) = (cosine.offset, cosine.factors);
    // A lone cosine takes its amplitude into the polynomial that gives it.
    let amplitude = if TERMS == 1 { factors[0] } else { 1.0 };
    let mut phases = fractions(simd, phase, rate);
    let mut signal = f32x8::splat(simd, 0.0);
    // Working a vector ahead halves the chain of sums that the processor must wait for.
    let mut ahead = scaled_cosine(phases, amplitude);
    for out in out.vectors(frames) {
        phases += rate.wrapping_mul(LANES as u32);
        let x = std::mem::replace(&mut ahead, scaled_cosine(phases, amplitude));
        signal = if TERMS == 1 {
            x + offset
        } else {
            let (square, mut sum) = (x * x, f32x8::splat(simd, factors[TERMS - 1]));
            for &factor in factors[..TERMS - 1].iter().rev() {
                sum = sum.mul_add(square, factor);
            }
            sum.mul_add(x, offset)
        };
        accumulate(out, signal, gains);
    }
    signal[frames.wrapping_sub(1) % LANES]
}

#[inline(always)]
fn scaled_cosine<S: Simd>(phases: u32x8<S>, amplitude: f32) -> f32x8<S> {
    // The odd polynomial that is nearest to sin(x * pi / 2) from -1 to 1. It is 6e-7 off at most.
    const SINE: [f32; 4] = [1.570_791, -0.645_892_85, 0.079_434_34, -0.004_333_095];
    let [first, third, fifth, seventh] = SINE.map(|factor| factor * amplitude);
    let x = as_float(phases).abs().mul_add(-4.0 / ONE as f32, 1.0);
    let square = x * x;
    square
        .mul_add(seventh, fifth)
        .mul_add(square, third)
        .mul_add(square, first)
        * x
}

#[inline(always)]
pub fn add_resampled<S: Simd, const N: usize>(
    simd: S,
    out: &mut StereoBuffer<N>,
    frames: usize,
    points: &[f32; POINTS],
    [position, rate]: [u64; 2],
    gains: Stereo,
) -> f32 {
    let mut signal = f32x8::splat(simd, 0.0);
    if [position, rate] == [0, ONE] {
        add_points(simd, out, frames, &points[1..], gains);
        return points[frames];
    }
    let mut within = fractions(simd, position as u32, rate as u32);
    let (mut place, stride) = (position << (32 - POINT_BITS), rate << (32 - POINT_BITS));
    let mut ahead = columns(simd, points_around(points, &mut place, stride));
    for out in out.vectors(frames) {
        let around = ahead;
        ahead = columns(simd, points_around(points, &mut place, stride));
        signal = catmull_rom(around, as_float(within >> 1) * (2.0 / ONE as f32));
        accumulate(out, signal, gains);
        within += (rate as u32).wrapping_mul(LANES as u32);
    }
    signal[frames.wrapping_sub(1) % LANES]
}

/// The two knots around each of the next phases. Knots are 2 to the power of `SHIFT` apart.
#[inline(always)]
fn knots_around<'a, const SHIFT: u32>(
    curve: &'a [Knot],
    phase: &mut u32,
    rate: u32,
) -> [&'a [f32; 4]; LANES] {
    let mut rows = [&[0.0; 4]; LANES];
    for (row, lane) in rows.iter_mut().zip(0..) {
        let knot = phase.wrapping_add(rate.wrapping_mul(lane)) >> SHIFT;
        *row = four_from(curve.as_flattened(), 2 * knot as usize);
    }
    *phase = phase.wrapping_add(rate.wrapping_mul(LANES as u32));
    rows
}

/// The four points from each of the next places on, whose highest bits number a point.
#[inline(always)]
fn points_around<'a>(
    points: &'a [f32; POINTS],
    place: &mut u64,
    stride: u64,
) -> [&'a [f32; 4]; LANES] {
    let mut rows = [&[0.0; 4]; LANES];
    for (row, lane) in rows.iter_mut().zip(0..) {
        let first = place.wrapping_add(stride.wrapping_mul(lane)) >> (64 - POINT_BITS);
        *row = four_from(points, first as usize);
    }
    *place = place.wrapping_add(stride.wrapping_mul(LANES as u64));
    rows
}

/// The spline between two knots that are `width` apart, at `x` from the first.
#[inline(always)]
fn spline<S: Simd>([a, a_bend, b, b_bend]: [f32x8<S>; 4], x: f32x8<S>, width: f32) -> f32x8<S> {
    let rest = f32x8::splat(x.simd, width) - x;
    (x * x)
        .mul_add(b_bend, b)
        .mul_add(x, (rest * rest).mul_add(a_bend, a) * rest)
}

/// The fractions `first`, `first + rate` and so on, in units of 2^-32.
#[inline(always)]
fn fractions<S: Simd>(simd: S, first: u32, rate: u32) -> u32x8<S> {
    lane_numbers(simd) * rate + first
}

#[inline(always)]
fn four_from(points: &[f32], first: usize) -> &[f32; 4] {
    &points[first..first + 4].as_chunks().0[0]
}
