use crate::synth::Ticks;

/// A value that moves to its target in a straight line, one step per tick.
#[derive(Clone, Copy, Debug, Default)]
pub struct Slide {
    value: f32,
    target: f32,
    step: f32,
    remaining: u32,
    length: Ticks,
}

impl Slide {
    pub fn at(value: f32) -> Self {
        Self {
            value,
            target: value,
            ..Self::default()
        }
    }

    pub fn value(&self) -> f32 {
        self.value
    }

    /// Whether it has come to rest at `value`.
    pub fn is_at(&self, value: f32) -> bool {
        self.target == value && self.value == value
    }

    pub fn is_under_way(&self) -> bool {
        self.remaining > 0
    }

    /// Whether changes take time.
    pub fn is_on(&self) -> bool {
        self.length.0 > 0
    }

    pub fn go_to(&mut self, target: f32) {
        self.go_to_in(target, self.length);
    }

    /// A slide under way takes the whole new length from where it is.
    pub fn set_length(&mut self, length: Ticks) {
        self.go_to_in(self.target, length);
    }

    pub fn go_to_in(&mut self, target: f32, length: Ticks) {
        let step = (target - self.value) / length.0.max(1) as f32;
        (self.target, self.step, self.length) = (target, step, length);
        self.leave(length.0);
    }

    pub fn arrive(&mut self) {
        self.leave(0);
    }

    /// Returns whether it was under way.
    pub fn tick(&mut self) -> bool {
        let is_under_way = self.is_under_way();
        if is_under_way {
            self.leave(self.remaining - 1);
        }
        is_under_way
    }

    fn leave(&mut self, remaining: u32) {
        // Counting steps back from the target lands there exactly.
        (self.value, self.remaining) = (self.target - self.step * remaining as f32, remaining);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run<const TICKS: usize>(slide: &mut Slide) -> [f32; TICKS] {
        std::array::from_fn(|_| {
            slide.tick();
            slide.value()
        })
    }

    #[test]
    fn a_new_length_starts_over_from_where_the_value_is() {
        let mut slide = Slide::at(1.0);
        slide.go_to_in(0.0, Ticks(4));
        assert_eq!(run(&mut slide), [0.75, 0.5]);
        slide.set_length(Ticks(4));
        assert_eq!(run(&mut slide), [0.375, 0.25, 0.125, 0.0, 0.0]);
    }
}
