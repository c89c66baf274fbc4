//! The slow oscillators of vibrato, tremolo and panbrello, and the on and off of tremor.

use super::recall;
use crate::formats::tracker::pattern::nibbles;

/// A quarter of a sine of amplitude 255, in 64 steps.
const QUARTER_SINE: [u8; 65] = {
    let mut table = [0; 65];
    let mut index = 0;
    while index < table.len() {
        let x = index as f64 * std::f64::consts::FRAC_PI_2 / 64.0;
        let square = x * x;
        let tail = 1.0 - square / 42.0 * (1.0 - square / 72.0);
        table[index] = (255.0 * x * (1.0 - square / 6.0 * (1.0 - square / 20.0 * tail))) as u8;
        index += 1;
    }
    table
};

/// From -255 to 255, over a cycle of 256.
pub fn sine(phase: u8) -> i32 {
    let half = phase & 127;
    let level = i32::from(QUARTER_SINE[usize::from(half.min(128 - half))]);
    if phase < 128 { level } else { -level }
}

/// The same numbers on every play, so that a seek finds the sound that playing would give.
#[derive(Clone, Copy, Debug, Default)]
pub struct Random(u32);

impl Random {
    /// From -128 to 127.
    pub fn next(&mut self) -> i32 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        self.0.cast_signed() >> 24
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Oscillator {
    pub phase: u8,
    pub speed: u8,
    pub depth: u8,
    /// The low two bits choose sine, ramp, square or noise. With the third, notes keep the phase.
    pub shape: u8,
}

impl Oscillator {
    /// Takes the digits that are not 0.
    pub fn set(&mut self, param: u8) {
        let (speed, depth) = nibbles(param);
        recall(&mut self.speed, speed);
        recall(&mut self.depth, depth);
    }

    pub fn restart(&mut self) {
        if self.shape & 4 == 0 {
            self.phase = 0;
        }
    }

    pub fn advance(&mut self) {
        self.phase = self.phase.wrapping_add(self.speed * 4);
    }

    /// The level in MOD, S3M and XM, from -255 to 255, times the depth.
    pub fn level(&self) -> i32 {
        let level = match self.shape & 3 {
            0 => sine(self.phase),
            1 => 2 * i32::from(self.phase.cast_signed()),
            _ if self.phase < 128 => 255,
            _ => -255,
        };
        level * i32::from(self.depth)
    }

    /// The level in IT, from -64 to 64.
    pub fn it_level(&self, random: &mut Random) -> i32 {
        match self.shape & 3 {
            0 => (sine(self.phase) + 2) >> 2,
            1 => 64 - (i32::from(self.phase) + 1) / 2,
            2 => 64 * i32::from(self.phase < 128),
            _ => random.next() / 2,
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Tremor {
    is_on: bool,
    ticks_left: u8,
}

impl Tremor {
    /// Returns whether the note sounds. It is on and off for the digits of `param`, plus `extra`.
    pub fn tick(&mut self, param: u8, extra: u8) -> bool {
        if self.ticks_left == 0 {
            self.is_on = !self.is_on;
            let (on, off) = nibbles(param);
            self.ticks_left = (if self.is_on { on } else { off } + extra).max(1);
        }
        self.ticks_left -= 1;
        self.is_on
    }
}
