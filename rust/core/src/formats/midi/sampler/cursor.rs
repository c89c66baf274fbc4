//! Reads a sample at any speed, on a cubic curve through its frames.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{i16x16, u32x8};

use crate::dsp::vectors::{
    LANES, Vector, curve_through, fractions, lane_numbers, pairs_at, unpack,
};
use crate::formats::midi::soundfont::PADDING;

/// The frames that one vector of output may need.
const WINDOW: usize = PADDING;
/// One frame, in the 32.32 fixed point of positions and rates.
pub const ONE: u64 = 1 << 32;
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

    /// The frames from `position` on, which is first wrapped if need be. `frames` stop at the end.
    #[inline(always)]
    fn window<'a>(&'a self, frames: &'a [i16], position: &mut u64) -> &'a [i16; WINDOW] {
        if let Some(window) = window_at(frames, (*position / ONE) as usize) {
            return window;
        }
        cold();
        *position = self.wrapped(*position);
        let first = (*position / ONE) as usize;
        window_at(frames, first)
            .or_else(|| window_at(&self.seam, first + WINDOW - self.end))
            .unwrap_or(&[0; WINDOW])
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
        let frames = &frames[..self.end];
        if rate >= FASTEST_SHUFFLE {
            self.read_by_lanes(simd, frames, rate, out);
        } else if is_faint {
            self.read_by_shuffles::<S, false>(simd, frames, rate, out);
        } else {
            self.read_by_shuffles::<S, true>(simd, frames, rate, out);
        }
    }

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
        let loaded =
            u32x8::load_array(simd, [0, 0, 0, 0, 1, 1, 1, 1]) * ((second_half as u32) << 24);
        let lanes = lane_numbers(simd) * (rate >> 8) as u32 - loaded;
        let mut position = self.position;
        // Wrapping leaves the fraction as it is.
        let mut fraction_of_first = u32x8::splat(simd, position as u32);
        for out in out {
            let window = self.window(frames, &mut position);
            let places = lanes + (fraction_of_first >> 8);
            fraction_of_first += (LANES as u64 * rate) as u32;
            let pairs = |skipped: usize| [&window[skipped..], &window[second_half + skipped..]];
            if IS_CURVED {
                let around = [pairs_at(pairs(0), places), pairs_at(pairs(2), places)];
                curve_through(around, places).store_array(out);
            } else {
                let [from, to] = unpack(pairs_at(pairs(1), places));
                (to - from)
                    .mul_add(fractions(places), from)
                    .store_array(out);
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
            let low: u32x8<S> = i16x16::from_slice(simd, low).bitcast();
            let high: u32x8<S> = i16x16::from_slice(simd, high).bitcast();
            let (early, late) = low.deinterleave(high);
            curve_through([early, late], places).store_array(out);
        }
    }
}

#[inline(always)]
fn window_at(frames: &[i16], first: usize) -> Option<&[i16; WINDOW]> {
    frames.get(first..first + WINDOW)?.first_chunk()
}

/// Tells the compiler that the way here is rarely taken.
#[cold]
fn cold() {}
