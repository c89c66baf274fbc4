//! Runs a patch's [`FmLfo`].

use crate::synth::FmLfo;
use crate::synth::signal::ONE;

/// The vibrato's range in octaves, by sensitivity.
const VIBRATO_RANGES: [f32; 8] = {
    const SEMITONE: f32 = 1.0 / 12.0;
    [
        0.0,
        SEMITONE / 16.0,
        SEMITONE / 8.0,
        SEMITONE / 4.0,
        SEMITONE / 2.0,
        SEMITONE,
        SEMITONE * 4.0,
        SEMITONE * 8.0,
    ]
};
/// The tremolo's range as an attenuation, by sensitivity.
const TREMOLO_RANGES: [f32; 4] = [0.0, 255.0, 510.0, 1020.0];

#[derive(Clone, Copy, Debug, Default)]
pub struct Modulation {
    /// Cycles since the note began, 32.32.
    phase: u64,
    /// In 2^-32 cycles per sample of the chip.
    rate: f32,
    vibrato: f32,
    tremolo: f32,
    waveform: u8,
}

impl Modulation {
    /// Takes up settings that are in range.
    pub fn configure(&mut self, lfo: &FmLfo) {
        self.rate = ((16 + u32::from(lfo.rate % 16)) << (lfo.rate / 16 + 2)) as f32;
        self.waveform = lfo.waveform;
        self.vibrato = VIBRATO_RANGES[usize::from(lfo.vibrato_sensitivity)]
            * (f32::from(lfo.vibrato_depth) / 128.0);
        self.tremolo = TREMOLO_RANGES[usize::from(lfo.tremolo_sensitivity)]
            * (f32::from(lfo.tremolo_depth) / 128.0);
    }

    pub fn restart(&mut self) {
        self.phase = 0;
    }

    pub fn is_on(&self) -> bool {
        self.vibrato + self.tremolo > 0.0
    }

    #[inline(always)]
    pub fn advance(&mut self, samples: f32) {
        self.phase = self.phase.wrapping_add((self.rate * samples) as i64 as u64);
    }

    /// The ratio of frequencies, and the attenuation of operators with tremolo.
    #[inline(always)]
    pub fn values(&self) -> (f32, f32) {
        let share = |phase: u32| phase as f32 / ONE as f32;
        let signed = |phase: u32| phase as i32 as f32 * (2.0 / ONE as f32);
        // A cycle has 256 steps.
        let phase = self.phase as u32 & 0xff00_0000;
        let (pitch, dip) = match self.waveform {
            0 => (signed(phase), share(!phase)),
            1 if signed(phase) >= 0.0 => (1.0, 1.0),
            1 => (-1.0, 0.0),
            FmLfo::TRIANGLE => (
                1.0 - 2.0 * signed(phase.wrapping_sub(1 << 30)).abs(),
                1.0 - signed(phase).abs(),
            ),
            _ => {
                // A hash gives each step of the noise without any state.
                let mixed = (self.phase >> 24).wrapping_mul(0x9e37_79b9_7f4a_7c15);
                let random =
                    ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as u32;
                (signed(random), share(random))
            }
        };
        let x = pitch * self.vibrato * std::f32::consts::LN_2;
        let ratio = 1.0 + x * (1.0 + x * (0.5 + x * (1.0 / 6.0 + x * (1.0 / 24.0))));
        (ratio, dip * self.tremolo)
    }
}
