use crate::playback::Pace;

/// A length of time on the synth's clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ticks(pub u32);

impl Ticks {
    /// Clamps `count` to what fits.
    pub fn saturating(count: i64) -> Self {
        Self(count.clamp(0, i32::MAX.into()) as u32)
    }
}

/// How fast the clock runs: `ticks` in `seconds`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TickRate {
    /// At least 1.
    pub ticks: u16,
    /// At least 1.
    pub seconds: u16,
}

impl TickRate {
    /// The rate of a new stream or song.
    pub const DEFAULT: Self = Self::per_second(240);

    /// A whole number of ticks a second.
    pub const fn per_second(ticks: u16) -> Self {
        Self { ticks, seconds: 1 }
    }
}

/// The resolution of speeds. Those that Godot passes from 0.5 up are whole multiples of it.
const UNIT_SPEED: i64 = 1 << 24;

/// Places ticks on frames. Both are whole numbers of one small unit, so no error builds up.
/// A tick falls on the first frame that is not before its time.
#[derive(Clone, Debug)]
pub(super) struct Clock {
    /// Negative by the part of a frame that a tick is overdue.
    until_tick: i64,
    per_tick: i64,
    per_frame: i64,
    /// What the two were worked out from.
    rate: Option<(TickRate, Pace)>,
}

impl Clock {
    /// A clock whose first tick is due.
    pub fn new() -> Self {
        Self {
            until_tick: 0,
            per_tick: 1,
            per_frame: 1,
            rate: None,
        }
    }

    pub fn is_due(&self) -> bool {
        self.until_tick <= 0
    }

    #[inline]
    pub fn set_rate(&mut self, rate: TickRate, pace: Pace) {
        if self.rate != Some((rate, pace)) {
            self.change_rate(rate, pace);
        }
    }

    #[cold]
    fn change_rate(&mut self, rate: TickRate, pace: Pace) {
        self.rate = Some((rate, pace));

        let per_tick = i64::from(pace.mix_rate()) * i64::from(rate.seconds.max(1)) * UNIT_SPEED;
        let speed = (pace.speed() * UNIT_SPEED as f64).round();
        let per_frame = i64::from(rate.ticks.max(1)) * speed as i64;
        // What is overdue stays the same part of a frame, and what is to come the same part of a tick.
        let (new, old) = if self.is_due() {
            (per_frame, self.per_frame)
        } else {
            (per_tick, self.per_tick)
        };
        if new != old {
            self.until_tick =
                (i128::from(self.until_tick) * i128::from(new) / i128::from(old)) as i64;
        }
        (self.per_tick, self.per_frame) = (per_tick, per_frame);
    }

    pub fn begin_tick(&mut self) {
        self.until_tick += self.per_tick;
    }

    /// Moves on to the next tick, but by `limit` frames at most, and returns by how many.
    pub fn advance(&mut self, limit: usize) -> usize {
        let frames = (self.until_tick.max(0) as u64)
            .div_ceil(self.per_frame as u64)
            .min(limit as u64);
        self.until_tick -= frames as i64 * self.per_frame;
        frames as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_hour_of_ticks_drifts_by_no_frame() {
        for (mix_rate, ticks, speed) in [(44_100, 240, 1.0), (48_000, 77, 1.0), (44_100, 960, 1.5)]
        {
            let (mut clock, mut frame) = (Clock::new(), 0);
            for tick in 0..3600 * u64::from(ticks) {
                let exact = tick * u64::from(mix_rate) * 2;
                assert_eq!(
                    frame,
                    exact.div_ceil(u64::from(ticks) * (speed * 2.0) as u64)
                );
                clock.set_rate(TickRate::per_second(ticks), Pace::new(mix_rate, speed));
                clock.begin_tick();
                while !clock.is_due() {
                    frame += clock.advance(256) as u64;
                }
            }
        }
    }
}
