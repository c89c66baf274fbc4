use super::divider::Divider;
use super::lfo::Lfo;
use super::slide::Slide;
use crate::synth::{Ticks, Timer};

/// Everything that steps to a voice's effect divider. [`Self::wake`] must follow each change to a field.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Effects {
    /// These two spare most ticks a look at every slide.
    is_on: bool,
    may_slide: bool,
    divider: Divider,
    pub tremolo: Lfo,
    pub vibrato: Lfo,
    pub note: Slide,
    pub volume: Slide,
    pub panning: Slide,
}

/// What a tick has moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    #[default]
    Nothing,
    /// Only the tremolo or the vibrato.
    Lfos,
    Anything,
}

impl Effects {
    pub fn new() -> Self {
        Self {
            is_on: false,
            may_slide: false,
            divider: Divider::new(Timer::EffectDivider.initial()),
            tremolo: Lfo::default(),
            vibrato: Lfo::default(),
            note: Slide::at(0.0),
            volume: Slide::at(1.0),
            panning: Slide::at(0.0),
        }
    }

    pub fn set_divider(&mut self, interval: Ticks) {
        self.divider = Divider::new(interval);
    }

    pub fn wake(&mut self) {
        self.may_slide = true;
        self.is_on = self.note.is_on()
            || self.volume.is_on()
            || self.panning.is_on()
            || self.tremolo.is_on()
            || self.vibrato.is_on();
    }

    pub fn any_is_on(&self) -> bool {
        self.is_on
    }

    #[inline(always)]
    pub fn tick(&mut self) -> Change {
        if !(self.is_on && self.divider.tick()) {
            return Change::Nothing;
        }
        if self.may_slide {
            self.may_slide = self.slide();
        }
        match (self.tremolo.tick() | self.vibrato.tick(), self.may_slide) {
            (_, true) => Change::Anything,
            (true, false) => Change::Lfos,
            (false, false) => Change::Nothing,
        }
    }

    /// Returns whether anything was under way.
    fn slide(&mut self) -> bool {
        self.note.tick()
            | self.volume.tick()
            | self.panning.tick()
            | self.tremolo.slide()
            | self.vibrato.slide()
    }
}
