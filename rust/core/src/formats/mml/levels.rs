//! The many numbers that decide how loud a track is.

use super::commands::{Call, Name};
use super::dialect::Dialect;
use super::effects::SLOTS;
use super::header::Header;
use super::problem::Log;

/// The decibels from full to nearly silent in each mode of `%v` and `%x`. The first is linear.
const RANGES: [f32; 5] = [0.0, 96.0, 64.0, 48.0, 32.0];

#[derive(Clone, Copy)]
pub struct Levels {
    dialect: Dialect,
    volume: i32,
    volume_mode: i32,
    /// SiON's `v` counts in steps of 2 to this power, of which 256 are full.
    volume_shift: i32,
    expression: i32,
    expression_mode: i32,
    /// In steps of 0.75 dB down.
    pub total_level: i32,
    /// Those of `@v`, where 1 is what a track starts with.
    slots: [f32; SLOTS],
    /// Those of `@echo`, `@reverb` and `@chorus`.
    sends: [f32; 3],
}

/// What a voice is told.
pub struct Gains {
    pub volume: f32,
    /// A factor on the master volume.
    pub master: f32,
    pub sends: [f32; 3],
}

impl Levels {
    pub fn new(header: &Header) -> Self {
        let (dialect, (volume_mode, expression_mode, volume_shift)) =
            (header.notation.dialect, header.volume_modes);
        Self {
            dialect,
            volume: match dialect {
                Dialect::Plain => 12,
                Dialect::Sion => 256,
                Dialect::Mabinogi => 8,
            },
            volume_mode,
            volume_shift,
            expression: 128,
            expression_mode,
            total_level: 0,
            slots: std::array::from_fn(|slot| f32::from(u8::from(slot == 0))),
            sends: [0.0; 3],
        }
    }

    /// Returns whether the command was one of levels.
    pub fn apply(&mut self, call: &Call, header: &Header, log: &mut Log) -> bool {
        let (unit, most) = if self.dialect == Dialect::Sion {
            (1 << self.volume_shift, 512)
        } else {
            (1, 15)
        };
        let mut number = |index, highest, default| call.within(index, 0, highest, default, log);
        match call.name {
            Name::Volume => self.volume = (number(0, most, self.full() / unit) * unit).min(most),
            Name::Louder | Name::Softer => {
                let sign = if call.name == Name::Louder { 1 } else { -1 } * header.volume_step;
                let steps = call.within(0, -most, most, 1, log);
                self.volume = (self.volume + sign * steps * unit).clamp(0, most);
            }
            Name::Expression => self.expression = number(0, 128, 128),
            Name::VolumeMode => {
                (self.volume_mode, self.volume_shift) = (number(0, 4, 0), number(1, 7, 4))
            }
            Name::ExpressionMode => self.expression_mode = number(0, 4, 0),
            Name::TotalLevel => self.total_level = number(0, 127, 0),
            Name::Send(effect) => self.sends[effect] = number(0, 128, 0) as f32 / 128.0,
            Name::Level => {
                self.slots = std::array::from_fn(|slot| {
                    number(slot, 128, if slot == 0 { 64 } else { 0 }) as f32 / 64.0
                });
            }
            _ => return false,
        }
        true
    }

    pub fn gains(&self, header: &Header) -> Gains {
        let share = self.volume as f32 / self.full() as f32;
        // Beyond full, each step is the same few decibels in every mode.
        let overdrive = decibels(24.0 * (share - 1.0).max(0.0));
        let headroom = decibels(-0.75 * self.total_level as f32);
        let volume = curve(share.min(1.0), self.volume_mode)
            * curve(self.expression as f32 / 128.0, self.expression_mode);
        let routing = header.effects.routing(&self.slots);
        let loudest = routing.sends.into_iter().fold(routing.dry, f32::max);
        Gains {
            volume: (volume * overdrive * headroom).min(1.0),
            master: loudest,
            sends: std::array::from_fn(|effect| {
                (self.sends[effect] + routing.sends[effect] / loudest.max(1e-6)).min(1.0)
            }),
        }
    }

    /// Whether a table of volumes is read as decibels, and then over which range.
    pub fn table_range(&self) -> u8 {
        RANGES[self.expression_mode as usize] as u8
    }

    fn full(&self) -> i32 {
        if self.dialect == Dialect::Sion {
            256
        } else {
            15
        }
    }
}

fn curve(share: f32, mode: i32) -> f32 {
    on_curve(share, RANGES[mode as usize])
}

/// The gain at `share` of a fader that spans `range` decibels, or that is linear if that is 0.
pub fn on_curve(share: f32, range: f32) -> f32 {
    if range == 0.0 || share == 0.0 {
        share
    } else {
        decibels(range * (share - 1.0))
    }
}

fn decibels(decibels: f32) -> f32 {
    10_f32.powf(decibels / 20.0)
}
