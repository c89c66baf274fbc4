//! The mixer's inner loops, written once for all vector units.
//!
//! Each works on whole vectors, so it may touch up to `LANES - 1` frames past those asked for.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i16x16, u16x16, u32x8};

use super::Interpolation;
use crate::dsp::vectors::{
    LANES, Vector, curve_through, lane_numbers, pairs_at, rearranged, unpack,
};
use crate::formats::tracker::sample::{FRAME, Wave};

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

/// The curve goes through `TAPS` points. In a function of its own, its loop keeps to registers.
#[inline(never)]
fn read<S: Simd, const TAPS: usize>(simd: S, out: &mut [Vector], mut from: Reading) {
    // Point 0 lies before the first frame, where only a cubic curve needs it.
    from.points = &from.points[usize::from(TAPS < 4)..];
    simd.vectorize(
        #[inline(always)]
        || match from.step {
            step if step < 6 * FRAME / 7 => read_near::<S, TAPS, 8>(simd, out, from),
            step if step < 2 * FRAME => read_near::<S, TAPS, 4>(simd, out, from),
            _ => read_apart::<S, TAPS>(simd, out, from),
        },
    );
}

/// For pitches at which `SHARING` frames lie within eight points.
#[inline(always)]
fn read_near<S: Simd, const TAPS: usize, const SHARING: u32>(
    simd: S,
    out: &mut [Vector],
    from: Reading,
) {
    let Reading {
        wave,
        points,
        mut position,
        step,
    } = from;
    let (stride, later) = (LANES as u64 * step, u64::from(SHARING % 8) * step);
    let (low, high) = (position as u32, (position + later) as u32);
    let mut starts = u32x8::load_array(simd, [low, low, low, low, high, high, high, high]);
    let lanes = lane_numbers(simd) & (SHARING - 1);
    let offsets = lanes * (step >> 8) as u32;
    let limit = wave.limit();
    for out in out {
        if position >= limit {
            position = wave.wrap(position);
        }
        // In 8.24, from the first point that was loaded for their frame.
        let places = (starts >> 8) + offsets;
        let early = window::<10>(points, position);
        let late = window::<10>(points, position.wrapping_add(later));
        let pairs = [
            pairs_at([early, late], places),
            pairs_at([&early[2..], &late[2..]], places),
        ];
        curve::<S, TAPS>(pairs, places).store_array(out);
        position = position.wrapping_add(stride);
        starts += stride as u32;
    }
}

#[inline(always)]
fn read_apart<S: Simd, const TAPS: usize>(simd: S, out: &mut [Vector], from: Reading) {
    let Reading {
        wave,
        points,
        mut position,
        step,
    } = from;
    for out in out {
        let (mut first, mut second, mut places) = ([0; LANES], [0; LANES], [0; LANES]);
        for lane in 0..LANES {
            position = wave.wrap(position);
            let [a, b, c, d] = window(points, position).map(|point| u32::from(point as u16));
            (first[lane], second[lane]) = (a | b << 16, c | d << 16);
            places[lane] = position as u32 >> 8;
            position = position.wrapping_add(step);
        }
        let pairs = [
            u32x8::load_array(simd, first),
            u32x8::load_array(simd, second),
        ];
        curve::<S, TAPS>(pairs, u32x8::load_array(simd, places)).store_array(out);
    }
}

#[inline(always)]
fn window<const N: usize>(points: &[i16], position: u64) -> &[i16; N] {
    let first = (position / FRAME) as usize;
    let window = points.get(first..first + N).and_then(<[i16]>::first_chunk);
    window.expect("a wave has a margin past its limit")
}

/// The low 24 bits of `places` say how far each frame lies from one point to the next.
#[inline(always)]
fn curve<S: Simd, const TAPS: usize>(pairs: [u32x8<S>; 2], places: u32x8<S>) -> f32x8<S> {
    if TAPS == 2 {
        // One instruction weighs and adds each pair. The weights have 15 bits.
        let fractions: u16x16<S> = rearranged(places, 0x0201_0201).bitcast();
        let weights: i16x16<S> = ((fractions >> 1).bitcast::<u32x8<S>>() ^ 0x7fff).bitcast();
        let sums = weights.pairwise_dot_product(pairs[0].bitcast::<i16x16<S>>());
        return (sums + sums).to_float();
    }
    match TAPS {
        1 => unpack(pairs[0])[0],
        _ => curve_through(pairs, places),
    }
}

/// The gains of both sides. They reach `ends` after `frames`, changing by `slopes` in each.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ramp {
    pub ends: [f32; 2],
    pub slopes: [f32; 2],
    pub frames: u32,
}

/// Adds `signal` to both sides, with each gain of `ramp` multiplied by one of `scales`.
#[inline(always)]
pub fn accumulate<S: Simd>(
    simd: S,
    [left, right]: [&mut [Vector]; 2],
    signal: &[Vector],
    ramp: Ramp,
    scales: [f32; 2],
) {
    let ends = [ramp.ends[0] * scales[0], ramp.ends[1] * scales[1]];
    let slopes = [ramp.slopes[0] * scales[0], ramp.slopes[1] * scales[1]];
    let (left, right) = (&mut left[..signal.len()], &mut right[..signal.len()]);
    let ramped = (ramp.frames as usize).div_ceil(LANES).min(signal.len());
    let counts = f32x8::load_array(simd, [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0]);
    let mut ahead = f32x8::splat(simd, ramp.frames as f32) - counts;
    for index in 0..ramped {
        for (side, out) in [&mut left[index], &mut right[index]]
            .into_iter()
            .enumerate()
        {
            let gains = ahead.max(0.0).mul_add(-slopes[side], ends[side]);
            gains.mul_add(signal[index], *out).store_array(out);
        }
        ahead -= LANES as f32;
    }
    let sides = left[ramped..].iter_mut().zip(&mut right[ramped..]);
    for ((left, right), signal) in sides.zip(&signal[ramped..]) {
        let signal = f32x8::load_array_ref(simd, signal);
        signal.mul_add(ends[0], *left).store_array(left);
        signal.mul_add(ends[1], *right).store_array(right);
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
