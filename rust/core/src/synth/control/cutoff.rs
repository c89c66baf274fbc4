use super::divider::Divider;
use super::slide::Slide;
use crate::synth::{FilterEnvelope, Setting, Ticks, Timer};

/// The cutoff of a voice's filter: its slide and its envelope. Both move in octaves, as pitch is heard.
#[derive(Clone, Debug)]
pub struct Cutoff {
    octaves: Slide,
    divider: Divider,
    envelope: FilterEnvelope,
    /// The share of the envelope's depth.
    level: Slide,
    is_attacking: bool,
    is_held: bool,
}

impl Cutoff {
    pub fn new() -> Self {
        Self {
            octaves: Slide::at(Setting::INITIAL_CUTOFF.log2()),
            divider: Divider::new(Timer::EffectDivider.initial()),
            envelope: FilterEnvelope::default(),
            level: Slide::at(0.0),
            is_attacking: false,
            is_held: false,
        }
    }

    pub fn hertz(&self) -> f32 {
        let octaves = self.octaves.value() + self.level.value() * self.envelope.depth / 12.0;
        let range = Setting::Cutoff.range();
        octaves.exp2().clamp(*range.start(), *range.end())
    }

    pub fn go_to(&mut self, hertz: f32) {
        self.octaves.go_to(hertz.log2());
    }

    pub fn set_slide(&mut self, length: Ticks) {
        self.octaves.set_length(length);
    }

    pub fn set_divider(&mut self, interval: Ticks) {
        self.divider = Divider::new(interval);
    }

    /// A held note starts on another envelope at once.
    pub fn set_envelope(&mut self, envelope: FilterEnvelope) {
        if std::mem::replace(&mut self.envelope, envelope) != envelope && self.is_held {
            self.attack();
        }
    }

    pub fn attack(&mut self) {
        self.level = Slide::at(0.0);
        self.level.go_to_in(1.0, self.envelope.attack);
        (self.is_attacking, self.is_held) = (true, true);
        self.decay_if_due();
    }

    pub fn release(&mut self) {
        if std::mem::take(&mut self.is_held) {
            self.is_attacking = false;
            self.level.go_to_in(0.0, self.envelope.release);
        }
    }

    /// Ends the envelope at once.
    pub fn stop(&mut self) {
        (self.level, self.is_attacking, self.is_held) = (Slide::at(0.0), false, false);
    }

    pub fn is_under_way(&self) -> bool {
        self.octaves.is_under_way() || self.level.is_under_way()
    }

    /// Returns whether it was under way.
    pub fn tick(&mut self) -> bool {
        let slides = self.octaves.is_under_way();
        if slides && self.divider.tick() {
            self.octaves.tick();
        }
        let has_moved = self.level.tick();
        self.decay_if_due();
        slides || has_moved
    }

    fn decay_if_due(&mut self) {
        if self.is_attacking && !self.level.is_under_way() {
            self.is_attacking = false;
            self.level
                .go_to_in(self.envelope.sustain, self.envelope.decay);
        }
    }
}
