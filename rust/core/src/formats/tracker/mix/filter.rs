//! The resonant low-pass filter of IT.

use std::f32::consts::TAU;

use crate::dsp::vectors::FULL_SCALE;
use crate::formats::tracker::play::FilterSetting;

#[derive(Clone, Copy, Debug, Default)]
pub struct Filter {
    /// What the factors were worked out for.
    tuning: Option<(FilterSetting, f32)>,
    /// On the input, the last output and the one before.
    factors: [f32; 3],
    /// The last two outputs of each side.
    history: [[f32; 2]; 2],
}

impl Filter {
    pub fn is_on(&self) -> bool {
        self.tuning.is_some()
    }

    /// `rate` is the frames that pass for a second of the song's own.
    #[inline]
    pub fn tune(&mut self, setting: Option<FilterSetting>, rate: f32, is_wide: bool) {
        let tuning = setting.map(|setting| (setting, rate));
        if std::mem::replace(&mut self.tuning, tuning) == tuning {
            return;
        }
        let Some(FilterSetting { cutoff, resonance }) = setting else {
            return *self = Self::default();
        };
        let octaves = 0.25 + f32::from(cutoff) / if is_wide { 40.0 } else { 48.0 };
        let frequency = (110.0 * octaves.exp2()).min(20_000.0).min(rate / 2.0);
        // Full resonance is 24 dB.
        let damping = 10_f32.powf(-f32::from(resonance) * 24.0 / 128.0 / 20.0);
        let ratio = rate / (TAU * frequency);
        let (d, e) = (damping * ratio + damping - 1.0, ratio * ratio);
        self.factors = [1.0, d + 2.0 * e, -e].map(|factor| factor / (1.0 + d + e));
        let [_, last, before] = self.factors;
        if before.abs() >= 1.0 || last.abs() >= 1.0 - before {
            // Near half the rate the formula is unstable, and there is little left to cut.
            self.factors = [1.0, 0.0, 0.0];
        }
    }

    #[inline(always)]
    pub fn apply(&mut self, side: usize, signal: &mut [f32]) {
        const LOUDEST: f32 = 4.0 * FULL_SCALE;
        let [input, last, before] = self.factors;
        let [mut one, mut two] = self.history[side];
        // Two frames are worked out from the same history, which halves the chain of waits.
        let (second_one, second_two) = (last * last + before, last * before);
        let (pairs, rest) = signal.as_chunks_mut();
        for [first, second] in pairs {
            // The offset is far below hearing, and keeps a decay from becoming denormal.
            let (a, b) = (*first * input + 1e-6, *second * input);
            (two, one) = (
                a + before * two + last * one,
                (b + last * a) + second_two * two + second_one * one,
            );
            (*first, *second) = (two, one);
        }
        for frame in rest {
            (two, one) = (one, *frame * input + before * two + last * one);
            *frame = one;
        }
        self.history[side] = [one, two].map(|level| level.clamp(-LOUDEST, LOUDEST));
    }
}
