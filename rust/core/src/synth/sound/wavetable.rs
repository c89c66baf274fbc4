//! Band-limited copies of a staircase, for notes so high that adding each step costs too much.

use std::f64::consts::{PI, TAU};
use std::ops::Range;
use std::sync::LazyLock;

use super::Curve;

/// The most harmonics of each table. Neighbours are at most a quarter of an octave apart.
const RUNGS: [usize; 25] = [
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 19, 22, 25, 30, 35, 42, 50, 59, 70, 84, 100,
];
/// Harmonics are known up to here, so that the last table knows the first one that it lacks.
const KNOWN: usize = 128;
/// A harmonic this weak is rounding error.
const ABSENT: f64 = 1e-6;

/// WebAssembly cannot multiply and add in one step, so past these harmonics a spline is faster there.
const MOST_FOR_COSINE: usize = if cfg!(target_family = "wasm") {
    5
} else {
    KNOWN
};

/// A table gets points until the power of its spline's images is below this share: -100 dB.
const IMPURITY: f64 = 1e-10;
const SHORTEST: usize = 128;
const LONGEST: usize = 2048;
const _: () = assert!(
    SHORTEST == 128 && LONGEST == 2048,
    "`add_spline` lists the lengths"
);

// The following are frequencies in cycles per frame.
/// No harmonic may pass this, or it would alias.
const NYQUIST: f32 = 0.5;
/// A table is picked with this much room, so that vibrato does not keep changing it.
const COMFORTABLE: f32 = 0.485;
/// Every harmonic below this sounds: 17.2 kHz at a mix rate of 44.1 kHz.
const COMPLETE: f32 = 0.39;

static SINE: LazyLock<[f64; LONGEST]> =
    LazyLock::new(|| std::array::from_fn(|index| (TAU * index as f64 / LONGEST as f64).sin()));

/// One period with only its lower harmonics.
#[derive(Clone, Debug)]
pub(in crate::synth) struct Wavetable {
    curve: Curve,
    highest_present: f32,
    lowest_missing: f32,
}

/// The amplitudes of a harmonic's cosine and sine.
type Harmonic = (f64, f64);

impl Wavetable {
    /// Tables with more and more harmonics of the staircase with the given levels.
    pub(super) fn ladder(levels: &[f32]) -> Box<[Self]> {
        let spectrum = spectrum(levels);
        let is_present = |&number: &usize| spectrum[number].0.hypot(spectrum[number].1) > ABSENT;
        let mut tops = RUNGS
            .map(|rung| (1..=rung).rfind(is_present).unwrap_or(0))
            .to_vec();
        tops.dedup();

        // Each table adds harmonics to the control points of the one before, if it has as many.
        let (mut points, mut next_harmonic) = (Vec::new(), 0);
        let mut spline = |top: usize| {
            let len = points_for(&spectrum[..=top]);
            if points.len() != len {
                (points, next_harmonic) = (vec![0.0; len], 0);
            }
            for number in (next_harmonic..=top).filter(is_present) {
                add_harmonic(&mut points, number, spectrum[number]);
            }
            next_harmonic = top + 1;
            Curve::spline(&points)
        };
        let offset = if is_present(&0) { spectrum[0].0 } else { 0.0 };
        let table = |top: usize| Self {
            curve: Curve::cosine(offset, &spectrum[1..=top])
                .filter(|_| top <= MOST_FOR_COSINE)
                .unwrap_or_else(|| spline(top)),
            highest_present: top as f32,
            lowest_missing: (top + 1..KNOWN).find(is_present).unwrap_or(KNOWN) as f32,
        };
        tops.into_iter().map(table).collect()
    }

    /// The place in `ladder` of the best table for a note of `frequency` cycles per frame.
    pub fn pick(ladder: &[Self], frequency: f32) -> Option<usize> {
        let fitting =
            ladder.partition_point(|table| table.highest_present * frequency <= COMFORTABLE);
        fitting
            .checked_sub(1)
            .filter(|&index| ladder[index].frequencies().contains(&frequency))
    }

    /// Those of the notes that neither alias nor sound dull.
    pub fn frequencies(&self) -> Range<f32> {
        COMPLETE / self.lowest_missing..NYQUIST / self.highest_present
    }

    pub fn curve(&self) -> &Curve {
        &self.curve
    }
}

fn sinc(x: f64) -> f64 {
    if x == 0.0 {
        1.0
    } else {
        (PI * x).sin() / (PI * x)
    }
}

/// The Fourier series of a staircase: that of its steps' centres, rolled off by their width.
fn spectrum(levels: &[f32]) -> Vec<Harmonic> {
    let len = levels.len();
    let turns = Vec::from_iter(
        (0..2 * len).map(|half_step| (PI * half_step as f64 / len as f64).sin_cos()),
    );
    let harmonic = |number: usize| {
        let scale =
            if number == 0 { 1.0 } else { 2.0 } * sinc(number as f64 / len as f64) / len as f64;
        levels
            .iter()
            .enumerate()
            .fold((0.0, 0.0), |sum, (step, &level)| {
                let (sine, cosine) = turns[number * (2 * step + 1) % (2 * len)];
                let weight = f64::from(level) * scale;
                (sum.0 + weight * cosine, sum.1 + weight * sine)
            })
    };
    (0..KNOWN).map(harmonic).collect()
}

/// The fewest points from which a spline gives these harmonics and nothing else.
fn points_for(spectrum: &[Harmonic]) -> usize {
    let powers = || {
        (1..)
            .zip(&spectrum[1..])
            .map(|(number, (cosine, sine))| (f64::from(number), cosine * cosine + sine * sine))
    };
    let is_clean = |len: f64| {
        let image =
            |number: f64| (number / (len - number)).powi(8) + (number / (len + number)).powi(8);
        powers()
            .map(|(number, power)| power * (image(number) - IMPURITY))
            .sum::<f64>()
            <= 0.0
    };
    let mut len = SHORTEST;
    while len < LONGEST && !is_clean(len as f64) {
        len *= 2;
    }
    len
}

/// Adds a harmonic to a B-spline's control points, raised by what the spline will take from it.
fn add_harmonic(points: &mut [f64], number: usize, (cosine, sine): Harmonic) {
    let boost = sinc(number as f64 / points.len() as f64).powi(-4);
    let stride = number * LONGEST / points.len();
    let table = &*SINE;
    for (index, point) in points.iter_mut().enumerate() {
        let turn = index * stride;
        *point +=
            boost * (cosine * table[(turn + LONGEST / 4) % LONGEST] + sine * table[turn % LONGEST]);
    }
}
