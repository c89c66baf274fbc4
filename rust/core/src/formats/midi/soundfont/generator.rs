//! The numbers that the SoundFont 2.04 specification gives to a voice's parameters.

pub const START: usize = 0;
pub const END: usize = 1;
pub const LOOP_START: usize = 2;
pub const LOOP_END: usize = 3;
pub const START_COARSE: usize = 4;
pub const MOD_LFO_TO_PITCH: usize = 5;
pub const VIBRATO_TO_PITCH: usize = 6;
pub const MOD_ENVELOPE_TO_PITCH: usize = 7;
pub const CUTOFF: usize = 8;
pub const RESONANCE: usize = 9;
pub const MOD_LFO_TO_CUTOFF: usize = 10;
pub const MOD_ENVELOPE_TO_CUTOFF: usize = 11;
pub const END_COARSE: usize = 12;
pub const MOD_LFO_TO_VOLUME: usize = 13;
pub const CHORUS: usize = 15;
pub const REVERB: usize = 16;
pub const PAN: usize = 17;
/// Each LFO has a delay, then a frequency.
pub const MOD_LFO: usize = 21;
pub const VIBRATO: usize = 23;
/// Each envelope has a delay, an attack, a hold, a decay, a sustain and a release, and then what
/// the key does to the hold and to the decay.
pub const MOD_ENVELOPE: usize = 25;
pub const VOLUME_ENVELOPE: usize = 33;
pub const INSTRUMENT: usize = 41;
pub const KEY_RANGE: usize = 43;
pub const VELOCITY_RANGE: usize = 44;
pub const LOOP_START_COARSE: usize = 45;
pub const KEY: usize = 46;
pub const VELOCITY: usize = 47;
pub const ATTENUATION: usize = 48;
pub const LOOP_END_COARSE: usize = 50;
pub const COARSE_TUNING: usize = 51;
pub const FINE_TUNING: usize = 52;
pub const SAMPLE: usize = 53;
pub const SAMPLE_MODE: usize = 54;
pub const SCALE_TUNING: usize = 56;
pub const EXCLUSIVE_CLASS: usize = 57;
pub const ROOT_KEY: usize = 58;
pub const COUNT: usize = 59;

/// The default of every time, in timecents. It is about a millisecond.
pub const INSTANT: i16 = -12_000;
/// The highest cutoff, in cents above 8.176 Hz. It stands for no filter.
pub const OPEN: i16 = 13_500;

pub type Generators = [i16; COUNT];

/// What a preset may not add to.
pub const INSTRUMENT_ONLY: [usize; 13] = [
    START,
    END,
    LOOP_START,
    LOOP_END,
    START_COARSE,
    END_COARSE,
    LOOP_START_COARSE,
    LOOP_END_COARSE,
    KEY,
    VELOCITY,
    SAMPLE_MODE,
    EXCLUSIVE_CLASS,
    ROOT_KEY,
];

/// What an instrument has where it says nothing.
pub fn defaults() -> Generators {
    let mut values = [0; COUNT];
    for envelope in [MOD_ENVELOPE, VOLUME_ENVELOPE] {
        values[envelope..envelope + 4].fill(INSTANT);
        values[envelope + 5] = INSTANT;
    }
    (values[MOD_LFO], values[VIBRATO]) = (INSTANT, INSTANT);
    (values[CUTOFF], values[SCALE_TUNING]) = (OPEN, 100);
    (values[KEY], values[VELOCITY], values[ROOT_KEY]) = (-1, -1, -1);
    values
}
