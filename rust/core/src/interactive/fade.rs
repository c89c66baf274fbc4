use std::f32::consts::FRAC_PI_2;

use super::FadeCurve;
use crate::playback::{Frame, Pace};

const FULL: i64 = 1 << 61;

/// The length of the ramp that keeps a cut from clicking, in seconds of output.
const CUT_SECONDS: f64 = 0.001;

/// The length and the shape of a fade.
#[derive(Clone, Copy, Debug)]
pub struct Ramp {
    /// Seconds of the music between silence and full gain.
    pub seconds: f64,
    pub curve: FadeCurve,
}

impl Ramp {
    pub fn cut(pace: Pace) -> Self {
        Self {
            seconds: CUT_SECONDS * pace.speed(),
            curve: FadeCurve::Linear,
        }
    }
}

/// A gain that is steady or on its way to silence or to full.
#[derive(Clone, Copy, Debug)]
pub struct Fade {
    /// An integer, so that a fade takes the same steps however the blocks divide it.
    level: i64,
    target: i64,
    ramp: Ramp,
}

impl Fade {
    /// Rises from silence along `ramp`; without one, the gain is full from the first frame.
    pub fn entering(ramp: Option<Ramp>) -> Self {
        let ramp = ramp.filter(|ramp| ramp.seconds > 0.0);
        Self {
            level: if ramp.is_some() { 0 } else { FULL },
            target: FULL,
            ramp: ramp.unwrap_or(Ramp {
                seconds: 0.0,
                curve: FadeCurve::Linear,
            }),
        }
    }

    /// Falls to silence from the present gain, and no faster than a cut.
    pub fn leave(&mut self, ramp: Ramp, pace: Pace) {
        if ramp.curve != self.ramp.curve && self.level != FULL {
            let gain = self.gain().clamp(0.0, 1.0);
            let level = match ramp.curve {
                FadeCurve::Linear => gain,
                FadeCurve::EqualPower => gain.asin() / FRAC_PI_2,
            };
            self.level = ((level * FULL as f32) as i64).min(FULL);
        }
        self.target = 0;
        self.ramp = Ramp {
            seconds: ramp.seconds.max(Ramp::cut(pace).seconds),
            ..ramp
        };
    }

    pub fn gain(&self) -> f32 {
        match self.ramp.curve {
            FadeCurve::Linear => fraction(self.level),
            FadeCurve::EqualPower => quarter_sine(fraction(self.level)),
        }
    }

    pub fn has_left(&self) -> bool {
        self.target == 0 && self.level == 0
    }

    /// The frames until the gain is steady, unless it is.
    pub fn frames_left(&self, pace: Pace) -> Option<usize> {
        let distance = self.level.abs_diff(self.target);
        let frames = || distance.div_ceil(self.slope(pace).unsigned_abs());
        (distance > 0).then(|| usize::try_from(frames()).unwrap_or(usize::MAX))
    }

    /// Scales `frames`, which are no more than [`Self::frames_left`], and moves on by as many.
    pub fn apply(&mut self, frames: &mut [Frame], pace: Pace) {
        if self.level == self.target {
            return;
        }
        let slope = self.slope(pace);
        match self.ramp.curve {
            FadeCurve::Linear => scale(frames, self.level, slope, |level| level),
            FadeCurve::EqualPower => scale(frames, self.level, slope, quarter_sine),
        }
        self.level = (self.level + slope * frames.len() as i64).clamp(0, FULL);
    }

    fn slope(&self, pace: Pace) -> i64 {
        // The nudge keeps a fade of a whole number of frames from lasting one more.
        let share = pace.seconds_per_frame() / self.ramp.seconds * (1.0 + 1e-12);
        let size = ((share * FULL as f64).ceil() as i64).clamp(1, FULL);
        size * (self.target - self.level).signum()
    }
}

fn scale(frames: &mut [Frame], mut level: i64, slope: i64, curve: impl Fn(f32) -> f32) {
    for frame in frames {
        let gain = curve(fraction(level));
        *frame = frame.map(|sample| sample * gain);
        level += slope;
    }
}

fn fraction(level: i64) -> f32 {
    (level >> 32) as i32 as f32 / (FULL >> 32) as f32
}

/// The sine of `x` right angles for `x` in 0..=1, by its Taylor series, to within 4e-6.
fn quarter_sine(x: f32) -> f32 {
    let angle = x * FRAC_PI_2;
    let terms = [1.0 / 362_880.0, -1.0 / 5040.0, 1.0 / 120.0, -1.0 / 6.0, 1.0];
    let horner = |sum: f32, term: f32| sum * (angle * angle) + term;
    angle * terms.into_iter().fold(0.0, horner)
}
