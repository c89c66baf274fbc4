const SEED: u16 = 0x4a41;

/// The 16-bit shift register behind the noise waveform.
#[derive(Clone, Copy, Debug)]
pub struct Noise(u16);

impl Noise {
    /// The steps that count as one period of a note.
    pub const STEPS: usize = 8;

    pub fn new() -> Self {
        Self(SEED)
    }

    /// Shifts once and returns the new level.
    #[inline]
    pub fn next_level(&mut self) -> f32 {
        let bit = (self.0 ^ (self.0 >> 2) ^ (self.0 >> 3) ^ (self.0 >> 5)) & 1;
        self.0 = (self.0 >> 1) | (bit << 15);
        f32::from(bit) - 0.5
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_repeats_only_after_every_state() {
        let mut noise = Noise::new();
        let period = (1..=1 << 16).find(|_| {
            noise.next_level();
            noise.0 == SEED
        });
        assert_eq!(period, Some(65_535));
    }
}
