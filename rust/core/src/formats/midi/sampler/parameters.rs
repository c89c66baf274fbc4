//! From a layer's generators and modulators to the numbers that a voice works with.

use std::f32::consts::{FRAC_PI_2, LOG2_10};

use crate::dsp::vectors::FULL_SCALE;
use crate::formats::midi::SoundFont;
use crate::formats::midi::channel::{Channel, controller};
use crate::formats::midi::soundfont::{Inputs, Layer, generator};

/// With it, a loud song peaks a little below full scale.
const MASTER_GAIN: f32 = 0.4 / FULL_SCALE;
/// Fonts are voiced for the cards that took only this share of the attenuation in a zone.
const ATTENUATION_SHARE: f32 = 0.4;
/// Factors of two in a tenth of a decibel.
const OCTAVES_PER_CENTIBEL: f32 = LOG2_10 / 200.0;

/// Each generator, with all that is added to it.
pub type Values = [f32; generator::COUNT];

pub fn values(font: &SoundFont, layer: Layer, inputs: &Inputs) -> Values {
    let (zones @ [preset, instrument], _) = font.parts_of(layer);
    let mut values = [0.0; generator::COUNT];
    for ((value, &offset), &own) in values
        .iter_mut()
        .zip(&preset.generators)
        .zip(&instrument.generators)
    {
        *value = f32::from(own) + f32::from(offset);
    }
    values[generator::ATTENUATION] *= ATTENUATION_SHARE;
    for modulator in zones.into_iter().flat_map(|zone| zone.modulators.iter()) {
        values[usize::from(modulator.target)] += modulator.value(inputs);
    }
    values
}

/// What controllers can change while a note sounds.
#[derive(Clone, Copy, Debug, Default)]
pub struct Parameters {
    /// For the left, the right, the reverb and the chorus.
    pub gains: [f32; 4],
    /// The gain that the font and the controllers give, where 1 is the sample as recorded.
    pub loudness: f32,
    /// The most that the channel's volume and expression could make of it.
    pub fullest_loudness: f32,
    /// In cents, as are all that follow but the last two.
    pub tuning: f32,
    pub cutoff: f32,
    pub vibrato_to_pitch: f32,
    pub lfo_to_pitch: f32,
    pub lfo_to_cutoff: f32,
    pub envelope_to_pitch: f32,
    pub envelope_to_cutoff: f32,
    /// In factors of two.
    pub lfo_to_volume: f32,
    /// The filter's quality factor; `None` without resonance.
    pub quality: Option<f32>,
    pub uses: Uses,
}

/// Which sources of modulation move anything.
#[derive(Clone, Copy, Debug, Default)]
pub struct Uses {
    pub vibrato: bool,
    pub lfo: bool,
    pub envelope: bool,
    /// Whether the vibrato or the LFO moves the pitch or the cutoff.
    pub lfo_for_tone: bool,
}

impl Parameters {
    pub fn new(values: &Values, channel: &Channel) -> Self {
        let within = |generator: usize, most: f32| values[generator].clamp(-most, most);
        let share = |generator: usize| (values[generator] / 1000.0).clamp(0.0, 1.0);
        let amplitude = |centibels: f32| (centibels * OCTAVES_PER_CENTIBEL).exp2();

        // Resonance raises the peak by half of its decibels, and lowers the rest by the other half.
        let resonance = values[generator::RESONANCE].clamp(0.0, 960.0);
        let attenuation = values[generator::ATTENUATION].clamp(0.0, 1440.0);
        let loudness = amplitude(-attenuation) * channel.master_gain();
        let volume = channel.share(controller::VOLUME) * channel.share(controller::EXPRESSION);
        let fader = volume * volume * channel.master_gain();
        let gain = MASTER_GAIN * loudness * amplitude(-resonance / 2.0);

        let (right, left) = ((within(generator::PAN, 500.0) / 1000.0 + 0.5) * FRAC_PI_2).sin_cos();
        let balance = (f32::from(channel.get(controller::BALANCE)) - 64.0) / 63.0;
        let side = |pan: f32, balance: f32| pan.max(0.0) * (1.0 + balance).clamp(0.0, 1.0).powi(2);
        let wider_vibrato = f32::from(channel.vibrato_range - Channel::INITIAL.vibrato_range);
        let shares = [
            side(left, -balance),
            side(right, balance),
            share(generator::REVERB),
            share(generator::CHORUS),
        ];
        let parameters = Self {
            gains: shares.map(|share| share * gain),
            loudness,
            fullest_loudness: if fader > 0.01 {
                (loudness / fader).min(1.0)
            } else {
                1.0
            },
            tuning: 100.0 * within(generator::COARSE_TUNING, 240.0)
                + values[generator::FINE_TUNING],
            cutoff: values[generator::CUTOFF],
            vibrato_to_pitch: within(generator::VIBRATO_TO_PITCH, 12_000.0)
                + wider_vibrato * channel.share(controller::MODULATION),
            lfo_to_pitch: within(generator::MOD_LFO_TO_PITCH, 12_000.0),
            lfo_to_cutoff: within(generator::MOD_LFO_TO_CUTOFF, 12_000.0),
            envelope_to_pitch: within(generator::MOD_ENVELOPE_TO_PITCH, 12_000.0),
            envelope_to_cutoff: within(generator::MOD_ENVELOPE_TO_CUTOFF, 12_000.0),
            lfo_to_volume: within(generator::MOD_LFO_TO_VOLUME, 960.0) * OCTAVES_PER_CENTIBEL,
            quality: (resonance > 0.0).then(|| amplitude(resonance - 30.1)),
            uses: Uses::default(),
        };
        Self {
            uses: parameters.uses(),
            ..parameters
        }
    }

    fn uses(&self) -> Uses {
        let vibrato = self.vibrato_to_pitch != 0.0;
        let lfo_for_tone = self.lfo_to_pitch != 0.0 || self.lfo_to_cutoff != 0.0;
        Uses {
            vibrato,
            lfo: lfo_for_tone || self.lfo_to_volume != 0.0,
            envelope: self.envelope_to_pitch != 0.0 || self.envelope_to_cutoff != 0.0,
            lfo_for_tone: vibrato || lfo_for_tone,
        }
    }
}
