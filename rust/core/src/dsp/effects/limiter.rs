use crate::playback::Frame;

/// For so many seconds after a peak the gain stays down, so that it does not follow a low wave.
const HOLD: f32 = 0.03;
/// The time in which the gain then recovers by 8.7 dB.
const RELEASE: f32 = 0.25;

/// Turns a sound down where it would pass [`Self::CEILING`], and leaves it untouched elsewhere.
/// It does not look ahead, so it delays nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limiter {
    /// The level that is being scaled to the ceiling. Below that, it has no effect.
    peak: f32,
    held_frames: u32,
}

impl Limiter {
    /// The highest level that it lets through.
    pub const CEILING: f32 = 0.95;

    /// Limits `frames` in place.
    pub fn process(&mut self, frames: &mut [Frame], mix_rate: u32) {
        let is_over = |any, level: &f32| any | (level.abs() > Self::CEILING);
        if self.peak <= Self::CEILING && !frames.as_flattened().iter().fold(false, is_over) {
            return;
        }
        let keep = 1.0 - 1.0 / (RELEASE * mix_rate as f32);
        for frame in frames {
            let level = frame[0].abs().max(frame[1].abs());
            if level > self.peak.max(Self::CEILING) {
                (self.peak, self.held_frames) = (level, (HOLD * mix_rate as f32) as u32);
            } else if self.held_frames > 0 {
                self.held_frames -= 1;
            } else {
                self.peak = (self.peak * keep).max(level);
            }
            if self.peak > Self::CEILING {
                *frame = frame.map(|level| level * (Self::CEILING / self.peak));
            }
        }
    }
}
