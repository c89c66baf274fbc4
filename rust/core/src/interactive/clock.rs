use std::ops::{Add, Sub};

use crate::playback::Pace;

/// Every common mix rate divides the first factor; the second leaves room for any speed.
const UNITS_PER_SECOND: f64 = 705_600_000.0 * (1u64 << 32) as f64;

/// Thirty years, which keeps sums of absurd tempos and fades far from overflow.
const MOST_SECONDS: f64 = 1e9;

/// A moment or a duration in the music's own time, which the pitch scale stretches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(i128);

impl Time {
    pub fn from_seconds(seconds: f64) -> Self {
        Self((seconds.clamp(-MOST_SECONDS, MOST_SECONDS) * UNITS_PER_SECOND) as i128)
    }

    pub fn seconds(self) -> f64 {
        self.0 as f64 / UNITS_PER_SECOND
    }
}

impl Add for Time {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Time {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

/// Counts time in integers, so that neither block sizes nor hours of play move a frame.
///
/// Each moment belongs to the frame that is nearest to it.
#[derive(Clone, Copy, Debug)]
pub struct Clock {
    now: Time,
    step: i128,
    pace: Pace,
}

impl Clock {
    pub fn new(pace: Pace) -> Self {
        let units_per_frame = UNITS_PER_SECOND / f64::from(pace.mix_rate());
        Self {
            now: Time::default(),
            step: (units_per_frame * pace.speed()) as i128,
            pace,
        }
    }

    pub fn set_pace(&mut self, pace: Pace) {
        if pace != self.pace {
            *self = Self {
                now: self.now,
                ..Self::new(pace)
            };
        }
    }

    pub fn pace(&self) -> Pace {
        self.pace
    }

    /// The time of the next frame.
    pub fn now(&self) -> Time {
        self.now
    }

    pub fn advance(&mut self, frames: usize) {
        self.now.0 += self.step * frames as i128;
    }

    /// Whether `time` belongs to the next frame or an earlier one.
    pub fn has_reached(&self, time: Time) -> bool {
        time.0 < self.now.0 + self.reach()
    }

    /// How many frames come before the one to which `time` belongs.
    pub fn frames_until(&self, time: Time) -> usize {
        let frames = (time.0 - self.now.0 - self.reach() + self.step) / self.step;
        usize::try_from(frames.max(0)).unwrap_or(usize::MAX)
    }

    /// Moments less than this many seconds ahead belong to the next frame.
    pub fn reach_seconds(&self) -> f64 {
        Time(self.reach()).seconds()
    }

    /// A little under half a frame, so that rounding noise cannot decide a tie.
    fn reach(&self) -> i128 {
        self.step / 2 - self.step / 1024
    }
}
