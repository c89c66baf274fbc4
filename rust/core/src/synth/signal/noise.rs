//! The 16-bit shift register behind the noise waveform.

use super::steps::{Stride, WrapCounter};

const SEED: u16 = 0x4a41;
/// The steps after which the register is at its seed again.
const PERIOD: u32 = u16::MAX as u32;
/// The most steps that one read of [`LEVELS`] gives.
const BATCH: u32 = u64::BITS - u8::BITS;

/// A bit for the level of each step, from the seed on and a little past the period.
static LEVELS: [u8; PERIOD.div_ceil(u8::BITS) as usize + size_of::<u64>()] = {
    let mut levels = [0; _];
    let (mut register, mut step) = (SEED, 0);
    while step < levels.len() * 8 {
        let bit = (register & 0b10_1101).count_ones() as u16 % 2;
        register = register >> 1 | bit << 15;
        levels[step / 8] |= (bit as u8) << (step % 8);
        step += 1;
    }
    levels
};

#[derive(Clone, Copy, Debug)]
pub struct Noise {
    /// The steps since the seed.
    step: u16,
    is_high: bool,
}

impl Noise {
    /// The steps that count as one period of a note.
    pub const STEPS: usize = 8;

    pub fn new() -> Self {
        Self {
            step: 0,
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
            self.step = 0;
        }
        let count = counter.advance(count.min(BATCH.into())) as u32;
        let bytes = LEVELS[usize::from(self.step / 8)..].first_chunk();
        let levels = bytes.map_or(0, |&bytes| u64::from_le_bytes(bytes)) >> (self.step % 8);
        let before = levels << 1 | u64::from(self.is_high);
        let changes = (levels ^ before) % (1 << count);
        self.is_high = before >> count & 1 == 1;
        let step = u32::from(self.step) + count;
        self.step = step.checked_sub(PERIOD).unwrap_or(step) as u16;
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
    fn batches_give_the_bits_that_single_shifts_would_for_two_periods() {
        let (mut noise, mut counter) = (Noise::new(), WrapCounter::new(0));
        let (mut register, mut is_high) = (SEED, false);
        for wanted in (1..60).cycle().take(5000) {
            let (count, changes) = noise.shift(wanted, &mut counter);
            for step in 0..count {
                let bit = (register & 0b10_1101).count_ones() % 2 == 1;
                register = register >> 1 | u16::from(bit) << 15;
                assert_eq!(changes >> step & 1 == 1, bit != is_high);
                is_high = bit;
            }
            assert_eq!(
                (noise.step == 0, noise.is_high),
                (register == SEED, is_high)
            );
        }
    }
}
