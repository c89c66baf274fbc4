use std::hint::select_unpredictable;

use super::slide::Slide;
use crate::synth::Wobble;

/// Runs a [`Wobble`]: up from zero, back, down and back again.
#[derive(Clone, Debug, Default)]
pub struct Lfo {
    is_on: bool,
    depth: Slide,
    quarter: Slide,
    /// The quarter's length in whole ticks.
    steps: u32,
    step: u32,
    quarters_done: u8,
    /// The change per step while it rises.
    slope: f32,
}

impl Lfo {
    pub fn set(&mut self, wobble: Wobble) {
        self.is_on = wobble.quarter.0 > 0;
        self.depth.go_to_in(wobble.depth, wobble.slide);
        self.quarter.go_to_in(wobble.quarter.0 as f32, wobble.slide);
        if !self.depth.is_on() {
            self.follow_settings();
        }
    }

    pub fn is_on(&self) -> bool {
        self.is_on
    }

    pub fn value(&self) -> f32 {
        if !self.is_on {
            return 0.0;
        }
        // Quarters end at times that a processor cannot foresee, so nothing here branches.
        let from_zero = select_unpredictable(
            self.quarters_done & 1 == 0,
            self.step,
            self.steps.wrapping_sub(self.step),
        );
        let sign = 1 - i64::from(self.quarters_done & 2);
        self.slope * (sign * i64::from(from_zero)) as f32
    }

    /// Returns whether it is on.
    #[inline]
    pub fn tick(&mut self) -> bool {
        if !self.is_on {
            return false;
        }
        if self.depth.tick() | self.quarter.tick() {
            self.follow_settings();
        }
        if self.steps > 0 {
            let turns = self.step + 1 >= self.steps;
            self.quarters_done = self.quarters_done.wrapping_add(turns.into());
            self.step = select_unpredictable(turns, 0, self.step + 1);
        }
        true
    }

    /// Takes up the depth and the length, and keeps its place in the cycle.
    #[inline(never)]
    fn follow_settings(&mut self) {
        let steps = (self.quarter.value() + 0.5) as u32;
        if steps == 0 || self.steps == 0 {
            (self.step, self.quarters_done) = (0, 0);
        } else if steps != self.steps {
            let middle_of_step = u64::from(2 * self.step + 1);
            self.step = (middle_of_step * u64::from(steps) / u64::from(2 * self.steps)) as u32;
        }
        self.steps = steps;
        self.slope = self.depth.value() / steps.max(1) as f32;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::synth::Ticks;

    #[test]
    fn the_ticks_are_a_quarter_of_a_triangle() {
        let mut lfo = Lfo::default();
        lfo.set(Wobble {
            quarter: Ticks(2),
            depth: 3.0,
            slide: Ticks(0),
        });
        for expected in [0.0, 1.5, 3.0, 1.5, 0.0, -1.5, -3.0, -1.5].repeat(70) {
            assert_eq!(lfo.value(), expected);
            lfo.tick();
        }
    }
}
