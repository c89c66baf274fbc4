//! The rules by which keys, velocities and controllers move a voice's parameters.

use super::generator;
use crate::formats::midi::channel::{Channel, controller};

const IS_CONTROLLER: u16 = 1 << 7;
const FALLS: u16 = 1 << 8;
const IS_BIPOLAR: u16 = 1 << 9;
const CONCAVE: u16 = 1 << 10;

const NONE: u16 = 0;
const VELOCITY: u16 = 2;
const KEY: u16 = 3;
const KEY_PRESSURE: u16 = 10;
const PRESSURE: u16 = 13;
const BEND: u16 = 14;
const BEND_RANGE: u16 = 16;

/// What a modulator can listen to.
pub struct Inputs<'a> {
    pub channel: &'a Channel,
    pub key: u8,
    pub velocity: u8,
    pub key_pressure: u8,
}

/// An input with its curve, as the file packs them.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Source(u16);

impl Source {
    const fn controller(number: u8, shape: u16) -> Self {
        Self(IS_CONTROLLER | number as u16 | shape)
    }

    fn input(self) -> u16 {
        self.0 & 0xff
    }

    fn is_valid(self) -> bool {
        let is_known = self.0 & IS_CONTROLLER != 0
            || [
                NONE,
                VELOCITY,
                KEY,
                KEY_PRESSURE,
                PRESSURE,
                BEND,
                BEND_RANGE,
            ]
            .contains(&self.input());
        is_known && self.0 >> 10 < 4
    }

    /// From 0 or -1 to 1.
    fn value(self, inputs: &Inputs) -> f32 {
        let channel = inputs.channel;
        let steps = match self.input() {
            NONE => return 1.0,
            VELOCITY => inputs.velocity.into(),
            KEY => inputs.key.into(),
            KEY_PRESSURE => inputs.key_pressure.into(),
            PRESSURE => channel.pressure.into(),
            BEND => f32::from(channel.bend) / 128.0,
            BEND_RANGE => f32::from(channel.bend_range) / 100.0,
            number => f32::from(channel.get(number as u8 & 0x7f)),
        };
        let falls = self.0 & FALLS != 0;
        if self.0 & IS_BIPOLAR == 0 {
            let share = (steps / 127.0).min(1.0);
            return self.curve(if falls { 1.0 - share } else { share });
        }
        let share = ((steps - 64.0) / 63.0).clamp(-1.0, 1.0);
        let size = if self.0 >> 10 == 3 {
            1.0
        } else {
            self.curve(share.abs())
        };
        if falls == (share < 0.0) { size } else { -size }
    }

    fn curve(self, share: f32) -> f32 {
        // Over 96 dB, this curve makes the amplitude the square of what is left.
        let concave = |share: f32| match share {
            ..=0.0 => 0.0,
            _ => (-40.0 / 96.0 * (1.0 - share).log10()).min(1.0),
        };
        match self.0 >> 10 {
            0 => share,
            1 => concave(share),
            2 => 1.0 - concave(1.0 - share),
            _ => f32::from(share >= 0.5),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Modulator {
    source: Source,
    /// A second source, which scales the first.
    scale: Source,
    pub target: u8,
    pub amount: i16,
    is_absolute: bool,
}

impl Modulator {
    /// Those that every instrument has, unless it replaces them. The bend is applied directly.
    /// The one from velocity to cutoff is left out, as in other players: the versions of the
    /// specification disagree on it, and fonts are voiced without it.
    pub const DEFAULTS: [Self; 8] = [
        Self::new(
            Source(VELOCITY | FALLS | CONCAVE),
            generator::ATTENUATION,
            960,
        ),
        Self::new(
            Source::controller(controller::VOLUME, FALLS | CONCAVE),
            generator::ATTENUATION,
            960,
        ),
        Self::new(
            Source::controller(controller::EXPRESSION, FALLS | CONCAVE),
            generator::ATTENUATION,
            960,
        ),
        Self::new(Source(PRESSURE), generator::VIBRATO_TO_PITCH, 50),
        Self::new(
            Source::controller(controller::MODULATION, 0),
            generator::VIBRATO_TO_PITCH,
            50,
        ),
        Self::new(
            Source::controller(controller::PAN, IS_BIPOLAR),
            generator::PAN,
            500,
        ),
        Self::new(
            Source::controller(controller::REVERB, 0),
            generator::REVERB,
            200,
        ),
        Self::new(
            Source::controller(controller::CHORUS, 0),
            generator::CHORUS,
            200,
        ),
    ];

    const fn new(source: Source, target: usize, amount: i16) -> Self {
        Self {
            source,
            scale: Source(NONE),
            target: target as u8,
            amount,
            is_absolute: false,
        }
    }

    /// `None` for one that has no source, that feeds another modulator, or that is unknown.
    pub fn read([source, target, amount, scale, transform]: [u16; 5]) -> Option<Self> {
        let (source, scale) = (Source(source), Source(scale));
        let is_valid = source.is_valid() && scale.is_valid() && source.input() != NONE;
        (is_valid && usize::from(target) < generator::COUNT).then_some(Self {
            source,
            scale,
            target: target as u8,
            amount: amount as i16,
            is_absolute: transform == 2,
        })
    }

    /// Whether one replaces the other.
    pub fn is_like(&self, other: &Self) -> bool {
        (self.source, self.scale, self.target) == (other.source, other.scale, other.target)
    }

    pub fn follows_bend(&self) -> bool {
        self.source.input() == BEND || self.scale.input() == BEND
    }

    /// What it adds to its target.
    pub fn value(&self, inputs: &Inputs) -> f32 {
        let value = f32::from(self.amount) * self.source.value(inputs) * self.scale.value(inputs);
        if self.is_absolute { value.abs() } else { value }
    }
}
