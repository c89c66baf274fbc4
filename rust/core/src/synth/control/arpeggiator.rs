use super::divider::Divider;
use crate::synth::{Arpeggio, Ticks, Timer};

/// Cycles through an [`Arpeggio`]. Its divider runs on through new notes and new offsets.
#[derive(Clone, Debug)]
pub struct Arpeggiator {
    arpeggio: Arpeggio,
    next: usize,
    offset: f32,
    divider: Divider,
}

impl Arpeggiator {
    pub fn new() -> Self {
        Self {
            arpeggio: Arpeggio::default(),
            next: 0,
            offset: 0.0,
            divider: Divider::new(Timer::ArpeggioDivider.initial()),
        }
    }

    pub fn set(&mut self, arpeggio: Arpeggio) {
        self.arpeggio = arpeggio;
        if self.next >= arpeggio.offsets().len() {
            self.rewind();
        }
    }

    pub fn set_divider(&mut self, interval: Ticks) {
        self.divider = Divider::new(interval);
    }

    pub fn rewind(&mut self) {
        self.next = 0;
    }

    pub fn is_on(&self) -> bool {
        !self.arpeggio.offsets().is_empty()
    }

    pub fn offset(&self) -> f32 {
        if self.is_on() { self.offset } else { 0.0 }
    }

    /// Returns whether it went on to the next offset.
    pub fn tick(&mut self) -> bool {
        let is_due = self.is_on() && self.divider.tick();
        if is_due {
            let offsets = self.arpeggio.offsets();
            self.offset = offsets[self.next];
            self.next = if self.next + 1 < offsets.len() {
                self.next + 1
            } else {
                0
            };
        }
        is_due
    }
}
