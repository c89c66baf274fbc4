//! The shape of a band-limited step, as differences from frame to frame.

use std::f64::consts::PI;
use std::sync::LazyLock;

use super::LANES;

/// The frames from the start of a step to its middle.
pub const LATENCY: usize = 15;
/// The frames that one step touches.
pub const TAPS: usize = 32;
/// Steps are tabled at 2 to the power of this places between two frames, and interpolated there.
pub const PHASE_BITS: u32 = 7;
/// Zeros lead each row, so that a kernel can read it shifted and write to whole vectors.
pub const ROW: usize = LANES + TAPS;

const PHASES: usize = 1 << PHASE_BITS;
/// In cycles per frame. At 44.1 kHz the response is within 0.1 dB up to 16.5 kHz, and what would
/// alias below 19 kHz is 100 dB down.
const CUTOFF: f64 = 0.455;
const KAISER_BETA: f64 = 10.2;

/// The rows of all phases fit in this many numbers. A power of two spares a kernel a check of bounds.
const STARTS: usize = (PHASES * ROW + LANES).next_power_of_two();

pub struct StepShape {
    /// A row for each phase, one for the next frame's first, and zeros.
    taps: [f32; STARTS + 2 * ROW],
    /// Where to read `taps`, by a step's place in its vector and its phase.
    starts: [u16; LANES * PHASES],
}

impl StepShape {
    /// Two rows, of the phases before and after a step that lies so many phases after a frame whose
    /// number is a multiple of [`LANES`]. They begin on the first frame of the step's vector.
    #[inline(always)]
    pub fn rows(&self, phases: usize) -> &[f32] {
        let start = usize::from(self.starts[phases % self.starts.len()]);
        &self.taps[start % STARTS..][..2 * ROW]
    }
}

pub static STEP_SHAPE: LazyLock<Box<StepShape>> = LazyLock::new(|| {
    // The step is the running integral of a windowed sinc, here by Simpson's rule.
    let points = 2 * LATENCY * PHASES;
    let impulse = |point: f64| windowed_sinc(point / PHASES as f64 - LATENCY as f64);
    let mut step = vec![0.0];
    for point in 0..points {
        let at = point as f64;
        step.push(step[point] + impulse(at) + 4.0 * impulse(at + 0.5) + impulse(at + 1.0));
    }
    let level = |frame: usize, delay: usize| {
        step[(frame * PHASES).saturating_sub(delay).min(points)] / step[points]
    };

    let mut shape = Box::new(StepShape {
        taps: [0.0; _],
        starts: std::array::from_fn(|phases| {
            (phases % PHASES * ROW + LANES - phases / PHASES) as u16
        }),
    });
    for phase in 0..=PHASES {
        for tap in 0..TAPS {
            shape.taps[phase * ROW + LANES + tap] =
                (level(tap, phase) - level(tap, phase + PHASES)) as f32;
        }
    }
    shape
});

fn windowed_sinc(frames: f64) -> f64 {
    let angle = 2.0 * PI * CUTOFF * frames;
    let sinc = if angle == 0.0 {
        1.0
    } else {
        angle.sin() / angle
    };
    let inside = 1.0 - (frames / LATENCY as f64).powi(2);
    sinc * bessel_i0(KAISER_BETA * inside.max(0.0).sqrt())
}

fn bessel_i0(x: f64) -> f64 {
    let quarter_square = x * x / 4.0;
    (1..=24).rev().fold(1.0, |sum, term| {
        1.0 + sum * (quarter_square / f64::from(term * term))
    })
}
