//! Seeded numbers. No crate promises the same ones in all its releases to come.

use std::ops::RangeInclusive;

/// A generator whose every number is fixed by its published constants.
pub struct SplitMix64(u64);

impl SplitMix64 {
    /// Each `series` gives other numbers for the same seed.
    pub fn new(seed: i64, series: u64) -> Self {
        let scrambled = Self(seed.cast_unsigned()).next();
        Self(scrambled ^ series)
    }

    pub fn within(&mut self, range: RangeInclusive<i32>) -> i32 {
        let count = u64::from(range.start().abs_diff(*range.end())) + 1;
        range.start() + (self.next() % count) as i32
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[(self.next() % choices.len() as u64) as usize]
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ bits >> 31
    }
}
