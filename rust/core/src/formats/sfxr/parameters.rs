use std::ops::{Index, RangeInclusive};

/// The oscillator's shape, in the order of the files' numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Wave {
    Square,
    Sawtooth,
    Sine,
    Noise,
}

/// Which of the two programs a sound was made in. They play the same numbers a little differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavor {
    /// Its sawtooth follows the duty, and after a repeat its jump comes at once.
    Jsfxr,
    /// The original, at the level of the WAV files that it exports.
    Sfxr,
}

macro_rules! parameters {
    ($($variant:ident $name:literal from $lowest:literal, $default:literal;)+) => {
        /// One of a sound's numbers. All but the last are in the order of jsfxr's code.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(missing_docs)]
        pub enum Parameter {
            $($variant,)+
        }

        impl Parameter {
            /// Every one, in order.
            pub const ALL: [Self; COUNT] = [$(Self::$variant,)+];
            const DEFAULTS: [f64; COUNT] = [$($default,)+];

            /// What sfxr calls it.
            pub fn name(self) -> &'static str {
                [$($name,)+][self as usize]
            }

            /// The ends of its slider. A sound may go beyond them, up to [`SfxrData::LIMIT`].
            pub fn slider(self) -> RangeInclusive<f64> {
                [$($lowest,)+][self as usize]..=1.0
            }
        }
    };
}

const COUNT: usize = 23;

parameters! {
    Attack "env_attack" from 0.0, 0.0;
    Sustain "env_sustain" from 0.0, 0.3;
    Punch "env_punch" from 0.0, 0.0;
    Decay "env_decay" from 0.0, 0.4;
    Frequency "base_freq" from 0.0, 0.3;
    FrequencyLimit "freq_limit" from 0.0, 0.0;
    Slide "freq_ramp" from -1.0, 0.0;
    SlideChange "freq_dramp" from -1.0, 0.0;
    VibratoDepth "vib_strength" from 0.0, 0.0;
    VibratoSpeed "vib_speed" from 0.0, 0.0;
    Jump "arp_mod" from -1.0, 0.0;
    JumpSpeed "arp_speed" from 0.0, 0.0;
    Duty "duty" from 0.0, 0.0;
    DutySweep "duty_ramp" from -1.0, 0.0;
    RepeatSpeed "repeat_speed" from 0.0, 0.0;
    PhaserOffset "pha_offset" from -1.0, 0.0;
    PhaserSweep "pha_ramp" from -1.0, 0.0;
    LowPass "lpf_freq" from 0.0, 1.0;
    LowPassSweep "lpf_ramp" from -1.0, 0.0;
    Resonance "lpf_resonance" from 0.0, 0.0;
    HighPass "hpf_freq" from 0.0, 0.0;
    HighPassSweep "hpf_ramp" from -1.0, 0.0;
    Volume "sound_vol" from 0.0, 0.25;
}

/// A number that no sound can have.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("{} is {value}; it must be a number from -{limit} to {limit}", parameter.name(), limit = SfxrData::LIMIT)]
pub struct OutOfRange {
    parameter: Parameter,
    value: f64,
}

/// All that decides a sound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SfxrData {
    /// The oscillator's shape.
    pub wave: Wave,
    /// The program whose ways it follows.
    pub flavor: Flavor,
    pub(super) values: [f64; COUNT],
}

impl Default for SfxrData {
    /// A plain beep.
    fn default() -> Self {
        Self {
            wave: Wave::Square,
            flavor: Flavor::Jsfxr,
            values: Parameter::DEFAULTS,
        }
    }
}

impl SfxrData {
    /// The largest size of any number. jsfxr's random sounds pass the sliders' ends, but not by much.
    pub const LIMIT: f64 = 4.0;

    /// Sets a number, unless it is beyond [`Self::LIMIT`] or NaN.
    pub fn set(&mut self, parameter: Parameter, value: f64) -> Result<(), OutOfRange> {
        if !(-Self::LIMIT..=Self::LIMIT).contains(&value) {
            return Err(OutOfRange { parameter, value });
        }
        self.values[parameter as usize] = value;
        Ok(())
    }
}

impl Index<Parameter> for SfxrData {
    type Output = f64;

    fn index(&self, parameter: Parameter) -> &f64 {
        &self.values[parameter as usize]
    }
}
