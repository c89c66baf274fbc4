use std::ops::{Add, Mul, Sub};

/// A gain or a level for each channel. Unlike an array, it stays in floating-point registers.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stereo {
    pub left: f32,
    pub right: f32,
}

impl Stereo {
    pub const ZERO: Self = Self::new(0.0, 0.0);

    pub const fn new(left: f32, right: f32) -> Self {
        Self { left, right }
    }

    pub fn to_array(self) -> [f32; 2] {
        [self.left, self.right]
    }
}

impl Add for Stereo {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.left + other.left, self.right + other.right)
    }
}

impl Sub for Stereo {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.left - other.left, self.right - other.right)
    }
}

impl Mul<f32> for Stereo {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self::new(self.left * factor, self.right * factor)
    }
}
