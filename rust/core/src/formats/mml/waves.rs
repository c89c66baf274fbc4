//! What the tones of SiON's modules are on our synth.

use std::f32::consts::TAU;

use crate::synth::{Shape, Waveform};

/// The module of the plain dialect, whose tones are the synth's own waveforms.
pub const OWN_MODULE: i32 = -1;
pub const FM_MODULE: i32 = 6;
pub const STRING_MODULE: i32 = 11;
const STEPS: usize = *Waveform::LEN.end();

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wave {
    /// With its width in sixteenths.
    Pulse(u8),
    Triangle,
    Sawtooth,
    Sine,
    /// With the steps after which it repeats, or 0.
    Noise(NoisePitch, u32),
    /// One of the 32 waves of the MA-3 chip, by its number.
    Ma3(u8),
    /// It rises for so many 128ths of its period, and falls for the rest.
    Ramp(u8),
    /// From `#WAV` or `#WAVB`.
    Table(i32),
    /// From a directive such as `#OPM@`.
    Patch(i32),
    /// By its place among the built-in patches.
    Preset(usize),
}

/// How a note chooses the rate of noise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NoisePitch {
    /// As for any track of ours.
    Note,
    /// `o5g+` is 44,100 steps a second.
    Sampled,
    /// The key is the divider of a PSG.
    Psg,
    /// The key picks one of the NES's sixteen rates.
    Nes,
}

impl NoisePitch {
    /// The MIDI key at which our noise, with 8 steps a period, has the rate that `key` stands for.
    pub fn key(self, key: i32) -> f32 {
        const NES_PERIODS: [u16; 16] = [
            4, 8, 16, 32, 64, 96, 128, 160, 202, 254, 380, 508, 762, 1016, 2034, 4068,
        ];
        let rate = match self {
            Self::Note => return key as f32,
            Self::Sampled => 44_100.0 * ((key - 68) as f32 / 12.0).exp2(),
            Self::Psg => 223_722.0 / key.clamp(1, 31) as f32,
            Self::Nes => 1_789_772.0 / f32::from(NES_PERIODS[key.clamp(0, 15) as usize]),
        };
        69.0 + 12.0 * (rate / 8.0 / 440.0).log2()
    }
}

/// The tone that `%MODULE,CHANNEL` begins with.
pub fn first_tone(module: i32, channel: Option<i32>) -> i32 {
    match (module, channel) {
        (0, Some(3)) => 1,
        (0, _) => 0,
        (1 | 12, Some(2)) | (13, Some(2)) => 8,
        (1 | 12, Some(3)) => 9,
        (1 | 12, Some(_)) => 4,
        (13 | 14, Some(_)) => 7,
        (1 | 12..=14, None) => 1,
        _ => channel.unwrap_or(0),
    }
}

/// `None` for a tone that the synth has nothing like.
pub fn wave(module: i32, tone: i32) -> Option<Wave> {
    let pulse = |sixteenths: i32| Wave::Pulse(sixteenths.clamp(1, 15) as u8);
    Some(match (module, tone) {
        (OWN_MODULE, _) => match Shape::ALL.get(usize::try_from(tone).ok()?)? {
            Shape::Square => pulse(8),
            Shape::Triangle => Wave::Triangle,
            Shape::Noise => Wave::Noise(NoisePitch::Note, 0),
            Shape::Sawtooth => Wave::Sawtooth,
            Shape::Sine => Wave::Sine,
        },
        (0, 1) => Wave::Noise(NoisePitch::Psg, 0),
        (0, 2) => pulse(1),
        (0, _) | (5, 5) => pulse(8),
        (1 | 14, 8) | (5, 3) => Wave::Triangle,
        (1 | 12, 9) => Wave::Noise(NoisePitch::Nes, 0),
        (1 | 12, 10) => Wave::Noise(NoisePitch::Nes, 93),
        (12, 8) => Wave::Table(0),
        (13, 8) | (14, 10) | (5, 11) => Wave::Sawtooth,
        (14, 9) | (5, 1) => Wave::Ramp(127),
        (14, 11) => Wave::Noise(NoisePitch::Note, 0),
        (1 | 12, 0..8) => pulse(2 * tone.max(1)),
        (1 | 12, _) => pulse(2),
        (13 | 14, 0..8) => pulse(tone + 1),
        (2, 2 | 5 | 9) => Wave::Noise(NoisePitch::Sampled, 93),
        (2, 8) => pulse(1),
        (2, _) | (5, 6) => Wave::Noise(NoisePitch::Sampled, 0),
        (3, 0..32) => Wave::Ma3(tone as u8),
        (4, _) => Wave::Table(tone),
        (5, 0) => Wave::Ma3(0),
        (5, 2) => Wave::Ramp(0),
        (5, 4) => Wave::Ramp(64),
        (5, 16..32) => return wave(2, tone - 16),
        (5, 32..64) => return wave(3, tone - 32),
        (5, 64..96) => return wave(8, tone - 64),
        (5, 128..256) => return wave(9, tone - 128),
        (5, 256..512) => Wave::Table(tone - 256),
        (FM_MODULE, _) => Wave::Patch(tone),
        (8, 0..32) => pulse(tone % 16),
        (9, 0..128) => Wave::Ramp(tone as u8),
        _ => return None,
    })
}

/// The steps of a [`Wave::Ramp`].
pub fn ramp(rise: u8) -> Vec<f32> {
    let peak = f32::from(rise) / 128.0;
    steps(|phase| {
        let height = if phase < peak {
            phase / peak
        } else {
            (1.0 - phase) / (1.0 - peak)
        };
        2.0 * height - 1.0
    })
}

/// The steps of a [`Wave::Ma3`]. Each row of eight cuts and folds one basic wave in the same ways.
pub fn ma3(number: u8) -> Vec<f32> {
    let triangle = |phase: f32| 1.0 - (4.0 * (phase + 0.25).fract() - 2.0).abs();
    let basic = |phase: f32| match number / 8 {
        0 => (TAU * phase).sin(),
        1 => (1.5 * (TAU * phase).sin()).clamp(-1.0, 1.0),
        2 => triangle(phase),
        _ => 2.0 * (phase + 0.5).fract() - 1.0,
    };
    steps(|phase| {
        let first = |share: f32, of: f32| f32::from(u8::from(phase % of < share));
        match (number % 8, number / 8) {
            (0, _) => basic(phase),
            (1, _) => basic(phase) * first(0.5, 1.0),
            (2, _) => basic(phase % 0.5),
            (3, _) => basic(phase % 0.5) * first(0.25, 0.5),
            (4, _) => basic(2.0 * phase % 1.0) * first(0.5, 1.0),
            (5, _) => basic(2.0 * phase % 0.5) * first(0.5, 1.0),
            (6, 0) => 2.0 * first(0.5, 1.0) - 1.0,
            (6, 1) => first(0.5, 1.0),
            (6, 2) => first(0.25, 0.5),
            (6, _) => first(0.25, 1.0),
            _ => (1.0 - 2.0 * phase).powi(3),
        }
    })
}

/// `levels` as 2 to 64 steps, by taking the mean of neighbours if there are more.
pub fn fitted(levels: &[f32]) -> Vec<f32> {
    let count = levels.len().clamp(2, STEPS);
    let mean = |step: usize| {
        let part = &levels[step * levels.len() / count..(step + 1) * levels.len() / count];
        part.iter().sum::<f32>() / part.len().max(1) as f32
    };
    (0..count).map(mean).collect()
}

fn steps(level: impl Fn(f32) -> f32) -> Vec<f32> {
    (0..STEPS)
        .map(|step| level((step as f32 + 0.5) / STEPS as f32))
        .collect()
}
