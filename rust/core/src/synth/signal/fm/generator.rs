//! One voice's notes: its envelopes, its LFO and the phases of its operators.

use std::array::from_fn;

use super::CHIP_RATE;
use super::envelopes::{FmEnvelopes, key_code};
use super::lfo::Modulation;
use super::mixer::{FmMixer, Outcome};
use crate::synth::signal::kernels::{BLOCK, Block, FmVoice};
use crate::synth::signal::{ONE, Stereo};
use crate::synth::sound::Follower;
use crate::synth::{Asset, FmPatch, Span};

/// What each fine detune adds for each key code, in 2^-20 cycles per sample of the chip.
#[rustfmt::skip]
const DETUNES: [[u8; 32]; 4] = [
    [0; 32],
    [0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 8, 8],
    [1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 9, 10, 11, 12, 13, 14, 16, 16, 16, 16],
    [2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 20, 22, 22, 22, 22],
];
/// The ratios of 0, 600, 781 and 950 cents.
const COARSE_DETUNES: [f32; 4] = [1.0, std::f32::consts::SQRT_2, 1.570_075, 1.731_073];

#[derive(Clone, Debug)]
pub struct FmGenerator {
    patch: Follower<FmPatch>,
    envelopes: FmEnvelopes,
    modulation: Modulation,
    /// In 2^-32 cycles.
    phases: [u32; 4],
    /// An operator's frequency is the note's times its ratio, plus its offset.
    ratios: [f32; 4],
    offsets: [f32; 4],
    /// 1 for each operator that the tremolo reaches.
    tremolos: [f32; 4],
    /// What the rates and the offsets were worked out for, unless that is due.
    key_code: Option<u8>,
    /// The last two outputs of the first operator.
    pub history: [f32; 2],
}

impl FmGenerator {
    pub fn new(patch: Asset<FmPatch>) -> Self {
        Self {
            patch: Follower::new(patch),
            envelopes: FmEnvelopes::SILENT,
            modulation: Modulation::default(),
            phases: [0; 4],
            ratios: [1.0; 4],
            offsets: [0.0; 4],
            tremolos: [0.0; 4],
            key_code: None,
            history: [0.0; 2],
        }
    }

    /// Plays on with another patch, as a chip does whose registers are written during a note.
    pub fn set_patch(&mut self, patch: Asset<FmPatch>) {
        (self.patch, self.key_code) = (Follower::new(patch), None);
    }

    pub fn key_on(&mut self) {
        self.envelopes.key_on();
        self.modulation.restart();
        (self.phases, self.key_code) = ([0; 4], None);
    }

    pub fn key_off(&mut self) {
        self.envelopes.key_off();
        self.key_code = None;
    }

    pub fn silence(&mut self) {
        (self.envelopes, self.history) = (FmEnvelopes::SILENT, [0.0; 2]);
    }

    pub fn is_held(&self) -> bool {
        self.envelopes.is_held()
    }

    /// Lets `seconds` pass. Returns false once the note has died away.
    pub fn skip(&mut self, note: f32, seconds: f64) -> bool {
        self.configure(note);
        let samples = (seconds * CHIP_RATE) as f32;
        self.envelopes.advance(samples);
        self.modulation.advance(samples);
        !self.has_ended()
    }

    /// Hands a span to the mixer, for a voice that holds `level` on the bus.
    #[inline(never)]
    pub fn play(
        &mut self,
        (note, hertz): (f32, f64),
        span: Span,
        gains: Stereo,
        level: Stereo,
        mixer: &mut FmMixer,
    ) -> Option<Outcome> {
        self.configure(note);
        let grid = mixer.grid(span);
        if grid.points == 0 {
            return None;
        }
        let frequency = (hertz / CHIP_RATE) as f32;
        let rates_at = |this: &Self, ratio: f32| -> [f32; 4] {
            from_fn(|index| {
                (frequency * ratio * this.ratios[index] + this.offsets[index])
                    * grid.samples_per_point
            })
        };
        let mut rates = rates_at(self, 1.0).map(fixed);
        let is_modulated = self.modulation.is_on();
        let mut points_left = grid.points;
        for block in &mut mixer.blocks()[..=grid.points.div_ceil(BLOCK)] {
            let mut attenuations = self.envelopes.attenuations();
            if is_modulated {
                let (ratio, dip) = self.modulation.values();
                rates = rates_at(self, ratio).map(fixed);
                attenuations = from_fn(|index| attenuations[index] + dip * self.tremolos[index]);
            }
            *block = Block {
                phases: self.phases.map(cycles),
                rates: rates.map(cycles),
                attenuations,
            };
            // The last block only tells where the ramps of the one before it end.
            let points = points_left.min(BLOCK) as u32;
            if points == 0 {
                break;
            }
            points_left -= points as usize;
            let samples = points as f32 * grid.samples_per_point;
            self.phases =
                from_fn(|index| self.phases[index].wrapping_add(rates[index].wrapping_mul(points)));
            self.modulation.advance(samples);
            let restarted = self.envelopes.advance(samples);
            if restarted != 0 {
                self.phases =
                    from_fn(|index| self.phases[index] * u32::from(!restarted >> index & 1));
            }
        }
        // The chip's 1 to 7 are a sixteenth of pi to four pi, times the mean of two outputs.
        let feedback = match self.patch.feedback.min(7) {
            0 => 0.0,
            feedback => f32::from(1_u8 << feedback) / 128.0,
        };
        let voice = FmVoice {
            wiring: self.patch.wiring(),
            feedback,
            history: self.history,
            // A waveform spans half of an operator's range.
            gains: gains * 0.5,
        };
        Some(mixer.add(voice, level))
    }

    pub fn has_ended(&self) -> bool {
        self.envelopes.have_ended(self.patch.wiring().carriers)
    }

    #[inline(always)]
    fn configure(&mut self, note: f32) {
        let key_code = key_code(note);
        if self.patch.refresh().is_some() || self.key_code != Some(key_code) {
            self.take_up_patch(key_code);
        }
    }

    #[inline(never)]
    fn take_up_patch(&mut self, key_code: u8) {
        let patch = self.patch.clamped();
        self.key_code = Some(key_code);
        self.envelopes.configure(&patch, key_code);
        self.modulation.configure(&patch.lfo);
        for (index, operator) in patch.operators.iter().enumerate() {
            let multiple = f32::from(operator.multiple).max(0.5);
            let detune = DETUNES[usize::from(operator.detune % 4)][usize::from(key_code)];
            let sign = if operator.detune < 4 { 1.0 } else { -1.0 };
            self.ratios[index] = multiple * COARSE_DETUNES[usize::from(operator.coarse_detune)];
            self.offsets[index] = multiple * sign * f32::from(detune) / (1 << 20) as f32;
            self.tremolos[index] = operator.tremolo.into();
        }
    }
}

/// The fraction of a number of cycles below 2^19, in units of 2^-32.
#[inline(always)]
fn fixed(cycles: f32) -> u32 {
    // Adding this leaves the rounded result in the lowest bits, sooner than a conversion would.
    const SHIFTER: f64 = (3 << 19) as f64;
    (f64::from(cycles) + SHIFTER).to_bits() as u32
}

/// From -0.5 to 0.5.
#[inline(always)]
fn cycles(fixed: u32) -> f32 {
    fixed as i32 as f32 / ONE as f32
}
