//! A resonant two-pole filter.

use std::f32::consts::PI;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x4};

use crate::playback::Frame;

/// What a filter lets through.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FilterMode {
    /// Everything.
    #[default]
    Off,
    /// What lies below the cutoff.
    LowPass,
    /// What lies around the cutoff. The cutoff itself keeps its level.
    BandPass,
    /// What lies above the cutoff.
    HighPass,
}

impl FilterMode {
    /// Every mode, in the order of their numbers in scripts and byte code.
    pub const ALL: [Self; 4] = [Self::Off, Self::LowPass, Self::BandPass, Self::HighPass];
}

/// How a filter is set.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FilterResponse {
    mode: FilterMode,
    /// The gain of the integrators.
    tangent: f32,
    damping: f32,
}

impl FilterResponse {
    /// The cutoff is in cycles per frame, and is kept below a half. A resonance of 0 gives no peak,
    /// and one of 1 a peak of 27 dB.
    pub fn new(mode: FilterMode, cutoff: f32, resonance: f32) -> Self {
        Self {
            mode,
            tangent: (PI * cutoff.clamp(1e-5, 0.49)).tan(),
            damping: (0.5 - 5.0 * resonance.clamp(0.0, 1.0)).exp2(),
        }
    }
}

/// A stereo state-variable filter. Its integrators follow the trapezoidal rule, so it stays stable
/// however fast its response changes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Filter {
    /// The left and the right band integrator, then the two low ones.
    state: [f32; 4],
}

impl Filter {
    /// The frames for which a moving response stays fixed.
    const STRIDE: usize = 16;
    /// A state that has decayed to this is cut, long before it could become denormal.
    const DECAYED: f32 = 1e-10;

    /// Filters `frames` in place, while the response glides from `from` to `to`.
    pub fn process(
        &mut self,
        level: Level,
        frames: &mut [Frame],
        from: FilterResponse,
        to: FilterResponse,
    ) {
        dispatch!(level, simd => self.glide(simd, frames, from, to));
    }

    #[inline(always)]
    fn glide<S: Simd>(
        &mut self,
        simd: S,
        frames: &mut [Frame],
        from: FilterResponse,
        to: FilterResponse,
    ) {
        let strides = frames.len().div_ceil(Self::STRIDE) as f32;
        for (frames, done) in frames.chunks_mut(Self::STRIDE).zip(1_u16..) {
            let left = 1.0 - f32::from(done) / strides;
            let tangent = to.tangent + (from.tangent - to.tangent) * left;
            let damping = to.damping + (from.damping - to.damping) * left;
            let shares = match to.mode {
                FilterMode::Off => [1.0, 0.0, 0.0],
                FilterMode::LowPass => [0.0, 0.0, 1.0],
                FilterMode::BandPass => [0.0, damping, 0.0],
                FilterMode::HighPass => [1.0, -damping, -1.0],
            };
            self.run(simd, frames, tangent, damping, shares);
        }
    }

    /// The largest level that is stored in it.
    pub fn peak(&self) -> f32 {
        self.state.into_iter().map(f32::abs).fold(0.0, f32::max)
    }

    /// `shares` are those of the input, the band and the low part in the output.
    #[inline(always)]
    fn run<S: Simd>(
        &mut self,
        simd: S,
        frames: &mut [Frame],
        tangent: f32,
        damping: f32,
        shares: [f32; 3],
    ) {
        let keep = 1.0 / (1.0 + tangent * (tangent + damping));
        let (once, twice) = (2.0 * tangent * keep, 2.0 * tangent * tangent * keep);
        let fade = once * (tangent + damping);
        // What each integrator gains from itself, from the other and from the input. Working with
        // gains, not with new values, keeps a low cutoff exact.
        let own = f32x4::load_array(simd, [-fade, -fade, -twice, -twice]);
        let other = f32x4::load_array(simd, [-once, -once, once, once]);
        let fed = f32x4::load_array(simd, [once, once, twice, twice]);
        let [of_input, of_band, of_low] = shares.map(|share| share / 2.0);
        let heard = f32x4::load_array(simd, [of_band, of_band, of_low, of_low]);
        let mut state = f32x4::load_array(simd, self.state);
        for frame in frames {
            let input = f32x4::load_array(simd, [frame[0], frame[1], frame[0], frame[1]]);
            let next = state.mul_add(own, input * fed)
                + state.rotate_elements_left::<2>().mul_add(other, state);
            let parts = (state + next).mul_add(heard, input * of_input);
            let output = parts + parts.rotate_elements_left::<2>();
            (*frame, state) = ([output[0], output[1]], next);
        }
        let cut = |state: f32| {
            if state.abs() < Self::DECAYED {
                0.0
            } else {
                state
            }
        };
        self.state = state.to_array().map(cut);
    }
}
