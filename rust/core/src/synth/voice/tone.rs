use crate::synth::MAX_NOTE;
use crate::synth::signal::{Stereo, Tone};

/// Every voice is doubled, so that a sine, which spans ±0.5, peaks at its master volume.
const OUTPUT_GAIN: f32 = 2.0;
/// A gain below this is silence. That keeps denormals out of the mix.
const SILENT: f32 = 1e-7;

/// A voice's [`Tone`] before its vibrato and its tremolo. On many ticks nothing else has moved.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct SteadyTone {
    pub note: f32,
    pub volume: f32,
    /// 0 if the tremolo is not to be heard, else 1.
    pub tremolo_share: f32,
    /// Those at a volume of 1.
    pub gains: Stereo,
    pub duty_cycle: u8,
}

impl SteadyTone {
    #[inline(always)]
    pub fn gains(master_volume: f32, panning: f32) -> Stereo {
        let [left, right] = [1.0 - panning, 1.0 + panning].map(|share| share.clamp(0.0, 1.0));
        Stereo::new(left, right) * (master_volume * OUTPUT_GAIN)
    }

    #[inline(always)]
    pub fn with(&self, vibrato: f32, tremolo: f32) -> Tone {
        let volume = self.volume * (1.0 - tremolo.abs() * self.tremolo_share);
        let gains = (self.gains * volume.clamp(0.0, 1.0)).to_array();
        let [left, right] = gains.map(|gain| if gain >= SILENT { gain } else { 0.0 });
        Tone {
            note: (self.note + vibrato).clamp(0.0, MAX_NOTE),
            gains: Stereo::new(left, right),
            duty_cycle: self.duty_cycle,
        }
    }
}
