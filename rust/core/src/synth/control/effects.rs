use super::divider::Divider;
use super::lfo::Lfo;
use super::slide::Slide;
use crate::synth::{Ticks, Timer};

/// Everything that steps to a voice's effect divider.
#[derive(Clone, Debug)]
pub struct Effects {
    pub note: Slide,
    pub volume: Slide,
    pub panning: Slide,
    pub tremolo: Lfo,
    pub vibrato: Lfo,
    divider: Divider,
}

impl Effects {
    pub fn new() -> Self {
        Self {
            note: Slide::at(0.0),
            volume: Slide::at(1.0),
            panning: Slide::at(0.0),
            tremolo: Lfo::default(),
            vibrato: Lfo::default(),
            divider: Divider::new(Timer::EffectDivider.initial()),
        }
    }

    pub fn set_divider(&mut self, interval: Ticks) {
        self.divider = Divider::new(interval);
    }

    pub fn any_is_on(&self) -> bool {
        self.note.is_on()
            || self.volume.is_on()
            || self.panning.is_on()
            || self.tremolo.is_on()
            || self.vibrato.is_on()
    }

    /// Returns whether a value may have moved.
    #[inline]
    pub fn tick(&mut self) -> bool {
        self.any_is_on()
            && self.divider.tick()
            && self.note.tick()
                | self.volume.tick()
                | self.panning.tick()
                | self.tremolo.tick()
                | self.vibrato.tick()
    }
}
