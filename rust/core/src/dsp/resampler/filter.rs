//! The resampler's low-pass filter: a sinc under a Kaiser window, tabled for the places between
//! two frames, and the vector loop that applies it.

use std::f64::consts::PI;
use std::sync::LazyLock;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8};

use super::{FRACTION_BITS, ONE};
use crate::dsp::vectors::LANES;
use crate::playback::Frame;

/// The frames that the filter covers on each side while the step is at most 1.
const SPAN: usize = 16;
/// The filter widens with the step, which removes what could not be played, up to this step.
const WIDEST: usize = 32;
/// The most frames that the filter covers on each side.
pub const MAX_REACH: usize = SPAN * WIDEST;
/// Widths are rounded up to so many per octave, so that a glide seldom needs a new table.
const WIDTHS_PER_OCTAVE: f64 = 48.0;
/// Where the gain is one half, in cycles per frame. With `BETA`, the stop band begins at 0.5.
const CUTOFF: f64 = 0.428;
/// The window's shape, for a stop band at -66 dB.
const BETA: f64 = 6.4;
/// Points of the curve per frame.
const RESOLUTION: usize = 256;
/// Rows of the table per frame. A wider filter is smoother and needs fewer, so all fit one table.
const PHASES: usize = 32;
const TABLE: usize = 2 * PHASES * (2 * SPAN / LANES + 1);

/// One side of the filter, and zeros after it.
static CURVE: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let weight = |index: usize| {
        let frames = index as f64 / RESOLUTION as f64;
        let angle = 2.0 * PI * CUTOFF * frames;
        let sinc = if index == 0 { 1.0 } else { angle.sin() / angle };
        // Without its pedestal the window ends at 0, so the rows have no jump to interpolate over.
        let window = bessel(BETA * (1.0 - (frames / SPAN as f64).powi(2)).sqrt()) - 1.0;
        (sinc * window) as f32
    };
    let points = (0..SPAN * RESOLUTION).map(weight);
    points.chain([0.0; 2]).collect()
});

/// The modified Bessel function of order 0, from its series.
fn bessel(x: f64) -> f64 {
    let terms = (1..20).scan(1.0, |term, k| {
        *term *= (x / f64::from(2 * k)).powi(2);
        Some(*term)
    });
    1.0 + terms.sum::<f64>()
}

/// Eight weights, and how they change up to the next row.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Taps {
    weights: [f32; LANES],
    slopes: [f32; LANES],
}

pub struct Filter {
    level: Level,
    curve: &'static [f32],
    step: u64,
    width: f64,
    /// The length of a row.
    vectors: usize,
    /// The logarithm of the number of rows.
    phase_bits: u32,
    table: Box<[Taps]>,
}

impl Filter {
    pub fn new() -> Self {
        Self {
            level: Level::new(),
            curve: &CURVE,
            step: 0,
            width: 0.0,
            vectors: 0,
            phase_bits: 0,
            table: vec![Taps::default(); TABLE + 2 * MAX_REACH / LANES].into(),
        }
    }

    /// Prepares for `step` source frames per output frame, and returns the frames needed on each side.
    pub fn fit(&mut self, step: u64) -> usize {
        if step != std::mem::replace(&mut self.step, step) {
            let octaves = (step as f64 / ONE as f64).clamp(1.0, WIDEST as f64).log2();
            let width = ((octaves * WIDTHS_PER_OCTAVE).ceil() / WIDTHS_PER_OCTAVE).exp2();
            if width != self.width {
                self.tabulate(width);
            }
        }
        self.vectors * LANES / 2
    }

    fn tabulate(&mut self, width: f64) {
        let phases = ((PHASES as f64 / width).ceil() as usize).next_power_of_two();
        let vectors = (((2 * SPAN) as f64 * width).ceil() as usize).div_ceil(LANES);
        (self.width, self.vectors, self.phase_bits) = (width, vectors, phases.ilog2());

        let scale = (RESOLUTION as f64 / width) as f32;
        let table = &mut self.table[..(phases + 1) * vectors];
        for (phase, row) in table.chunks_exact_mut(vectors).enumerate() {
            let centre = (vectors * LANES / 2 - 1) as f32 + phase as f32 / phases as f32;
            let mut sum = 0.0;
            for (tap, weight) in row.iter_mut().flat_map(|it| &mut it.weights).enumerate() {
                let place = ((tap as f32 - centre).abs() * scale).min((SPAN * RESOLUTION) as f32);
                let (from, to) = (self.curve[place as usize], self.curve[place as usize + 1]);
                *weight = from + (to - from) * (place - (place as usize) as f32);
                sum += *weight;
            }
            // Each row sums to 1, so that a steady level stays what it is.
            for taps in row {
                taps.weights = taps.weights.map(|weight| weight / sum);
            }
        }
        for at in 0..phases * vectors {
            let (this, next) = (table[at].weights, table[at + vectors].weights);
            table[at].slopes = std::array::from_fn(|lane| next[lane] - this[lane]);
        }
    }

    /// Fills `out` with the sound at `place` and every step after it. `place` is that of the first
    /// frame under the filter, so `channels` must go on for twice the reach after the last place.
    pub fn apply(&self, channels: [&[f32]; 2], place: u64, out: &mut [Frame]) {
        // The usual lengths are constants, so that their loops are unrolled.
        dispatch!(self.level, simd => match self.vectors {
            4 => self.convolve(simd, 4, channels, place, out),
            5 => self.convolve(simd, 5, channels, place, out),
            vectors => self.convolve(simd, vectors, channels, place, out),
        });
    }

    #[inline(always)]
    fn convolve<S: Simd>(
        &self,
        simd: S,
        vectors: usize,
        [left, right]: [&[f32]; 2],
        mut place: u64,
        out: &mut [Frame],
    ) {
        const SHARE_BITS: u32 = 24;
        let (step, table) = (self.step, &self.table[..]);
        let shift = FRACTION_BITS - self.phase_bits - SHARE_BITS;
        let right = &right[..left.len()];
        for frame in out {
            let first = (place / ONE) as usize;
            let phase = ((place % ONE) >> shift) as u32;
            let share = (phase % (1 << SHARE_BITS)) as f32 / (1 << SHARE_BITS) as f32;
            let row = (phase >> SHARE_BITS) as usize * vectors;
            let row = &table[row..row + vectors];
            let left = &left[first..first + vectors * LANES].as_chunks::<LANES>().0;
            let right = &right[first..first + vectors * LANES].as_chunks::<LANES>().0;

            let mut sums = [f32x8::splat(simd, 0.0); 2];
            // `zip` is not inlined here in a release build, which triples the cost.
            for index in 0..vectors {
                let (taps, left, right) = (&row[index], &left[index], &right[index]);
                let weights = f32x8::from_slice(simd, &taps.slopes).mul_add(share, taps.weights);
                sums[0] = weights.mul_add(*left, sums[0]);
                sums[1] = weights.mul_add(*right, sums[1]);
            }
            let (left, right) = (sums[0].split(), sums[1].split());
            let (low, high) = (left.0 + left.1).interleave(right.0 + right.1);
            let pairs = low + high;
            let total = (pairs + pairs.rotate_elements_left::<2>()).to_array();
            *frame = [total[0], total[1]];
            place += step;
        }
    }
}
