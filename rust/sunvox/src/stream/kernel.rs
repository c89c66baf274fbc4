//! The resampler's filter: a sinc under a Blackman window, tabled for the places between two frames.

use std::f32::consts::PI;
use std::sync::LazyLock;

use blipkit_core::playback::Frame;

/// The zero crossings on each side.
const LOBES: usize = 16;
/// The filter widens with the step, which removes what could not be played, up to a step of 4.
/// This is the most frames that it then covers on each side.
pub const REACH: usize = 4 * LOBES;
/// Points of the curve per zero crossing.
const RESOLUTION: usize = 256;
/// Rows of the table per frame.
const PHASES: usize = 64;
/// Sums that are kept apart, so that the compiler may use vectors.
const LANES: usize = 8;

/// One side of the filter, and zeros after it.
static CURVE: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let weight = |index: usize| {
        let x = PI * index as f32 / RESOLUTION as f32;
        let angle = x / LOBES as f32;
        window(angle) * if index == 0 { 1.0 } else { x.sin() / x }
    };
    (0..LOBES * RESOLUTION)
        .map(weight)
        .chain([0.0; 2])
        .collect()
});

fn window(angle: f32) -> f32 {
    0.42 + 0.5 * angle.cos() + 0.08 * (2.0 * angle).cos()
}

pub struct Kernel {
    curve: &'static [f32],
    reach: usize,
    /// For each phase, a weight for each channel of `2 * reach` frames.
    rows: Box<[Frame]>,
}

impl Kernel {
    pub fn new() -> Self {
        Self {
            curve: &CURVE,
            reach: 0,
            rows: vec![[0.0; 2]; (PHASES + 1) * 2 * REACH].into(),
        }
    }

    /// Prepares for `step` source frames per output frame, and returns the frames needed on each side.
    pub fn fit(&mut self, step: f64) -> usize {
        let wanted = (LOBES as f64 * step).round() as usize;
        let reach = wanted.clamp(LOBES, REACH).next_multiple_of(LANES / 4);
        if reach == self.reach {
            return reach;
        }
        self.reach = reach;
        let scale = LOBES as f32 / reach as f32;
        for (phase, row) in self
            .rows
            .chunks_exact_mut(2 * reach)
            .take(PHASES + 1)
            .enumerate()
        {
            let centre = (reach - 1) as f32 + phase as f32 / PHASES as f32;
            for (tap, weights) in row.iter_mut().enumerate() {
                let place = (tap as f32 - centre).abs() * scale * RESOLUTION as f32;
                let index = place as usize;
                *weights = [scale
                    * blend(
                        self.curve[index],
                        self.curve[index + 1],
                        place - index as f32,
                    ); 2];
            }
        }
        reach
    }

    /// The sound at `fraction` of the way between the two frames in the middle of `around`.
    pub fn apply(&self, around: &[Frame], fraction: f32) -> Frame {
        let place = fraction * PHASES as f32;
        let phase = (place as usize).min(PHASES - 1);
        let row = |phase: usize| lanes(&self.rows[phase * 2 * self.reach..][..2 * self.reach]);
        let (mut early, mut late) = ([0.0; LANES], [0.0; LANES]);
        for ((levels, this_row), next_row) in
            lanes(around).iter().zip(row(phase)).zip(row(phase + 1))
        {
            early = std::array::from_fn(|lane| early[lane] + levels[lane] * this_row[lane]);
            late = std::array::from_fn(|lane| late[lane] + levels[lane] * next_row[lane]);
        }
        let sums: [f32; LANES] =
            std::array::from_fn(|lane| blend(early[lane], late[lane], place - phase as f32));
        [0, 1].map(|channel| {
            (sums[channel] + sums[channel + 4]) + (sums[channel + 2] + sums[channel + 6])
        })
    }
}

fn lanes(frames: &[Frame]) -> &[[f32; LANES]] {
    frames.as_flattened().as_chunks().0
}

fn blend(from: f32, to: f32, share: f32) -> f32 {
    from + (to - from) * share
}
