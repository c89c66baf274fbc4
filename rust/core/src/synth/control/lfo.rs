use std::hint::select_unpredictable;

use super::slide::Slide;
use crate::synth::Wobble;

/// Runs a [`Wobble`]: up from zero, back, down and back again.
#[derive(Clone, Debug, Default)]
pub struct Lfo {
    is_on: bool,
    /// The quarter's length in whole ticks.
    steps: i32,
    /// The steps since the lowest point, from `-2 * steps` up to `2 * steps`.
    place: i32,
    /// The change per step while it rises.
    slope: f32,
    depth: Slide,
    quarter: Slide,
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

    #[inline(always)]
    pub fn value(&self) -> f32 {
        if !self.is_on {
            return 0.0;
        }
        self.slope * (self.place.abs() - self.steps) as f32
    }

    /// Steps the slide to new settings. Returns whether that was under way.
    pub fn slide(&mut self) -> bool {
        let is_under_way = self.is_on && self.depth.tick() | self.quarter.tick();
        if is_under_way {
            self.follow_settings();
        }
        is_under_way
    }

    /// Returns whether it is on.
    #[inline(always)]
    pub fn tick(&mut self) -> bool {
        if self.is_on {
            // Cycles end at times that a processor cannot foresee, so this does not branch.
            let (next, half) = (self.place + 1, 2 * self.steps);
            self.place = select_unpredictable(next >= half, -half, next);
        }
        self.is_on
    }

    /// Takes up the depth and the length, and keeps its place in the cycle.
    #[inline(never)]
    fn follow_settings(&mut self) {
        let steps = (self.quarter.value() + 0.5) as i32;
        if steps == 0 || self.steps == 0 {
            self.place = steps;
        } else if steps != self.steps {
            let middle_of_step = i64::from(2 * self.place + 1);
            self.place =
                (middle_of_step * i64::from(steps)).div_euclid(i64::from(2 * self.steps)) as i32;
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
