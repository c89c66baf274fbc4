//! The 16-bit shift register behind the noise waveform.

use super::steps::{Stride, WrapCounter};

const SEED: u16 = 0x4a41;
/// The taps are bits 0, 2, 3 and 5, so this many new bits depend on none of each other.
const AT_ONCE: u32 = 11;
/// The most bits that are worked out ahead.
const BATCH: u32 = 4 * AT_ONCE;

#[derive(Clone, Copy, Debug)]
pub struct Noise {
    register: u16,
    is_high: bool,
}

impl Noise {
    /// The steps that count as one period of a note.
    pub const STEPS: usize = 8;

    pub fn new() -> Self {
        Self {
            register: SEED,
            is_high: false,
        }
    }

    pub fn level(self) -> f32 {
        f32::from(self.is_high) - 0.5
    }

    /// Makes up to `count` steps, and at least one. Returns how many, and a bit for each that
    /// changed the level, the first one lowest.
    #[inline(always)]
    pub fn shift(&mut self, count: u64, counter: &mut WrapCounter) -> (u32, u64) {
        if counter.step() == 0 {
            self.register = SEED;
        }
        let count = counter.advance(count.min(BATCH.into())) as u32;
        // Each new bit goes above those before it, so the register is a window that moves up.
        let mut bits = u64::from(self.register);
        for done in (0..BATCH).step_by(AT_ONCE as usize) {
            let feedback = (bits ^ (bits >> 2) ^ (bits >> 3) ^ (bits >> 5)) >> done;
            bits |= (feedback % (1 << AT_ONCE)) << (16 + done);
        }
        let levels = bits >> 16;
        let changes = (levels ^ (levels << 1 | u64::from(self.is_high))) % (1 << count);
        self.register = (bits >> count) as u16;
        self.is_high = self.register >> 15 == 1;
        (count, changes)
    }

    /// The times of the changes of level in the next `count` steps, of which the first is at `time`.
    #[inline(always)]
    pub fn changes<'a>(
        &'a mut self,
        counter: &'a mut WrapCounter,
        stride: Stride,
        time: u64,
        count: u64,
    ) -> impl Iterator<Item = u64> + 'a {
        Changes {
            noise: self,
            counter,
            stride,
            steps_left: count,
            changes: 0,
            batch_time: time,
            next_batch_time: time,
        }
    }
}

struct Changes<'a> {
    noise: &'a mut Noise,
    counter: &'a mut WrapCounter,
    stride: Stride,
    steps_left: u64,
    changes: u64,
    batch_time: u64,
    next_batch_time: u64,
}

impl Iterator for Changes<'_> {
    type Item = u64;

    #[inline(always)]
    fn next(&mut self) -> Option<u64> {
        while self.changes == 0 {
            if self.steps_left == 0 {
                return None;
            }
            let made;
            (made, self.changes) = self.noise.shift(self.steps_left, self.counter);
            self.steps_left -= u64::from(made);
            self.batch_time = self.next_batch_time;
            self.next_batch_time += u64::from(made) * self.stride.frames_per_step;
        }
        let time = self.batch_time
            + u64::from(self.changes.trailing_zeros()) * self.stride.frames_per_step;
        self.changes &= self.changes - 1;
        Some(time)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn batches_give_the_bits_that_single_shifts_would() {
        let (mut noise, mut counter) = (Noise::new(), WrapCounter::new(0));
        let (mut register, mut is_high) = (SEED, false);
        for wanted in (1..60).cycle().take(3000) {
            let (count, changes) = noise.shift(wanted, &mut counter);
            for step in 0..count {
                let bit = (register & 0b10_1101).count_ones() % 2 == 1;
                register = register >> 1 | u16::from(bit) << 15;
                assert_eq!(changes >> step & 1 == 1, bit != is_high);
                is_high = bit;
            }
            assert_eq!((noise.register, noise.is_high), (register, is_high));
        }
    }
}
