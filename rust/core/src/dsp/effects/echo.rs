use std::ops::RangeInclusive;

use super::delay_line::{CHUNK, DelayLine, feedback_delay, read_damped};
use super::{Effect, INAUDIBLE};
use crate::playback::Frame;

/// Repeats of a sound. The first is as loud as what was sent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EchoSettings {
    /// The time from one repeat to the next, within [`Self::SECONDS`].
    pub seconds: f32,
    /// The level of a repeat beside the one before, from 0 to [`Self::MOST_FEEDBACK`].
    pub feedback: f32,
    /// How much duller each repeat is, from 0 to 1.
    pub damping: f32,
    /// How far the repeats swing between left and right, from 0 to 1.
    pub width: f32,
}

impl EchoSettings {
    /// The shortest and the longest delay.
    pub const SECONDS: RangeInclusive<f32> = 0.005..=2.0;
    /// The most feedback.
    pub const MOST_FEEDBACK: f32 = 0.95;
}

impl Default for EchoSettings {
    fn default() -> Self {
        Self {
            seconds: 0.25,
            feedback: 0.4,
            damping: 0.3,
            width: 0.0,
        }
    }
}

/// Two delays in a ring. The odd repeats leave the first, and the even ones the second.
pub(super) struct Echo {
    settings: EchoSettings,
    lines: [DelayLine; 2],
}

impl Echo {
    pub fn new(settings: EchoSettings) -> Self {
        let (shortest, longest) = EchoSettings::SECONDS.into_inner();
        let settings = EchoSettings {
            seconds: settings.seconds.clamp(shortest, longest),
            feedback: settings.feedback.clamp(0.0, EchoSettings::MOST_FEEDBACK),
            damping: settings.damping.clamp(0.0, 1.0),
            width: settings.width.clamp(0.0, 1.0),
        };
        Self {
            settings,
            lines: [(); 2].map(|()| DelayLine::new(settings.seconds)),
        }
    }
}

impl Effect for Echo {
    fn tail(&self) -> f32 {
        self.settings.seconds * (1.0 + INAUDIBLE.log(self.settings.feedback.max(INAUDIBLE)))
    }

    fn add(&mut self, input: &[f32], out: &mut [Frame], mix_rate: f32) {
        let (settings, frames) = (self.settings, input.len());
        let delay = feedback_delay(settings.seconds, mix_rate);
        let [odd, even] = self.lines.each_ref().map(|line| line.read(delay, frames));
        let far = 1.0 - settings.width;
        for ((out, odd), even) in out.iter_mut().zip(odd).zip(even) {
            *out = [out[0] + odd + even * far, out[1] + odd * far + even];
        }

        let mut fed_back = [[0.0; CHUNK]; 2];
        for (line, levels) in self.lines.iter().rev().zip(&mut fed_back) {
            let levels = &mut levels[..frames];
            read_damped(line, delay, settings.feedback, settings.damping, levels);
        }
        for (level, input) in fed_back[0].iter_mut().zip(input) {
            *level += input;
        }
        for (line, levels) in self.lines.iter_mut().zip(&fed_back) {
            line.write(&levels[..frames]);
        }
    }

    fn clear(&mut self) {
        self.lines.iter_mut().for_each(DelayLine::clear);
    }
}
