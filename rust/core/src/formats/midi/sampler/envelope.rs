//! A SoundFont's envelopes and LFOs. Each is a function of the note's age, so a seek costs nothing.

use super::parameters::Values;
use crate::formats::midi::soundfont::generator::{INSTANT, VOLUME_ENVELOPE};

/// From the top of the volume envelope to its bottom, 96 dB, in factors of two.
const RANGE_OCTAVES: f32 = 96.0 / 6.0206;
/// In other players an attack and a hold each take at least a block of 64 frames, and fonts are
/// voiced for that. It shapes a drum's stroke, and the phase that a brief sweep gives a layer.
const SHORTEST_STAGE: f32 = 0.0015;

fn seconds(timecents: f32, longest: f32) -> f32 {
    (timecents.clamp(INSTANT.into(), longest) / 1200.0).exp2()
}

/// As [`seconds`], but anything below the default of a millisecond is no time at all.
fn pause(timecents: f32) -> f32 {
    if timecents < INSTANT.into() {
        0.0
    } else {
        seconds(timecents, 5000.0)
    }
}

/// Its level runs from 0 to 1, and falls in straight lines.
#[derive(Clone, Copy, Debug, Default)]
pub struct Envelope {
    /// The ages at which the stages begin.
    pub attack: f32,
    pub hold: f32,
    pub decay: f32,
    /// The fall in a second.
    decay_rate: f32,
    release_rate: f32,
    sustain: f32,
    /// The age and the level at the release.
    released: Option<(f32, f32)>,
}

impl Envelope {
    /// From the eight generators at `first`.
    pub fn new(values: &Values, first: usize, key: u8) -> Self {
        let value = |offset: usize| values[first + offset];
        let keys_below = 60.0 - f32::from(key);
        let attack = pause(value(0));
        let rise = seconds(value(1), 8000.0);
        let hold = attack
            + if first == VOLUME_ENVELOPE {
                rise.max(SHORTEST_STAGE)
            } else {
                rise
            };
        Self {
            attack,
            hold,
            decay: hold + seconds(value(2) + keys_below * value(6), 5000.0).max(SHORTEST_STAGE),
            decay_rate: seconds(value(3) + keys_below * value(7), 8000.0).recip(),
            // A quicker release than 16 ms would click.
            release_rate: seconds(value(5).max(-7200.0), 8000.0).recip(),
            sustain: (1.0 - value(4) / 1000.0).clamp(0.0, 1.0),
            released: None,
        }
    }

    /// The level, with `attack` as the curve of the rise.
    #[inline(always)]
    fn level(&self, age: f32, attack: impl Fn(f32) -> f32) -> f32 {
        match self.released {
            Some((since, level)) if age >= since => {
                (level - (age - since) * self.release_rate).max(0.0)
            }
            _ if age >= self.hold => {
                (1.0 - (age - self.decay) * self.decay_rate).clamp(self.sustain, 1.0)
            }
            _ if age > self.attack => {
                attack((age - self.attack) / (self.hold - self.attack)).max(0.0)
            }
            _ => 0.0,
        }
    }

    /// As a volume envelope, the factors of two by which it turns the sound down, so at most 0.
    #[inline(always)]
    pub fn octaves(&self, age: f32) -> f32 {
        match self.level(age, linear_amplitude) {
            0.0 => f32::NEG_INFINITY,
            level => (level - 1.0) * RANGE_OCTAVES,
        }
    }

    /// As a modulation envelope, its value.
    #[inline(always)]
    pub fn modulation(&self, age: f32) -> f32 {
        self.level(age, convex)
    }

    /// Whether a modulation envelope is moving, or is about to.
    #[inline(always)]
    pub fn is_moving(&self, age: f32) -> bool {
        let rest = if self.released.is_some() {
            0.0
        } else {
            self.sustain
        };
        age < self.decay || self.modulation(age) != rest
    }

    pub fn is_released(&self) -> bool {
        self.released.is_some()
    }

    /// Whether it can only fall from now on.
    pub fn has_peaked(&self, age: f32) -> bool {
        age >= self.hold || self.released.is_some_and(|(since, _)| age >= since)
    }

    pub fn release_volume(&mut self, age: f32) {
        self.released = Some((age, self.level(age, linear_amplitude)));
    }

    pub fn release_modulation(&mut self, age: f32) {
        self.released = Some((age, self.modulation(age)));
    }

    /// Makes the release take no more than `seconds` from the top.
    pub fn hasten(&mut self, age: f32, seconds: f32) {
        self.release_volume(age);
        self.release_rate = self.release_rate.max(seconds.recip());
    }
}

fn linear_amplitude(share: f32) -> f32 {
    1.0 + share.log2() / RANGE_OCTAVES
}

fn convex(share: f32) -> f32 {
    1.0 + 2.0 * share.log2() / RANGE_OCTAVES
}

/// A triangle from -1 to 1 that starts upward from 0.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lfo {
    delay: f32,
    hertz: f32,
}

impl Lfo {
    /// From the two generators at `first`.
    pub fn new(values: &Values, first: usize) -> Self {
        Self {
            delay: pause(values[first]),
            hertz: hertz(values[first + 1].clamp(-16_000.0, 4500.0)),
        }
    }

    #[inline(always)]
    pub fn value(&self, age: f32) -> f32 {
        let cycles = (age - self.delay).max(0.0) * self.hertz + 0.25;
        1.0 - (4.0 * (cycles - cycles.floor()) - 2.0).abs()
    }
}

/// The frequency that is so many cents above MIDI's key 0.
pub fn hertz(cents: f32) -> f32 {
    8.175_799 * (cents / 1200.0).exp2()
}
