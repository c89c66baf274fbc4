use std::f32::consts::FRAC_PI_2;

use crate::playback::Frame;

/// The progress of a fade that is over.
const DONE: i64 = 1 << 61;
/// A gain below this is silence, which keeps denormals out of the mix.
const SILENT: f32 = 1e-6;

/// The shape of a fade.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Curve {
    /// The gain moves in a straight line.
    #[default]
    Linear,
    /// The gain follows a sine, so that two unrelated sounds keep their loudness while they cross.
    /// It serves gains from 0 to 1.
    EqualPower,
}

/// A gain that is steady or on its way to a target.
///
/// A fade's length may be in any unit of time. Each call is told how much of it a frame takes.
#[derive(Clone, Copy, Debug)]
pub struct Fader {
    /// The ends of the fade, before `curve` is applied.
    from: f32,
    to: f32,
    target: f32,
    /// An integer, so that a fade takes the same steps however the blocks divide it.
    progress: i64,
    length: f64,
    curve: Curve,
}

impl Fader {
    /// A gain that stays as it is.
    pub fn steady(gain: f32) -> Self {
        Self {
            from: gain,
            to: gain,
            target: gain,
            progress: DONE,
            length: 0.0,
            curve: Curve::Linear,
        }
    }

    /// Goes from the present gain to `target` in `length`; at once if that is not above 0.
    pub fn fade_to(&mut self, target: f32, length: f64, curve: Curve) {
        let gain = self.gain();
        *self = Self::steady(target);
        if length > 0.0 && gain != target {
            (self.from, self.to) = (curve.level_of(gain), curve.level_of(target));
            (self.progress, self.length, self.curve) = (0, length, curve);
        }
    }

    /// The gain of the next frame.
    pub fn gain(&self) -> f32 {
        let gain = if self.is_steady() {
            self.target
        } else {
            self.curve.gain_of(self.level_at(self.progress))
        };
        if gain >= SILENT { gain } else { 0.0 }
    }

    /// The gain that it has or is going to.
    pub fn target(&self) -> f32 {
        self.target
    }

    /// Whether it has reached its target.
    pub fn is_steady(&self) -> bool {
        self.progress == DONE
    }

    /// The frames until the gain is steady, unless it is.
    pub fn frames_left(&self, per_frame: f64) -> Option<usize> {
        let frames = || ((DONE - self.progress) as u64).div_ceil(self.step(per_frame) as u64);
        (!self.is_steady()).then(|| usize::try_from(frames()).unwrap_or(usize::MAX))
    }

    /// The frames in which the gain changes by about `change`, unless it is steady.
    pub fn frames_for_change(&self, change: f32, per_frame: f64) -> Option<usize> {
        let share = || f64::from(change / (self.to - self.from).abs());
        (!self.is_steady()).then(|| (share() * self.length / per_frame) as usize)
    }

    /// Moves on by `frames`.
    pub fn advance(&mut self, frames: usize, per_frame: f64) {
        if !self.is_steady() {
            let distance = self.step(per_frame).saturating_mul(frames as i64);
            self.progress = self.progress.saturating_add(distance).min(DONE);
        }
    }

    /// Scales `frames` and moves on by as many.
    pub fn apply(&mut self, frames: &mut [Frame], per_frame: f64) {
        let fading = self.frames_left(per_frame).unwrap_or(0).min(frames.len());
        let (fading, steady) = frames.split_at_mut(fading);
        match self.curve {
            Curve::Linear => self.scale(fading, per_frame, |level| level),
            Curve::EqualPower => self.scale(fading, per_frame, quarter_sine),
        }
        self.advance(fading.len(), per_frame);
        let gain = self.gain();
        if gain != 1.0 {
            let samples = steady.as_flattened_mut().iter_mut();
            samples.for_each(|sample| *sample *= gain);
        }
    }

    fn scale(&self, frames: &mut [Frame], per_frame: f64, curve: impl Fn(f32) -> f32) {
        let (mut progress, step) = (self.progress, self.step(per_frame));
        for frame in frames {
            let gain = curve(self.level_at(progress));
            *frame = frame.map(|sample| sample * gain);
            progress += step;
        }
    }

    fn level_at(&self, progress: i64) -> f32 {
        let share = (progress >> 32) as i32 as f32 / (DONE >> 32) as f32;
        self.from + (self.to - self.from) * share
    }

    fn step(&self, per_frame: f64) -> i64 {
        // The nudge keeps a fade of a whole number of frames from lasting one more.
        let share = per_frame / self.length * (1.0 + 1e-12);
        ((share * DONE as f64).ceil() as i64).clamp(1, DONE)
    }
}

impl Curve {
    /// How far along the curve `gain` lies, where silence is 0 and a gain of 1 is 1.
    pub fn level_of(self, gain: f32) -> f32 {
        match self {
            Self::Linear => gain,
            Self::EqualPower => gain.clamp(0.0, 1.0).asin() / FRAC_PI_2,
        }
    }

    fn gain_of(self, level: f32) -> f32 {
        match self {
            Self::Linear => level,
            Self::EqualPower => quarter_sine(level),
        }
    }
}

/// The sine of `x` right angles for `x` in 0..=1, by its Taylor series, to within 4e-6.
fn quarter_sine(x: f32) -> f32 {
    let angle = x * FRAC_PI_2;
    let terms = [1.0 / 362_880.0, -1.0 / 5040.0, 1.0 / 120.0, -1.0 / 6.0, 1.0];
    let horner = |sum: f32, term: f32| sum * (angle * angle) + term;
    angle * terms.into_iter().fold(0.0, horner)
}
