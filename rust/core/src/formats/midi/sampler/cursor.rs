//! Reads a sample at any speed, on a cubic curve through its frames.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i16x8, i16x16, i32x8, u32x8};

use super::{LANES, Vector};
use crate::formats::midi::soundfont::PADDING;
use crate::synth::catmull_rom;

/// The frames that one vector of output may need.
const WINDOW: usize = PADDING;
/// One frame, in the 32.32 fixed point of positions and rates.
pub const ONE: u64 = 1 << 32;
/// The level that a frame at full scale is read as.
pub const FULL_SCALE: f32 = (1_u32 << 31) as f32;
/// Below this rate, four frames of output need no more than eight of the sample.
const FASTEST_SHUFFLE: u64 = ONE * 8 / 5;

/// A place in a font's frames.
#[derive(Clone, Debug)]
pub struct Cursor {
    /// That of the first of the four frames that the curve goes through.
    position: u64,
    /// The end of the loop if there is one, else that of the sample.
    end: usize,
    loop_length: usize,
    /// The frames on both sides of `end`, as they are heard. With it no read has to wrap.
    seam: [i16; 2 * WINDOW],
}

impl Cursor {
    /// `extent` and `repeat` lie within `frames`, past the padding, and `repeat` is not empty.
    pub fn new(frames: &[i16], extent: Range<usize>, repeat: Option<Range<usize>>) -> Self {
        let mut cursor = Self {
            position: (extent.start as u64 - 1) * ONE,
            end: 0,
            loop_length: 0,
            seam: [0; 2 * WINDOW],
        };
        cursor.head_for(frames, repeat.unwrap_or(extent.end..extent.end));
        cursor
    }

    /// Loops `repeat` from now on. If that is empty, the sound ends there.
    pub fn head_for(&mut self, frames: &[i16], repeat: Range<usize>) {
        (self.end, self.loop_length) = (repeat.end, repeat.len());
        let (before, after) = self.seam.split_at_mut(WINDOW);
        before.copy_from_slice(&frames[repeat.end - WINDOW..repeat.end]);
        after.fill(0);
        for (after, frame) in after.iter_mut().zip(frames[repeat].iter().cycle()) {
            *after = *frame;
        }
    }

    pub fn has_ended(&self) -> bool {
        self.position >= self.end as u64 * ONE
    }

    #[inline(always)]
    pub fn advance(&mut self, distance: u64) {
        self.position = self.wrapped(self.position.saturating_add(distance));
    }

    /// Without a loop, a position stops at the end, where the seam is silent.
    #[inline(always)]
    fn wrapped(&self, position: u64) -> u64 {
        let (end, length) = (self.end as u64 * ONE, self.loop_length as u64 * ONE);
        match position.checked_sub(end) {
            None => position,
            Some(beyond) if beyond < length => position - length,
            Some(beyond) => end - length + beyond.checked_rem(length).unwrap_or(0),
        }
    }

    /// The frames from `position` on, which is first wrapped if need be.
    #[inline(always)]
    fn window<'a>(&'a self, frames: &'a [i16], position: &mut u64) -> &'a [i16; WINDOW] {
        let seam_start = self.end - WINDOW;
        let plain = |position: u64| {
            frames[..self.end]
                .get((position / ONE) as usize..)?
                .first_chunk()
        };
        if let Some(window) = plain(*position) {
            return window;
        }
        *position = self.wrapped(*position);
        let in_seam = || self.seam[(*position / ONE) as usize - seam_start..].first_chunk();
        plain(*position).or_else(in_seam).unwrap_or(&[0; WINDOW])
    }

    /// Fills `out` with the sound from here on, without moving. A sound that `is_faint` may get
    /// straight lines in place of the curve, which cost half as much.
    #[inline(always)]
    pub fn read<S: Simd>(
        &self,
        simd: S,
        frames: &[i16],
        rate: u64,
        is_faint: bool,
        out: &mut [Vector],
    ) {
        if rate >= FASTEST_SHUFFLE {
            self.read_by_lanes(simd, frames, rate, out);
        } else if is_faint {
            self.read_by_shuffles::<S, false>(simd, frames, rate, out);
        } else {
            self.read_by_shuffles::<S, true>(simd, frames, rate, out);
        }
    }

    /// Each half of a vector picks its frames out of one load, which is far cheaper than a gather.
    #[inline(always)]
    fn read_by_shuffles<S: Simd, const IS_CURVED: bool>(
        &self,
        simd: S,
        frames: &[i16],
        rate: u64,
        out: &mut [Vector],
    ) {
        let second_half = ((4 * rate / ONE) as usize).min(6);
        // Where each lane lies from the first frame that its half loads, in 8.24 fixed point.
        let lanes = u32x8::from_fn(simd, |lane| {
            ((lane as u64 * rate - (lane / 4 * second_half) as u64 * ONE) >> 8) as u32
        });
        let mut position = self.position;
        for out in out {
            let window = self.window(frames, &mut position);
            let places = lanes + (position as u32 >> 8);
            let bytes = (places >> 24) * 0x0202_0202 + 0x0302_0100;
            if IS_CURVED {
                let early = pick(simd, window, [0, second_half], bytes);
                let late = pick(simd, window, [2, second_half + 2], bytes);
                curve(early, late, places).store_array(out);
            } else {
                let [from, to] = unpack(pick(simd, window, [1, second_half + 1], bytes));
                (to - from).mul_add(fraction(places), from).store_array(out);
            }
            position += LANES as u64 * rate;
        }
    }

    #[inline(always)]
    fn read_by_lanes<S: Simd>(&self, simd: S, frames: &[i16], rate: u64, out: &mut [Vector]) {
        let lanes = u32x8::from_fn(simd, |lane| ((lane as u64 * rate) >> 8) as u32);
        let mut position = self.position;
        for out in out {
            let (mut fours, places) = ([[0; 4]; LANES], lanes + (position as u32 >> 8));
            // The same rounding as in `places` keeps each lane's frames and its fraction together.
            position &= !0xff;
            for four in &mut fours {
                four.copy_from_slice(&self.window(frames, &mut position)[..4]);
                position += rate;
            }
            let (low, high) = fours.as_flattened().split_at(2 * LANES);
            let low: i32x8<S> = i16x16::from_slice(simd, low).bitcast();
            let high: i32x8<S> = i16x16::from_slice(simd, high).bitcast();
            let (early, late) = low.deinterleave(high);
            curve(early, late, places).store_array(out);
        }
    }
}

/// For each lane, the two frames at its `bytes`, counted from the start that its half has.
#[inline(always)]
fn pick<S: Simd>(
    simd: S,
    window: &[i16; WINDOW],
    [low, high]: [usize; 2],
    bytes: u32x8<S>,
) -> i32x8<S> {
    let low = i16x8::from_slice(simd, &window[low..low + 8]);
    let high = i16x8::from_slice(simd, &window[high..high + 8]);
    low.combine(high)
        .swizzle_dyn_within_blocks(bytes.to_bytes())
        .bitcast()
}

/// The curve through two pairs of frames.
#[inline(always)]
fn curve<S: Simd>(early: i32x8<S>, late: i32x8<S>, places: u32x8<S>) -> f32x8<S> {
    let ([a, b], [c, d]) = (unpack(early), unpack(late));
    catmull_rom([a, b, c, d], fraction(places))
}

/// The two frames in each lane. They stay in the high half, which saves a shift.
#[inline(always)]
fn unpack<S: Simd>(pairs: i32x8<S>) -> [f32x8<S>; 2] {
    [(pairs << 16).to_float(), (pairs & !0xffff).to_float()]
}

#[inline(always)]
fn fraction<S: Simd>(places: u32x8<S>) -> f32x8<S> {
    (places & 0xff_ffff).cast_signed().to_float::<f32x8<S>>() * (1.0 / 16_777_216.0)
}
