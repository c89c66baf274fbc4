//! The waveforms of the built-in voices.

use std::f32::consts::TAU;
use std::sync::LazyLock;

use crate::synth::{Asset, FmPatch, Shape, Timbre, Waveform};

/// The level of each waveform that is made here, which makes it as loud as the built-in shapes.
const RMS: f32 = 0.37;

/// The patches for struck and slapped sounds, whose tone has to change as they die away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Patch {
    ElectricPiano,
    Celesta,
    MusicBox,
    Vibraphone,
    Marimba,
    TubularBell,
    SlapBass,
    SteelDrum,
}

static PATCHES: LazyLock<[Asset<FmPatch>; 8]> = LazyLock::new(|| {
    [
        "electric_piano",
        "celesta",
        "music_box",
        "vibraphone",
        "marimba",
        "tubular_bell",
        "slap_bass",
        "steel_drum",
    ]
    .map(|name| Asset::fixed(FmPatch::preset(name).expect("these are built in")))
});

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wave {
    Square,
    /// A pulse that is a quarter wide.
    Pulse,
    /// A pulse that is an eighth wide.
    Thin,
    Saw,
    /// A few low harmonics.
    Mellow,
    /// Octaves and a fifth, as from drawbars.
    Organ,
    /// A hump around the fourth harmonic.
    Nasal,
    /// A fundamental with a few high partials.
    Chime,
    Triangle,
    Sine,
    Noise,
    /// One of the built-in FM patches.
    Fm(Patch),
}

/// Unlike the built-in square and sawtooth these have no offset, which chords would add up to a thump.
static CUSTOM: LazyLock<[Asset<Waveform>; 8]> = LazyLock::new(|| {
    let pulse = |high: usize| (0..16).map(|step| f32::from(step < high)).collect();
    [
        pulse(8),
        pulse(4),
        pulse(2),
        (0..16_u8).map(f32::from).collect(),
        harmonics(&[1.0, 0.45, 0.2, 0.1]),
        harmonics(&[1.0, 0.8, 0.6, 0.5, 0.0, 0.25, 0.0, 0.3]),
        harmonics(&[0.6, 0.5, 0.8, 1.0, 0.6, 0.25, 0.1]),
        harmonics(&[1.0, 0.0, 0.0, 0.45, 0.0, 0.0, 0.2, 0.0, 0.0, 0.2]),
    ]
    .map(centred)
});

fn harmonics(amplitudes: &[f32]) -> Vec<f32> {
    let level = |step: u8| {
        let partial = |(amplitude, number): (&f32, u8)| {
            amplitude * (TAU * f32::from(number) * f32::from(step) / 32.0).sin()
        };
        amplitudes.iter().zip(1..).map(partial).sum()
    };
    (0..32).map(level).collect()
}

fn centred(mut levels: Vec<f32>) -> Asset<Waveform> {
    let count = levels.len() as f32;
    let mean = levels.iter().sum::<f32>() / count;
    let power = levels
        .iter()
        .map(|level| (level - mean).powi(2))
        .sum::<f32>()
        / count;
    for level in &mut levels {
        *level = (*level - mean) * RMS / power.sqrt();
    }
    Asset::fixed(Waveform::new(&levels, None).expect("each has 16 or 32 finite levels"))
}

impl Wave {
    /// Builds the waveforms, so that no mix has to.
    pub fn prepare() {
        LazyLock::force(&CUSTOM);
        LazyLock::force(&PATCHES);
    }

    pub fn timbre(self) -> Timbre {
        let custom = |index: usize| Timbre::Custom(CUSTOM[index].clone());
        match self {
            Self::Square => custom(0),
            Self::Pulse => custom(1),
            Self::Thin => custom(2),
            Self::Saw => custom(3),
            Self::Mellow => custom(4),
            Self::Organ => custom(5),
            Self::Nasal => custom(6),
            Self::Chime => custom(7),
            Self::Triangle => Timbre::Shape(Shape::Triangle),
            Self::Sine => Timbre::Shape(Shape::Sine),
            Self::Noise => Timbre::Shape(Shape::Noise),
            Self::Fm(patch) => Timbre::Fm(PATCHES[patch as usize].clone()),
        }
    }
}
