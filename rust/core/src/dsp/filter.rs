//! A resonant two-pole filter.

use std::f32::consts::PI;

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
    band: Frame,
    low: Frame,
}

impl Filter {
    /// The frames for which a moving response stays fixed.
    const STRIDE: usize = 16;
    /// A state that has decayed to this is cut, long before it could become denormal.
    const DECAYED: f32 = 1e-10;

    /// Filters `frames` in place, while the response glides from `from` to `to`.
    pub fn process(&mut self, frames: &mut [Frame], from: FilterResponse, to: FilterResponse) {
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
            self.run(frames, tangent, damping, shares);
        }
    }

    /// The largest level that is stored in it.
    pub fn peak(&self) -> f32 {
        let states = self.band.into_iter().chain(self.low);
        states.map(f32::abs).fold(0.0, f32::max)
    }

    /// `shares` are those of the input, the band and the low part in the output.
    #[inline(always)]
    fn run(&mut self, frames: &mut [Frame], tangent: f32, damping: f32, shares: [f32; 3]) {
        let keep = 1.0 / (1.0 + tangent * (tangent + damping));
        let (once, twice) = (tangent * keep, tangent * tangent * keep);
        let Self { mut band, mut low } = *self;
        for frame in frames {
            for side in 0..2 {
                let excess = frame[side] - low[side];
                let band_now = keep * band[side] + once * excess;
                let low_now = (low[side] + once * band[side]) + twice * excess;
                band[side] = 2.0 * band_now - band[side];
                low[side] = 2.0 * low_now - low[side];
                frame[side] = shares[0] * frame[side] + shares[1] * band_now + shares[2] * low_now;
            }
        }
        let cut = |state: f32| {
            if state.abs() < Self::DECAYED {
                0.0
            } else {
                state
            }
        };
        (self.band, self.low) = (band.map(cut), low.map(cut));
    }
}
