//! The levels of one period, in the forms that the kernels read fastest.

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
    /// The fundamental alone, which is quicker to work out than to look up.
    Cosine(Cosine),
}

/// `offset + amplitude * cos(phase - delay)`.
#[derive(Clone, Copy, Debug)]
pub(in crate::synth) struct Cosine {
    pub offset: f32,
    pub amplitude: f32,
    pub delay: u32,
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

    /// An offset, and the amplitudes of a cosine and a sine.
    pub fn cosine(offset: f64, (cosine, sine): (f64, f64)) -> Self {
        Self::Cosine(Cosine {
            offset: offset as f32,
            amplitude: cosine.hypot(sine) as f32,
            delay: (sine.atan2(cosine) / TAU * PERIOD) as i64 as u32,
        })
    }
}
