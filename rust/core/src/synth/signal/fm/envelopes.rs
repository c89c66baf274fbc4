//! The envelopes of four operators. Levels are attenuations, of which 64 halve the gain, and times
//! are samples of the chip.

use std::array::from_fn;

use super::CHIP_RATE;
use crate::synth::signal::kernels::{HALVING, INAUDIBLE};
use crate::synth::{FmOperator, FmPatch};

const SILENT: f32 = 1023.0;
/// The chip moves its envelopes on every third sample.
const SAMPLES_PER_STEP: f32 = 3.0;
/// From this rate on, an attack takes no time.
const INSTANT: u8 = 62;
/// Where an SSG envelope repeats or turns.
const SSG_END: f32 = 512.0;
/// The bits of [`FmOperator::ssg_envelope`].
const SSG_ON: u8 = 8;
const SSG_INVERTS: u8 = 4;
const SSG_ALTERNATES: u8 = 2;
const SSG_HOLDS: u8 = 1;

/// The chip's number for the pitch of a note: four to the octave.
pub fn key_code(note: f32) -> u8 {
    // The nudge keeps a whole note from falling below its code by a rounding error.
    (((note + 11.001) * (1.0 / 3.0)) as u8).min(31)
}

/// Each array has a number for each operator, and each byte a bit.
#[derive(Clone, Debug)]
pub struct FmEnvelopes {
    levels: [f32; 4],
    /// A level falls by `first` per sample down to `knee`, and by `second` from there on.
    first: [f32; 4],
    knee: [f32; 4],
    second: [f32; 4],
    /// The mean size of an attack's steps, and how much of a step is due.
    attack: [f32; 4],
    due: [f32; 4],
    total_levels: [f32; 4],
    ssg: [u8; 4],
    attacking: u8,
    instant: u8,
    inverted: u8,
    is_held: bool,
}

impl FmEnvelopes {
    pub const SILENT: Self = Self {
        levels: [SILENT; 4],
        first: [0.0; 4],
        knee: [0.0; 4],
        second: [0.0; 4],
        attack: [0.0; 4],
        due: [0.0; 4],
        total_levels: [0.0; 4],
        ssg: [0; 4],
        attacking: 0,
        instant: 0,
        inverted: 0,
        is_held: false,
    };

    pub fn is_held(&self) -> bool {
        self.is_held
    }

    /// Attacks from the present levels. [`Self::configure`] must follow.
    pub fn key_on(&mut self) {
        (self.is_held, self.attacking, self.inverted) = (true, 0b1111, 0);
        self.due = [0.0; 4];
    }

    /// [`Self::configure`] must follow.
    pub fn key_off(&mut self) {
        self.levels = self.heard_levels();
        (self.is_held, self.attacking) = (false, 0);
    }

    /// Takes up the rates that a patch in range has for a key code.
    pub fn configure(&mut self, patch: &FmPatch, key_code: u8) {
        self.instant = 0;
        for (index, operator) in patch.operators.iter().enumerate() {
            let scaled = |rate: u8| match rate {
                0 => 0,
                _ => 2 * rate + (key_code >> (3 - operator.key_scale)),
            };
            let has_ssg = operator.ssg_envelope & SSG_ON != 0;
            let speed = if has_ssg { 4.0 } else { 1.0 } / SAMPLES_PER_STEP;
            let fall = |rate: u8| step_size(scaled(rate)) * speed;
            (self.first[index], self.knee[index], self.second[index]) = if self.is_held {
                let knee = match operator.sustain_level {
                    15 => 31.0,
                    level => f32::from(level),
                };
                let rates = [operator.decay_rate, operator.sustain_rate].map(fall);
                (rates[0], knee * HALVING / 2.0, rates[1])
            } else {
                (0.0, 0.0, fall(2 * operator.release_rate + 1))
            };
            self.attack[index] = step_size(scaled(operator.attack_rate));
            self.instant |= u8::from(scaled(operator.attack_rate) >= INSTANT) << index;
            self.total_levels[index] = f32::from(operator.total_level) * HALVING / 8.0;
            self.ssg[index] = if has_ssg { operator.ssg_envelope } else { 0 };
        }
        self.finish_instant_attacks();
    }

    /// With the total levels.
    #[inline(always)]
    pub fn attenuations(&self) -> [f32; 4] {
        let levels = self.heard_levels();
        from_fn(|index| levels[index] + self.total_levels[index])
    }

    /// Whether none of `operators` can be heard again before the next note.
    pub fn have_ended(&self, operators: u8) -> bool {
        let attenuations = self.attenuations();
        let may_rise =
            |index: usize| self.attacking >> index & 1 == 1 || self.is_held && self.ssg[index] != 0;
        (0..4).all(|index| {
            operators >> index & 1 == 0 || attenuations[index] >= INAUDIBLE && !may_rise(index)
        })
    }

    /// Lets `samples` pass. Returns the operators whose phase starts over.
    #[inline(always)]
    pub fn advance(&mut self, samples: f32) -> u8 {
        let before = self.levels;
        self.levels = from_fn(|index| self.fallen(index, before[index], samples));
        if self.attacking != 0 {
            self.rise(before, samples);
        }
        if self.ssg == [0; 4] { 0 } else { self.turn() }
    }

    /// Plain comparisons, unlike `min` and `max`, let the four operators share a vector.
    #[inline(always)]
    fn fallen(&self, index: usize, level: f32, samples: f32) -> f32 {
        let least = |one: f32, other: f32| if one < other { one } else { other };
        let to_knee = (self.knee[index] - level) / (self.first[index] + 1e-20);
        let early = least(if to_knee > 0.0 { to_knee } else { 0.0 }, samples);
        let fall = early * self.first[index] + (samples - early) * self.second[index];
        least(level + fall, SILENT)
    }

    #[inline(never)]
    fn rise(&mut self, before: [f32; 4], samples: f32) {
        for (index, before) in before.into_iter().enumerate() {
            if self.attacking >> index & 1 == 0 {
                continue;
            }
            // A step takes a sixteenth off for each unit of its size, rounded up. Below a size of 1
            // the steps come less often.
            let size = self.attack[index].max(1.0);
            let steps_per_sample = self.attack[index].min(1.0) / SAMPLES_PER_STEP;
            let (mut level, due) = (before as i32, &mut self.due[index]);
            *due += samples * steps_per_sample;
            while *due >= 1.0 && level > 0 {
                level -= ((level + 1) as f32 * size + 15.0) as i32 / 16;
                *due -= 1.0;
            }
            self.levels[index] = level as f32;
            if level <= 0 {
                let left_over = std::mem::take(due) / (steps_per_sample + 1e-20);
                self.levels[index] = self.fallen(index, 0.0, left_over.min(samples));
                self.attacking &= !(1 << index);
            }
        }
    }

    fn finish_instant_attacks(&mut self) {
        for (index, level) in self.levels.iter_mut().enumerate() {
            if (self.attacking & self.instant) >> index & 1 == 1 {
                *level = 0.0;
            }
        }
        self.attacking &= !self.instant;
    }

    #[inline(always)]
    fn heard_levels(&self) -> [f32; 4] {
        if self.ssg == [0; 4] || !self.is_held {
            return self.levels;
        }
        from_fn(|index| match self.levels[index] {
            level if self.is_inverted(index) => (SSG_END - level).max(0.0),
            level => level,
        })
    }

    fn is_inverted(&self, index: usize) -> bool {
        (self.ssg[index] & SSG_INVERTS != 0) != (self.inverted >> index & 1 == 1)
    }

    /// Holds, repeats or turns the SSG envelopes that have come to their end.
    #[inline(never)]
    fn turn(&mut self) -> u8 {
        let mut restarted = 0;
        for (index, mode) in self.ssg.into_iter().enumerate() {
            let bit = 1 << index;
            if mode == 0 || self.levels[index] < SSG_END || self.attacking & bit != 0 {
                continue;
            }
            let turned = if mode & SSG_ALTERNATES != 0 { bit } else { 0 };
            if !self.is_held {
                self.levels[index] = SILENT;
            } else if mode & SSG_HOLDS != 0 {
                self.inverted |= turned;
                self.levels[index] = SILENT;
            } else {
                self.levels[index] = SSG_END;
                self.inverted ^= turned;
                self.attacking |= bit;
                restarted |= bit & !turned;
            }
        }
        self.finish_instant_attacks();
        restarted
    }
}

/// The mean size of an envelope's steps at a scaled rate: four rates to each doubling.
fn step_size(rate: u8) -> f32 {
    match rate.min(60) {
        0 => 0.0,
        rate => ((4 + u32::from(rate % 4)) << (rate / 4)) as f32 / 16384.0,
    }
}

/// The level of an operator in decibels, from 0 down to -96, at each multiple of `interval`
/// seconds. The note is released after `held` of them.
pub fn plot_fm_envelope(
    operator: FmOperator,
    note: f32,
    interval: f64,
    held: usize,
) -> impl Iterator<Item = f32> {
    let patch = FmPatch {
        operators: [operator; 4],
        ..FmPatch::default()
    }
    .clamped();
    let mut envelopes = FmEnvelopes::SILENT;
    envelopes.key_on();
    (0..).map(move |point| {
        if point == held {
            envelopes.key_off();
        }
        envelopes.configure(&patch, key_code(note));
        let attenuation = envelopes.attenuations()[0].min(SILENT);
        envelopes.advance((interval * CHIP_RATE) as f32);
        attenuation * 20.0 * 0.5_f32.log10() / HALVING
    })
}
