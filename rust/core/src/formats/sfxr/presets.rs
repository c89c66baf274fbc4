//! New sounds by chance: of a kind, near an old one, or of no kind at all.

use fastrand::Rng;

use super::Parameter::{self, *};
use super::{SfxrData, Wave};

/// A kind of sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Preset {
    Coin,
    Laser,
    Explosion,
    PowerUp,
    Hit,
    Jump,
    Blip,
    /// Any sound that can be heard.
    Random,
}

/// A parameter, and the ends between which its value is drawn.
type Draw = (Parameter, f64, f64);

/// The waves to pick from, what is always drawn, and groups that are each drawn half of the time.
struct Recipe(&'static [Wave], &'static [Draw], &'static [&'static [Draw]]);

const TONES: &[Wave] = &[Wave::Square, Wave::Square, Wave::Sawtooth];
const VIBRATO: &[Draw] = &[(VibratoDepth, 0.05, 0.4), (VibratoSpeed, 0.2, 0.65)];
const PHASER: &[Draw] = &[(PhaserOffset, -0.35, 0.45), (PhaserSweep, -0.25, 0.1)];

/// The semitones by which a variation of 1 moves the pitch at most.
const VARIED_SEMITONES: f64 = 2.0;
/// By how much it moves the other sliders that it touches.
const VARIED_SHARE: f64 = 0.15;

impl Preset {
    #[rustfmt::skip]
    fn recipe(self) -> Recipe {
        match self {
            Self::Coin => Recipe(TONES, &[
                (Frequency, 0.45, 0.72), (Sustain, 0.18, 0.26), (Decay, 0.22, 0.42), (Punch, 0.2, 0.5),
                (Jump, 0.47, 0.68), (JumpSpeed, 0.6, 0.7),
            ], &[&[(Duty, 0.3, 0.75)]]),
            Self::Laser => Recipe(&[Wave::Square, Wave::Sawtooth, Wave::Sine], &[
                (Frequency, 0.6, 0.95), (FrequencyLimit, 0.1, 0.22), (Slide, -0.36, -0.24),
                (Sustain, 0.15, 0.28), (Decay, 0.15, 0.35), (Duty, 0.1, 0.8),
            ], &[&[(DutySweep, -0.4, 0.4)], &[(HighPass, 0.05, 0.25)], PHASER]),
            Self::Explosion => Recipe(&[Wave::Noise], &[
                (Frequency, 0.07, 0.26), (Slide, -0.2, -0.05), (Sustain, 0.2, 0.36), (Decay, 0.38, 0.62),
                (Punch, 0.2, 0.45),
            ], &[PHASER, VIBRATO, &[(LowPass, 0.45, 0.85), (LowPassSweep, -0.15, 0.0)]]),
            Self::PowerUp => Recipe(TONES, &[
                (Frequency, 0.25, 0.45), (Slide, 0.14, 0.26), (Sustain, 0.3, 0.45), (Decay, 0.25, 0.45),
                (Duty, 0.0, 0.7),
            ], &[&[(RepeatSpeed, 0.45, 0.65), (Slide, 0.25, 0.38)], VIBRATO]),
            Self::Hit => Recipe(&[Wave::Square, Wave::Sawtooth, Wave::Noise, Wave::Noise], &[
                (Frequency, 0.28, 0.6), (Slide, -0.58, -0.36), (Sustain, 0.06, 0.14), (Decay, 0.16, 0.28),
                (Punch, 0.1, 0.5), (Duty, 0.0, 0.8),
            ], &[&[(HighPass, 0.05, 0.2)]]),
            Self::Jump => Recipe(&[Wave::Square], &[
                (Frequency, 0.26, 0.46), (Slide, 0.18, 0.29), (Sustain, 0.16, 0.3), (Decay, 0.18, 0.32),
                (Duty, 0.0, 0.7),
            ], &[&[(LowPass, 0.5, 0.9)], &[(DutySweep, -0.3, 0.3)]]),
            Self::Blip => Recipe(&[Wave::Square, Wave::Sawtooth, Wave::Sine], &[
                (Frequency, 0.33, 0.65), (Sustain, 0.12, 0.2), (Decay, 0.06, 0.18), (Duty, 0.0, 0.75),
            ], &[&[(Punch, 0.1, 0.4)]]),
            Self::Random => Recipe(&[Wave::Square, Wave::Sawtooth, Wave::Sine, Wave::Noise], &[
                (Frequency, 0.15, 0.85), (Sustain, 0.12, 0.55), (Decay, 0.15, 0.65), (Duty, 0.0, 0.8),
            ], &[
                &[(Attack, 0.0, 0.3)], &[(Punch, 0.0, 0.3)], &[(Slide, -0.3, 0.25)],
                &[(SlideChange, -0.15, 0.15)], &[(Jump, -0.6, 0.8), (JumpSpeed, 0.3, 0.85)],
                &[(RepeatSpeed, 0.3, 0.85)], &[(DutySweep, -0.6, 0.2)], &[(HighPass, 0.0, 0.25)],
                &[(LowPass, 0.45, 0.95), (LowPassSweep, -0.1, 0.2), (Resonance, 0.0, 0.25)],
                VIBRATO, PHASER,
            ]),
        }
    }
}

fn between(random: &mut Rng, lowest: f64, highest: f64) -> f64 {
    lowest + (highest - lowest) * random.f64()
}

impl SfxrData {
    /// One sound of a kind, which `seed` picks.
    pub fn generate(preset: Preset, seed: u64) -> Self {
        let (Recipe(waves, always, optional), random) =
            (preset.recipe(), &mut Rng::with_seed(seed));
        let mut data = Self {
            wave: waves[random.u32(..waves.len() as u32) as usize],
            ..Self::default()
        };
        for (index, group) in [always].iter().chain(optional).enumerate() {
            if index == 0 || random.bool() {
                for &(parameter, lowest, highest) in *group {
                    data.values[parameter as usize] = between(random, lowest, highest);
                }
            }
        }
        data
    }

    /// A relative, in which about half of the sliders have moved by up to `amount`, from 0 to 1.
    pub fn mutated(mut self, amount: f64, seed: u64) -> Self {
        let random = &mut Rng::with_seed(seed);
        for parameter in Parameter::ALL {
            // A limit that is only just above 0 cuts a sound short, and nobody asked for another volume.
            let is_fixed =
                parameter == Volume || (parameter, self[parameter]) == (FrequencyLimit, 0.0);
            if !is_fixed && (parameter == Frequency || random.bool()) {
                self.nudge(parameter, between(random, -amount, amount));
            }
        }
        self
    }

    /// The same sound at a slightly different pitch and colour, with the same envelope.
    pub(super) fn varied(mut self, variation: f64, random: &mut Rng) -> Self {
        let mut draw = |most: f64| between(random, -most, most) * variation;
        // The frequency is the square of its slider. The limit moves along, to keep the length.
        let factor = (draw(VARIED_SEMITONES) / 24.0).exp2();
        self.values[Frequency as usize] *= factor;
        self.values[FrequencyLimit as usize] *= factor;
        for parameter in [Duty, VibratoSpeed, PhaserOffset, Resonance, HighPass] {
            self.nudge(parameter, self[parameter] * draw(VARIED_SHARE));
        }
        self
    }

    /// Moves a value, but not past an end of its slider, nor further past it.
    fn nudge(&mut self, parameter: Parameter, change: f64) {
        let (value, (lowest, highest)) = (self[parameter], parameter.slider().into_inner());
        self.values[parameter as usize] =
            (value + change).clamp(lowest.min(value), highest.max(value));
    }
}
