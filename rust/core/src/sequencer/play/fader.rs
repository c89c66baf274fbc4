use super::{Fade, Start};

/// The seconds of a fade that is asked to take none.
const SHORTEST_FADE: f32 = 0.01;
/// The most by which a gain changes from one span to the next, unless spans would be too short.
const FINEST_STEP: f64 = 0.002;
const SHORTEST_SPAN: usize = 2;
/// A gain below this is silence, which keeps denormals out of the mix.
const SILENT: f32 = 1e-6;

/// The volume of one part on its way to a target.
#[derive(Clone, Debug)]
pub struct Fader {
    gain: f64,
    target: f64,
    per_second: f64,
    waiting: Option<Fade>,
}

impl Fader {
    pub fn new() -> Self {
        Self {
            gain: 1.0,
            target: 1.0,
            per_second: 0.0,
            waiting: None,
        }
    }

    /// While nothing `has_sounded`, there is no click to avoid.
    pub fn ask(&mut self, fade: Fade, has_sounded: bool) {
        self.waiting = Some(fade);
        self.reach(Start::Now, has_sounded);
    }

    /// Begins the fade that was waiting for `point`, or for a lesser one.
    pub fn reach(&mut self, point: Start, has_sounded: bool) {
        if let Some(fade) = self.waiting.take_if(|fade| fade.start <= point) {
            self.target = fade.volume.into();
            if !has_sounded && fade.seconds <= 0.0 {
                self.gain = self.target;
            }
            self.per_second =
                (self.target - self.gain).abs() / f64::from(fade.seconds.max(SHORTEST_FADE));
        }
    }

    pub fn is_waiting(&self) -> bool {
        self.waiting.is_some()
    }

    /// The most frames that may have one gain, if it is fading.
    pub fn longest_span(&self, mix_rate: f64) -> Option<usize> {
        (self.gain != self.target)
            .then(|| ((FINEST_STEP * mix_rate / self.per_second) as usize).max(SHORTEST_SPAN))
    }

    /// Moves on by `seconds` and returns the gain for them.
    pub fn advance(&mut self, seconds: f64) -> f32 {
        if self.gain != self.target {
            let most = self.per_second * seconds;
            self.gain = self.target.clamp(self.gain - most, self.gain + most);
        }
        Some(self.gain as f32)
            .filter(|&gain| gain >= SILENT)
            .unwrap_or(0.0)
    }
}
