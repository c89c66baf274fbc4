//! The mixer's inner loops, written once for all vector units.
//!
//! Each works on whole vectors, so it may touch up to `LANES - 1` frames past those asked for.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i16x8, i16x16, i32x8, u8x32, u32x8};

use super::Interpolation;
use crate::formats::tracker::sample::{FRAME, Wave};

pub const LANES: usize = 8;
/// The level of a point that the kernels give for full scale.
pub const FULL_SCALE: f32 = (1_u32 << 31) as f32;

/// Eight frames of one side.
pub type Vector = [f32; LANES];

/// One side of a wave, and the way through it.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub wave: &'a Wave,
    pub points: &'a [i16],
    pub position: u64,
    pub step: u64,
}

/// Fills `out` with frames read between the points.
#[inline(always)]
pub fn resample<S: Simd>(simd: S, out: &mut [Vector], from: Reading, kind: Interpolation) {
    match kind {
        Interpolation::None => read::<S, 1>(simd, out, from),
        Interpolation::Linear => read::<S, 2>(simd, out, from),
        Interpolation::Cubic => read::<S, 4>(simd, out, from),
    }
}

/// The curve goes through `TAPS` points.
#[inline(always)]
fn read<S: Simd, const TAPS: usize>(simd: S, out: &mut [Vector], from: Reading) {
    let Reading {
        wave,
        points,
        mut position,
        step,
    } = from;
    // Point 0 lies before the first frame, where only a cubic curve needs it.
    let points = &points[usize::from(TAPS < 4)..];
    if step >= 2 * FRAME {
        for out in out {
            let (mut pairs, mut fractions) = ([[0; LANES]; 2], [0; LANES]);
            for lane in 0..LANES {
                position = wave.wrap(position);
                let [a, b, c, d] = window(points, position).map(|point| point as u16 as u32);
                (pairs[0][lane], pairs[1][lane]) = (a | b << 16, c | d << 16);
                fractions[lane] = position as u32 >> 8;
                position += step;
            }
            let [first, second] = pairs;
            let pairs = [
                u32x8::load_array(simd, first),
                u32x8::load_array(simd, second),
            ];
            curve::<S, TAPS>(pairs, u32x8::load_array(simd, fractions)).store_array(out);
        }
        return;
    }
    // At these pitches four frames lie within eight points. So each half of a vector loads eight,
    // and a shuffle deals the pairs of neighbours out, which is far faster than a load for each.
    let fraction = |frames: u64| position.wrapping_add(frames * step) as u32;
    let (low, high) = (fraction(0), fraction(4));
    let mut starts = u32x8::load_array(simd, [low, low, low, low, high, high, high, high]);
    let offsets = u32x8::load_array(simd, [0, 1, 2, 3, 0, 1, 2, 3]) * (step >> 8) as u32;
    let top_bytes: [u8; 32] = std::array::from_fn(|byte| byte as u8 & 15 | 3);
    let pair_bytes: [u8; 32] = std::array::from_fn(|byte| byte as u8 & 3);
    for out in out {
        position = wave.wrap(position);
        // In 8.24, from the first point that their half has loaded.
        let places = (starts >> 8) + offsets;
        let indices: u8x32<S> = places.swizzle_dyn_within_blocks(top_bytes).bitcast();
        let bytes = indices + indices + u8x32::load_array(simd, pair_bytes);
        let later = position + 4 * step;
        let first = deal(simd, points, [position, later], bytes);
        let second = match TAPS {
            4 => deal(
                simd,
                points,
                [position + 2 * FRAME, later + 2 * FRAME],
                bytes,
            ),
            _ => first,
        };
        curve::<S, TAPS>([first, second], places & 0xff_ffff).store_array(out);
        position += LANES as u64 * step;
        starts += (LANES as u64 * step) as u32;
    }
}

#[inline(always)]
fn window<const N: usize>(points: &[i16], position: u64) -> &[i16; N] {
    let first = (position / FRAME) as usize;
    &points[first..first + N].as_chunks().0[0]
}

#[inline(always)]
fn deal<S: Simd>(simd: S, points: &[i16], [low, high]: [u64; 2], bytes: u8x32<S>) -> u32x8<S> {
    let low = i16x8::load_array_ref(simd, window(points, low));
    let both: i16x16<S> = low.combine(i16x8::load_array_ref(simd, window(points, high)));
    both.swizzle_dyn_within_blocks(bytes).bitcast()
}

/// The two points in each number, at [`FULL_SCALE`].
#[inline(always)]
fn unpack<S: Simd>(pairs: u32x8<S>) -> [f32x8<S>; 2] {
    [as_float(pairs << 16), as_float(pairs & 0xffff_0000)]
}

#[inline(always)]
fn as_float<S: Simd>(numbers: u32x8<S>) -> f32x8<S> {
    let signed: i32x8<S> = numbers.cast_signed();
    signed.to_float()
}

/// `fractions` have 24 bits.
#[inline(always)]
fn curve<S: Simd, const TAPS: usize>(pairs: [u32x8<S>; 2], fractions: u32x8<S>) -> f32x8<S> {
    let x = as_float(fractions) * (1.0 / (1 << 24) as f32);
    let ([a, b], [c, d]) = (unpack(pairs[0]), unpack(pairs[1]));
    match TAPS {
        1 => a,
        2 => (b - a).mul_add(x, a),
        _ => crate::synth::catmull_rom([a, b, c, d], x),
    }
}

/// Adds `signal` to `out`. Its gain reaches `gain` after `ramp` frames, changing by `slope` in each.
#[inline(always)]
pub fn accumulate<S: Simd>(
    simd: S,
    out: &mut [Vector],
    signal: &[Vector],
    gain: f32,
    (ramp, slope): (u32, f32),
) {
    let ramped = (ramp as usize).div_ceil(LANES).min(signal.len());
    let mut vectors = out.iter_mut().zip(signal);
    let counts = f32x8::load_array(simd, [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0]);
    let mut left = f32x8::splat(simd, ramp as f32) - counts;
    for (out, signal) in vectors.by_ref().take(ramped) {
        let gains = left.max(0.0).mul_add(-slope, gain);
        gains.mul_add(*signal, *out).store_array(out);
        left -= LANES as f32;
    }
    for (out, signal) in vectors {
        let signal = f32x8::load_array_ref(simd, signal);
        signal.mul_add(gain, *out).store_array(out);
    }
}

/// Interleaves the sides, keeping their middle and multiplying their difference by `width`.
#[inline(always)]
pub fn interleave<S: Simd>(simd: S, out: &mut [Vector], [left, right]: [&[Vector]; 2], width: f32) {
    let pairs = out.as_chunks_mut().0.iter_mut();
    for ([early, late], (left, right)) in pairs.zip(left.iter().zip(right)) {
        let (left, right) = (
            f32x8::load_array_ref(simd, left),
            f32x8::load_array_ref(simd, right),
        );
        let shift = (left - right) * ((width - 1.0) / 2.0);
        let (first, second) = (left + shift).interleave(right - shift);
        first.store_array(early);
        second.store_array(late);
    }
}
