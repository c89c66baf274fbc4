//! What the inner loops of all formats share.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i16x8, i32x8, u8x32, u32x8};

/// The numbers in one vector.
pub const LANES: usize = 8;
/// The level that [`unpack`] gives a 16-bit point at full scale.
pub const FULL_SCALE: f32 = (1_u32 << 31) as f32;

/// Eight frames of one channel.
pub type Vector = [f32; LANES];

/// The number of each lane.
#[inline(always)]
pub fn lane_numbers<S: Simd>(simd: S) -> u32x8<S> {
    u32x8::load_array(simd, [0, 1, 2, 3, 4, 5, 6, 7])
}

/// Takes the numbers as signed, which every vector unit converts in one instruction.
#[inline(always)]
pub fn as_float<S: Simd>(numbers: u32x8<S>) -> f32x8<S> {
    let signed: i32x8<S> = numbers.cast_signed();
    signed.to_float()
}

/// Makes each number of its own bytes. Each byte of `order` says which one goes there.
#[inline(always)]
pub fn rearranged<S: Simd>(numbers: u32x8<S>, order: u32) -> u32x8<S> {
    let firsts = (lane_numbers(numbers.simd) & 3) * 0x0404_0404;
    numbers.swizzle_dyn_within_blocks((firsts + order).to_bytes())
}

/// For each of `places`, in 8.24 fixed point and below 7, the point there and the next one. Each half
/// of the vector reads its own eight `points`. That is far faster than a load for each lane.
#[inline(always)]
pub fn pairs_at<S: Simd>(points: [&[i16]; 2], places: u32x8<S>) -> u32x8<S> {
    let simd = places.simd;
    let wholes = rearranged(places, 0x0303_0303).to_bytes();
    let bytes: u8x32<S> = wholes + wholes + u32x8::splat(simd, 0x0302_0100).to_bytes();
    i16x8::from_slice(simd, &points[0][..8])
        .combine(i16x8::from_slice(simd, &points[1][..8]))
        .swizzle_dyn_within_blocks(bytes)
        .bitcast()
}

/// The two 16-bit points in each number. They stay in the high half, which saves a shift.
#[inline(always)]
pub fn unpack<S: Simd>(pairs: u32x8<S>) -> [f32x8<S>; 2] {
    [as_float(pairs << 16), as_float(pairs & 0xffff_0000)]
}

/// What lies after the point in each of `places`, which are in 8.24 fixed point.
#[inline(always)]
pub fn fractions<S: Simd>(places: u32x8<S>) -> f32x8<S> {
    as_float(places & 0xff_ffff) * (1.0 / (1 << 24) as f32)
}

/// The Catmull-Rom curve, at `x` of the way from `b` to `c`.
#[inline(always)]
pub fn catmull_rom<S: Simd>([a, b, c, d]: [f32x8<S>; 4], x: f32x8<S>) -> f32x8<S> {
    // All factors but the last are doubled.
    let (slope, fall) = (c - a, b - c);
    let cubic = fall.mul_add(3.0, d - a);
    let bend = fall.mul_add(2.0, slope) + cubic;
    cubic.mul_sub(x, bend).mul_add(x, slope).mul_add(x * 0.5, b)
}

/// [`catmull_rom`] through two pairs of points, at the fractions of `places`.
#[inline(always)]
pub fn curve_through<S: Simd>([early, late]: [u32x8<S>; 2], places: u32x8<S>) -> f32x8<S> {
    let ([a, b], [c, d]) = (unpack(early), unpack(late));
    catmull_rom([a, b, c, d], fractions(places))
}
