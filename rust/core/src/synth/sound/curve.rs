//! The levels of one period, in the forms that the kernels read fastest.

use std::array::from_fn;
use std::f64::consts::TAU;

/// Phases count this many to a period.
const PERIOD: f64 = (1u64 << 32) as f64;

/// A control point of a cubic B-spline and its bend, scaled for phases.
/// At a phase that is `d` short of a neighbour's, it adds `d * (point + d * d * bend)`.
pub(in crate::synth) type Knot = [f32; 2];

#[derive(Clone, Debug)]
pub(in crate::synth) enum Curve {
    /// A power of two of knots, and the first again.
    Spline(Box<[Knot]>),
    /// The fundamental alone, or with a few odd harmonics, which is quicker to work out than to look up.
    Cosine(Cosine),
}

/// `offset` plus an odd polynomial of `cos(phase - delay)`.
#[derive(Clone, Copy, Debug)]
pub(in crate::synth) struct Cosine {
    pub offset: f32,
    /// Those of the first power, the third and so on. From `terms` on they are 0.
    pub factors: [f32; Self::MOST_TERMS],
    pub terms: u8,
    pub delay: u32,
}

impl Cosine {
    /// With more, a spline is as fast.
    pub const MOST_TERMS: usize = 7;
}

impl Curve {
    /// The periodic B-spline with these control points.
    pub fn spline(points: &[f64]) -> Self {
        let (len, width) = (points.len(), PERIOD / points.len() as f64);
        // What is only rounding error would become denormal once scaled.
        let scaled = |value: f64, by: f64| {
            if value.abs() < 1e-14 {
                0.0
            } else {
                (value / by) as f32
            }
        };
        let knot = |index: usize| {
            let [before, point, after] = [len - 1, 0, 1].map(|ahead| points[(index + ahead) % len]);
            [
                scaled(point, width),
                scaled(before - 2.0 * point + after, 6.0 * width.powi(3)),
            ]
        };
        Self::Spline((0..=len).map(knot).collect())
    }

    /// An offset, and the amplitudes of the cosine and the sine of each harmonic from the first on.
    /// `None` unless they are few and odd, and all have a peak or a trough where the first has its peak.
    pub fn cosine(offset: f64, harmonics: &[(f64, f64)]) -> Option<Self> {
        let &(cosine, sine) = harmonics.first().unwrap_or(&(0.0, 0.0));
        let (amplitude, delay) = (cosine.hypot(sine), sine.atan2(cosine));
        if harmonics.len() >= 2 * Cosine::MOST_TERMS {
            return None;
        }
        // The cosine of n times an angle is Chebyshev's nth polynomial of the angle's cosine.
        let [mut sum, mut before, mut polynomial] = [[0.0; 2 * Cosine::MOST_TERMS]; 3];
        (before[0], polynomial[1]) = (1.0, 1.0);
        for (&(cosine, sine), number) in harmonics.iter().zip(1_u8..) {
            let turn = (f64::from(number) * delay).sin_cos();
            let in_phase = if number % 2 == 1 {
                cosine * turn.1 + sine * turn.0
            } else {
                0.0
            };
            if (cosine - in_phase * turn.1).hypot(sine - in_phase * turn.0) > 1e-7 * amplitude {
                return None;
            }
            sum = from_fn(|power| sum[power] + in_phase * polynomial[power]);
            let raised = |power: usize| power.checked_sub(1).map_or(0.0, |lower| polynomial[lower]);
            (before, polynomial) = (
                polynomial,
                from_fn(|power| 2.0 * raised(power) - before[power]),
            );
        }
        // Larger factors would cancel each other, and leave rounding errors above -100 dB.
        let size: f64 = sum.iter().map(|factor| factor.abs()).sum();
        (size <= 400.0 * amplitude).then_some(Self::Cosine(Cosine {
            offset: offset as f32,
            factors: from_fn(|term| sum[2 * term + 1] as f32),
            terms: harmonics.len().div_ceil(2) as u8,
            delay: (delay / TAU * PERIOD) as i64 as u32,
        }))
    }
}
