//! How a script counts time.
//!
//! It counts in pulses. In a song that has neither a tempo in beats nor swing, a pulse is a tick,
//! and fractions of a step round down to ticks. In any other, time is exact: a pulse is a tiny,
//! fixed part of a step, and the tempo says how long it lasts.

use std::ops::RangeInclusive;

use crate::synth::{TickRate, Ticks};

/// Of exact time. Every tuplet up to 16 divides it, and so does a tick at any tempo with two decimals.
pub const PULSES_PER_STEP: u64 = 64 * 27 * 625 * 7 * 11 * 13;
/// A step is a sixteenth note.
pub const STEPS_PER_BEAT: f64 = 4.0;
const FIRST_STEP_TICKS: u32 = 24;
/// Far more than a song may last, and far from overflowing.
const MOST_PULSES: u64 = 1 << 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duration {
    Ticks(u32),
    /// A numerator and a denominator, neither of them 0.
    Steps(u32, u32),
    /// Only in a song with exact time.
    Pulses(u64),
}

/// What holds for all tracks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timing {
    pub rate: TickRate,
    /// `None` while a pulse is a tick.
    tempo: Option<Tempo>,
    pub swing: Swing,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Tempo {
    Bpm(f64),
    /// It follows the rate of the ticks.
    StepTicks(u32),
}

/// The first half of each pair of so many `steps` takes `percent` of the pair's time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Swing {
    pub percent: f64,
    pub steps: u8,
}

impl Timing {
    pub fn new(rate: TickRate, is_exact: bool) -> Self {
        Self {
            rate,
            tempo: is_exact.then_some(Tempo::StepTicks(FIRST_STEP_TICKS)),
            swing: Swing::STRAIGHT,
        }
    }

    #[inline]
    pub fn is_exact(&self) -> bool {
        self.tempo.is_some()
    }

    /// The pulses in a step at the start.
    pub fn first_step(&self) -> u64 {
        if self.is_exact() {
            PULSES_PER_STEP
        } else {
            FIRST_STEP_TICKS.into()
        }
    }

    /// The tempo of a song with exact time.
    pub fn bpm(&self) -> Option<f64> {
        self.tempo.map(|tempo| match tempo {
            Tempo::Bpm(bpm) => bpm,
            Tempo::StepTicks(ticks) => self.bpm_with_step(ticks.into()),
        })
    }

    /// The tempo that steps of so many ticks make.
    pub fn bpm_with_step(&self, ticks: u64) -> f64 {
        60.0 * f64::from(self.rate.ticks)
            / (f64::from(self.rate.seconds) * ticks.max(1) as f64 * STEPS_PER_BEAT)
    }

    /// Makes time exact.
    pub fn set_bpm(&mut self, bpm: f64) {
        self.tempo = Some(Tempo::Bpm(bpm));
    }

    /// Gives all tracks a step of `ticks`, and returns its pulses.
    pub fn set_step(&mut self, Ticks(ticks): Ticks) -> u64 {
        match &mut self.tempo {
            Some(tempo) => {
                *tempo = Tempo::StepTicks(ticks);
                PULSES_PER_STEP
            }
            None => ticks.into(),
        }
    }

    /// The time that so many ticks take.
    #[inline]
    pub fn seconds_of_ticks(&self, ticks: u64) -> f64 {
        ticks as f64 * f64::from(self.rate.seconds) / f64::from(self.rate.ticks)
    }

    /// The time that so many pulses take.
    pub fn seconds(&self, pulses: u64) -> f64 {
        match self.bpm() {
            Some(bpm) => pulses as f64 / PULSES_PER_STEP as f64 * (60.0 / STEPS_PER_BEAT) / bpm,
            None => self.seconds_of_ticks(pulses),
        }
    }

    /// The pulses in `duration`, for a track whose step has `step` of them.
    #[inline]
    pub fn pulses(&self, duration: Duration, step: u64) -> u64 {
        let most = if self.is_exact() {
            MOST_PULSES
        } else {
            i32::MAX as u64
        };
        match duration {
            Duration::Ticks(ticks) if self.is_exact() => {
                (self.seconds_of_ticks(ticks.into()) / self.seconds(1)).round() as u64
            }
            Duration::Ticks(ticks) => ticks.into(),
            Duration::Steps(steps, 1) => step.saturating_mul(steps.into()),
            Duration::Steps(steps, divisor) => {
                step.saturating_mul(steps.into()) / u64::from(divisor)
            }
            Duration::Pulses(pulses) => pulses,
        }
        .min(most)
    }

    /// The nearest number of ticks.
    #[inline]
    pub fn ticks(&self, pulses: u64) -> Ticks {
        match self.tempo {
            Some(_) => {
                Ticks::saturating((self.seconds(pulses) / self.seconds_of_ticks(1)).round() as i64)
            }
            None => Ticks(pulses as u32),
        }
    }
}

impl Swing {
    pub const PERCENTS: RangeInclusive<f64> = 25.0..=75.0;
    const STRAIGHT: Self = Self {
        percent: 50.0,
        steps: 1,
    };

    /// Where `pulse` lies in its pair; 0 without swing.
    #[inline]
    pub fn phase(self, pulse: u64) -> u64 {
        if self.percent == Self::STRAIGHT.percent {
            0
        } else {
            pulse % (2 * self.half())
        }
    }

    /// The pulses by which something that is written at `pulse` plays later. Halves, quarters and
    /// so on of a step move in proportion. Triplets do not move, as they are uneven already.
    #[inline]
    pub fn delay(self, pulse: u64) -> i64 {
        let phase = self.phase(pulse);
        if phase == 0 || !phase.is_multiple_of(PULSES_PER_STEP / 64) {
            return 0;
        }
        let from_pair = phase.min(2 * self.half() - phase);
        (from_pair as f64 * (self.percent / 50.0 - 1.0)).round() as i64
    }

    fn half(self) -> u64 {
        u64::from(self.steps) * PULSES_PER_STEP
    }
}
