//! The built-in patches.

use super::patch::{FmLfo, FmOperator, FmPatch};

struct Preset {
    name: &'static str,
    algorithm: u8,
    feedback: u8,
    /// The rate of a triangle, then the depth and the sensitivity of its tremolo and its vibrato.
    lfo: [u8; 5],
    /// AR, D1R, D2R, RR, D1L, TL, KS, MUL, DT1, DT2 and AM.
    operators: [[u8; 11]; 4],
}

impl FmPatch {
    /// The built-in patch of that name.
    pub fn preset(name: &str) -> Option<Self> {
        let preset = PRESETS.iter().find(|preset| preset.name == name)?;
        Some(Self {
            algorithm: preset.algorithm,
            feedback: preset.feedback,
            operators: preset.operators.map(FmOperator::from_opm),
            lfo: FmLfo {
                rate: preset.lfo[0],
                waveform: FmLfo::TRIANGLE,
                tremolo_depth: preset.lfo[1],
                tremolo_sensitivity: preset.lfo[2],
                vibrato_depth: preset.lfo[3],
                vibrato_sensitivity: preset.lfo[4],
            },
        })
    }

    /// The names of the built-in patches, family by family.
    pub fn preset_names() -> impl Iterator<Item = &'static str> {
        PRESETS.iter().map(|preset| preset.name)
    }
}

#[rustfmt::skip]
static PRESETS: [Preset; 38] = [
    Preset { name: "piano", algorithm: 2, feedback: 5, lfo: [202, 0, 0, 0, 0], operators: [
        [29,  6,  3,  4,  3, 37, 2,  1, 3, 0, 0],
        [27, 12,  4,  4,  4, 47, 2,  5, 7, 0, 0],
        [28,  5,  3,  4,  2, 39, 1,  3, 0, 0, 0],
        [29,  9,  5,  8,  2,  0, 2,  1, 0, 0, 0],
    ] },
    Preset { name: "electric_piano", algorithm: 4, feedback: 4, lfo: [202, 0, 0, 0, 0], operators: [
        [31, 15,  8,  7,  9, 50, 1, 14, 3, 0, 0],
        [31, 10,  6,  8,  3,  9, 1,  1, 3, 0, 0],
        [30,  7,  4,  6,  3, 33, 1,  1, 7, 0, 0],
        [30,  7,  5,  8,  2,  3, 1,  1, 7, 0, 0],
    ] },
    Preset { name: "harpsichord", algorithm: 4, feedback: 5, lfo: [202, 0, 0, 0, 0], operators: [
        [31,  4,  2,  3,  2, 25, 1,  3, 2, 0, 0],
        [31,  9,  6,  9,  3,  6, 1,  1, 2, 0, 0],
        [31,  6,  3,  3,  2, 27, 1,  5, 6, 0, 0],
        [31, 10,  7,  9,  3,  9, 1,  2, 6, 0, 0],
    ] },
    Preset { name: "clavinet", algorithm: 3, feedback: 6, lfo: [202, 0, 0, 0, 0], operators: [
        [31,  9,  4,  6,  3, 32, 1,  1, 0, 0, 0],
        [31, 10,  5,  6,  3, 33, 1,  3, 3, 0, 0],
        [31, 14,  6,  6,  4, 38, 1,  7, 7, 0, 0],
        [31,  9,  7, 11,  2,  0, 1,  1, 0, 0, 0],
    ] },
    Preset { name: "celesta", algorithm: 4, feedback: 0, lfo: [202, 0, 0, 0, 0], operators: [
        [31, 19, 10,  7, 10, 40, 1,  7, 0, 0, 0],
        [31, 11,  9,  6,  4,  4, 1,  1, 0, 0, 0],
        [31, 16, 12,  7,  8, 48, 1,  1, 0, 0, 0],
        [31, 15, 12,  6,  6, 16, 1,  4, 3, 0, 0],
    ] },
    Preset { name: "bell", algorithm: 4, feedback: 2, lfo: [202, 0, 0, 0, 0], operators: [
        [31,  7,  5,  3,  5, 32, 1,  7, 3, 0, 0],
        [31,  9,  7,  4,  4,  8, 1,  2, 3, 0, 0],
        [31,  9,  6,  3,  6, 36, 1,  5, 7, 1, 0],
        [31,  8,  6,  4,  4,  7, 1,  1, 7, 0, 0],
    ] },
    Preset { name: "tubular_bell", algorithm: 4, feedback: 0, lfo: [202, 0, 0, 0, 0], operators: [
        [31,  6,  4,  3,  4, 30, 0,  5, 2, 1, 0],
        [31,  8,  6,  4,  4,  6, 0,  2, 2, 0, 0],
        [31,  7,  5,  3,  4, 33, 0,  2, 6, 2, 0],
        [31,  8,  6,  4,  4,  8, 0,  1, 6, 0, 0],
    ] },
    Preset { name: "music_box", algorithm: 6, feedback: 0, lfo: [202, 0, 0, 0, 0], operators: [
        [31, 20, 12,  6,  9, 38, 1,  9, 0, 0, 0],
        [31, 11,  8,  5,  3,  5, 1,  1, 0, 0, 0],
        [31, 15, 11,  6,  5, 20, 1,  4, 3, 2, 0],
        [31, 10,  9,  5,  3, 16, 1,  2, 7, 0, 0],
    ] },
    Preset { name: "vibraphone", algorithm: 6, feedback: 0, lfo: [201, 22, 1, 0, 0], operators: [
        [31, 20, 12,  7, 10, 42, 1, 10, 0, 0, 0],
        [31,  8,  6,  6,  3,  4, 1,  1, 0, 0, 1],
        [31, 13, 10,  7,  5, 15, 1,  4, 0, 0, 1],
        [31,  7,  6,  6,  3, 17, 1,  1, 3, 0, 1],
    ] },
    Preset { name: "marimba", algorithm: 4, feedback: 0, lfo: [202, 0, 0, 0, 0], operators: [
        [31, 21, 18,  9, 10, 32, 1,  4, 0, 0, 0],
        [31, 14, 13,  7,  6,  1, 1,  1, 0, 0, 0],
        [31, 24, 20,  9, 12, 40, 1,  6, 0, 0, 0],
        [31, 18, 16,  8,  8, 15, 1,  4, 0, 0, 0],
    ] },
    Preset { name: "steel_drum", algorithm: 4, feedback: 2, lfo: [202, 0, 0, 0, 0], operators: [
        [21, 12,  8,  6,  5, 33, 1,  2, 3, 0, 0],
        [27, 11, 10,  6,  4,  4, 1,  1, 0, 0, 0],
        [24, 14, 10,  6,  6, 38, 1,  1, 0, 1, 0],
        [26, 12, 11,  6,  4, 11, 1,  2, 7, 0, 0],
    ] },
    Preset { name: "organ", algorithm: 7, feedback: 0, lfo: [206, 0, 0, 40, 2], operators: [
        [31, 17,  0, 11,  4, 12, 0,  3, 0, 0, 0],
        [30,  0,  0, 11,  0,  9, 0,  1, 2, 0, 0],
        [30,  0,  0, 11,  0, 12, 0,  2, 6, 0, 0],
        [30,  0,  0, 11,  0, 20, 0,  4, 1, 0, 0],
    ] },
    Preset { name: "rock_organ", algorithm: 6, feedback: 5, lfo: [208, 14, 1, 50, 2], operators: [
        [31, 14,  0, 11,  2, 33, 0,  1, 3, 0, 0],
        [31,  0,  0, 11,  0,  9, 0,  1, 3, 0, 1],
        [31, 16,  0, 11,  2,  9, 0,  3, 7, 0, 0],
        [31,  0,  0, 11,  0, 12, 0,  2, 6, 0, 1],
    ] },
    Preset { name: "church_organ", algorithm: 4, feedback: 4, lfo: [202, 0, 0, 0, 0], operators: [
        [20,  0,  0,  5,  0, 35, 0,  2, 1, 0, 0],
        [19,  0,  0,  7,  0,  7, 0,  1, 1, 0, 0],
        [21,  0,  0,  5,  0, 36, 0,  8, 5, 0, 0],
        [20,  0,  0,  7,  0, 12, 0,  4, 5, 0, 0],
    ] },
    Preset { name: "accordion", algorithm: 4, feedback: 5, lfo: [202, 0, 0, 0, 0], operators: [
        [20,  0,  0,  6,  0, 28, 0,  1, 3, 0, 0],
        [18,  0,  0, 10,  0,  8, 0,  2, 3, 0, 0],
        [20,  0,  0,  6,  0, 27, 0,  2, 7, 0, 0],
        [18,  0,  0, 10,  0,  7, 0,  1, 7, 0, 0],
    ] },
    Preset { name: "nylon_guitar", algorithm: 1, feedback: 3, lfo: [202, 0, 0, 0, 0], operators: [
        [31, 19,  8,  6,  8, 47, 1,  6, 0, 0, 0],
        [31, 11,  5,  5,  4, 45, 1,  3, 3, 0, 0],
        [31, 10,  5,  5,  3, 37, 1,  1, 0, 0, 0],
        [30, 10,  7,  8,  3,  0, 1,  1, 0, 0, 0],
    ] },
    Preset { name: "steel_guitar", algorithm: 2, feedback: 6, lfo: [202, 0, 0, 0, 0], operators: [
        [31,  8,  4,  4,  3, 35, 1,  1, 2, 0, 0],
        [31, 14,  6,  4,  5, 42, 1,  7, 6, 0, 0],
        [31,  7,  4,  4,  3, 35, 1,  3, 0, 0, 0],
        [31,  9,  6,  8,  3,  0, 1,  1, 0, 0, 0],
    ] },
    Preset { name: "distortion_guitar", algorithm: 0, feedback: 6, lfo: [203, 0, 0, 30, 3], operators: [
        [31,  4,  1,  5,  1, 25, 0,  3, 0, 0, 0],
        [31,  3,  1,  5,  1, 27, 0,  1, 3, 0, 0],
        [31,  2,  1,  5,  1, 25, 0,  1, 7, 0, 0],
        [30,  5,  2, 10,  1,  1, 0,  2, 0, 0, 0],
    ] },
    Preset { name: "harp", algorithm: 4, feedback: 3, lfo: [202, 0, 0, 0, 0], operators: [
        [31, 15,  8,  4,  6, 35, 1,  2, 0, 0, 0],
        [31, 10,  8,  5,  3,  4, 1,  1, 0, 0, 0],
        [31, 13,  8,  4,  6, 39, 1,  1, 3, 0, 0],
        [31, 11,  8,  5,  3, 11, 1,  1, 3, 0, 0],
    ] },
    Preset { name: "finger_bass", algorithm: 0, feedback: 4, lfo: [202, 0, 0, 0, 0], operators: [
        [31, 16,  6,  7,  6, 45, 1,  3, 0, 0, 0],
        [31, 11,  5,  7,  4, 42, 1,  1, 0, 0, 0],
        [31,  9,  4,  7,  3, 30, 1,  1, 0, 0, 0],
        [31,  7,  5, 10,  2,  0, 1,  1, 0, 0, 0],
    ] },
    Preset { name: "slap_bass", algorithm: 2, feedback: 5, lfo: [202, 0, 0, 0, 0], operators: [
        [31, 11,  5,  8,  3, 28, 1,  1, 0, 0, 0],
        [31, 18,  9,  8,  7, 30, 1,  9, 3, 0, 0],
        [31, 15,  7,  8,  4, 31, 1,  2, 0, 0, 0],
        [31,  8,  6, 10,  2,  0, 1,  1, 0, 0, 0],
    ] },
    Preset { name: "synth_bass", algorithm: 4, feedback: 6, lfo: [202, 0, 0, 0, 0], operators: [
        [31, 14,  3,  8,  3, 23, 0,  1, 0, 0, 0],
        [31,  6,  2, 11,  1,  4, 0,  1, 0, 0, 0],
        [31, 16,  4,  8,  5, 27, 0,  2, 3, 0, 0],
        [31,  7,  2, 11,  1,  9, 0,  1, 3, 0, 0],
    ] },
    Preset { name: "strings", algorithm: 4, feedback: 7, lfo: [202, 0, 0, 45, 3], operators: [
        [22,  0,  0,  4,  0, 29, 0,  1, 3, 0, 0],
        [14,  0,  0,  7,  0,  6, 1,  1, 3, 0, 0],
        [22,  0,  0,  4,  0, 29, 0,  1, 7, 0, 0],
        [13,  0,  0,  7,  0,  8, 1,  1, 7, 0, 0],
    ] },
    Preset { name: "pad", algorithm: 4, feedback: 5, lfo: [186, 0, 0, 45, 2], operators: [
        [ 9,  3,  0,  3,  1, 31, 0,  1, 3, 0, 0],
        [11,  0,  0,  5,  0,  6, 0,  1, 2, 0, 0],
        [ 8,  2,  0,  3,  1, 35, 0,  2, 7, 0, 0],
        [10,  0,  0,  5,  0,  8, 0,  1, 6, 0, 0],
    ] },
    Preset { name: "choir", algorithm: 6, feedback: 2, lfo: [200, 0, 0, 55, 3], operators: [
        [18,  0,  0,  5,  0, 41, 0,  1, 0, 0, 0],
        [13,  0,  0,  6,  0, 14, 0,  3, 2, 0, 0],
        [14,  0,  0,  6,  0,  7, 0,  1, 6, 0, 0],
        [13,  0,  0,  6,  0, 12, 0,  2, 3, 0, 0],
    ] },
    Preset { name: "brass", algorithm: 5, feedback: 7, lfo: [202, 0, 0, 0, 0], operators: [
        [16,  8,  0,  7,  1, 27, 1,  1, 0, 0, 0],
        [20,  5,  0,  9,  1,  9, 1,  1, 3, 0, 0],
        [20,  5,  0,  9,  1, 10, 1,  1, 7, 0, 0],
        [20,  6,  0,  9,  1, 17, 1,  2, 0, 0, 0],
    ] },
    Preset { name: "trumpet", algorithm: 2, feedback: 7, lfo: [203, 0, 0, 35, 3], operators: [
        [17,  7,  0,  7,  1, 27, 1,  1, 0, 0, 0],
        [19, 15,  0,  7,  9, 42, 1,  2, 0, 0, 0],
        [18,  5,  0,  7,  1, 38, 1,  1, 0, 0, 0],
        [21,  4,  0, 10,  1,  0, 1,  1, 0, 0, 0],
    ] },
    Preset { name: "horn", algorithm: 2, feedback: 6, lfo: [202, 0, 0, 0, 0], operators: [
        [14,  7,  0,  6,  1, 34, 1,  1, 0, 0, 0],
        [17, 14,  0,  6, 10, 50, 1,  2, 0, 0, 0],
        [15,  0,  0,  6,  0, 49, 1,  1, 0, 0, 0],
        [18,  3,  0,  8,  1,  0, 1,  1, 0, 0, 0],
    ] },
    Preset { name: "saxophone", algorithm: 3, feedback: 6, lfo: [201, 0, 0, 45, 3], operators: [
        [19,  4,  0,  7,  1, 34, 0,  1, 0, 0, 0],
        [19,  5,  0,  7,  1, 30, 0,  1, 0, 0, 0],
        [18,  8,  0,  7,  2, 41, 0,  4, 0, 0, 0],
        [19,  3,  0, 10,  1,  0, 1,  1, 0, 0, 0],
    ] },
    Preset { name: "oboe", algorithm: 4, feedback: 4, lfo: [203, 0, 0, 35, 3], operators: [
        [22,  0,  0,  7,  0, 33, 0,  1, 0, 0, 0],
        [19,  0,  0, 10,  0,  7, 1,  3, 0, 0, 0],
        [22,  0,  0,  7,  0, 38, 0,  1, 0, 0, 0],
        [19,  0,  0, 10,  0,  9, 1,  1, 0, 0, 0],
    ] },
    Preset { name: "clarinet", algorithm: 2, feedback: 5, lfo: [202, 0, 0, 0, 0], operators: [
        [21,  6,  0,  7,  1, 33, 0,  2, 0, 0, 0],
        [21,  0,  0,  7,  0, 52, 0,  2, 0, 0, 0],
        [20,  8,  0,  7,  1, 48, 0,  4, 0, 0, 0],
        [18,  0,  0, 10,  0,  2, 1,  1, 0, 0, 0],
    ] },
    Preset { name: "flute", algorithm: 4, feedback: 7, lfo: [201, 10, 1, 40, 3], operators: [
        [24, 15,  0,  8,  1,  6, 0,  3, 0, 0, 0],
        [22, 17,  0, 10,  5, 30, 0,  2, 0, 0, 0],
        [17,  9,  0,  8,  1, 42, 0,  1, 0, 0, 0],
        [17,  0,  0,  9,  0,  2, 1,  1, 0, 0, 1],
    ] },
    Preset { name: "saw_lead", algorithm: 5, feedback: 7, lfo: [202, 0, 0, 0, 0], operators: [
        [31,  0,  0,  8,  0, 27, 0,  1, 0, 0, 0],
        [31,  0,  0, 11,  0, 10, 0,  1, 0, 0, 0],
        [31,  0,  0, 11,  0, 13, 0,  1, 2, 0, 0],
        [31,  0,  0, 11,  0, 13, 0,  1, 6, 0, 0],
    ] },
    Preset { name: "square_lead", algorithm: 5, feedback: 7, lfo: [202, 0, 0, 0, 0], operators: [
        [31,  0,  0,  8,  0, 30, 0,  2, 0, 0, 0],
        [31,  0,  0, 11,  0, 14, 0,  1, 0, 0, 0],
        [31,  0,  0, 11,  0, 17, 0,  1, 1, 0, 0],
        [31,  0,  0, 11,  0, 17, 0,  1, 5, 0, 0],
    ] },
    Preset { name: "kick", algorithm: 4, feedback: 5, lfo: [202, 0, 0, 0, 0], operators: [
        [31, 26, 31, 12, 15, 16, 0,  3, 0, 0, 0],
        [31, 17, 18,  9,  3,  2, 0,  1, 0, 0, 0],
        [31, 22, 31, 12, 15, 22, 0,  1, 0, 1, 0],
        [31, 19, 20, 10,  4,  7, 0,  1, 0, 0, 0],
    ] },
    Preset { name: "snare", algorithm: 4, feedback: 7, lfo: [202, 0, 0, 0, 0], operators: [
        [31,  0,  0,  1,  0,  0, 0, 15, 0, 0, 0],
        [31, 17, 17,  9,  3,  6, 0,  1, 0, 0, 0],
        [31, 24, 31, 12, 15, 26, 0,  1, 0, 1, 0],
        [31, 19, 19, 10,  3,  4, 0,  1, 0, 0, 0],
    ] },
    Preset { name: "hi_hat", algorithm: 4, feedback: 7, lfo: [202, 0, 0, 0, 0], operators: [
        [31,  0,  0,  1,  0,  0, 0, 15, 0, 0, 0],
        [31, 20, 19, 10,  4,  8, 0, 15, 0, 0, 0],
        [31,  0,  0,  1,  0, 14, 0, 13, 0, 2, 0],
        [31, 21, 20, 11,  4, 12, 0, 15, 0, 3, 0],
    ] },
    Preset { name: "tom", algorithm: 4, feedback: 7, lfo: [202, 0, 0, 0, 0], operators: [
        [31,  0,  0,  1,  0,  4, 0,  9, 0, 0, 0],
        [31, 24, 24, 12,  6, 14, 0,  1, 0, 0, 0],
        [31, 19, 18,  8,  8, 31, 0,  1, 0, 1, 0],
        [31, 15, 15,  8,  4,  0, 0,  1, 0, 0, 0],
    ] },
];
