use std::f32::consts::TAU;
use std::hint::select_unpredictable;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use super::frames::{self, FramesError};
use super::{Shape, Wavetable};

/// With fewer changes of level than this, band-limited steps are always cheaper than a table.
const FEWEST_EDGES_FOR_TABLES: usize = 3;

/// One period of a staircase, ready to be played either step by step or from tables.
#[derive(Clone, Debug)]
pub struct Waveform {
    levels: Box<[f32]>,
    edges: Box<[Edge; 64]>,
    edge_count: f32,
    tables: Box<[Wavetable]>,
}

/// A change of level, as seen from an earlier step.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::synth) struct Edge {
    pub height: f32,
    /// The step that it leads to, and how many steps ahead that is.
    pub step: u8,
    pub distance: u8,
}

impl Waveform {
    /// The fewest and the most steps.
    pub const LEN: RangeInclusive<usize> = 2..=64;

    /// Levels are scaled to `peak` if one is given, and clipped at 1.
    pub fn new(levels: &[f32], peak: Option<f32>) -> Result<Self, FramesError> {
        Ok(Self::from_levels(frames::levels(levels, Self::LEN, peak)?))
    }

    fn from_levels(levels: impl IntoIterator<Item = f32>) -> Self {
        let levels: Box<[f32]> = levels.into_iter().collect();
        let len = levels.len();
        let run = |step: usize| (1..len).find(|ahead| levels[(step + ahead) % len] != levels[step]);
        let edges = Box::new(std::array::from_fn(|from| {
            let from = from % len;
            let distance = run(from).unwrap_or(len);
            let step = (from + distance) % len;
            Edge {
                height: levels[step] - levels[from],
                step: step as u8,
                distance: distance as u8,
            }
        }));
        let edge_count = edges[..len]
            .iter()
            .filter(|edge| edge.distance == 1)
            .count();
        let tables = if edge_count < FEWEST_EDGES_FOR_TABLES {
            Box::default()
        } else {
            Wavetable::ladder(&levels)
        };
        Self {
            levels,
            edges,
            edge_count: edge_count as f32,
            tables,
        }
    }

    /// The step on which the pulse of a square with this duty cycle begins.
    pub(in crate::synth) fn pulse_start(duty: usize) -> usize {
        if duty <= 8 { 1 + duty / 2 } else { 15 - duty }
    }

    /// The level of each step.
    pub fn levels(&self) -> &[f32] {
        &self.levels
    }

    /// For each step, the next change of level.
    pub(in crate::synth) fn edges(&self) -> &[Edge; 64] {
        &self.edges
    }

    /// How often the level changes in a period.
    pub(in crate::synth) fn edge_count(&self) -> f32 {
        self.edge_count
    }

    /// From the fewest harmonics to the most.
    pub(in crate::synth) fn tables(&self) -> &[Wavetable] {
        &self.tables
    }
}

impl Default for Waveform {
    fn default() -> Self {
        Self::from_levels([1.0, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0, 0.0])
    }
}

/// The square of each duty cycle, and then the other shapes in their order.
pub(in crate::synth) struct BuiltIn([Waveform; DUTY_CYCLES + Shape::ALL.len() - 1]);

const DUTY_CYCLES: usize = 16;

impl BuiltIn {
    /// Noise has no waveform, and gets a flat one.
    #[inline(always)]
    pub fn waveform(&self, shape: Shape, duty_cycle: u8) -> &Waveform {
        // Voices take turns, so a branch on the shape would often be guessed wrong.
        &self.0[select_unpredictable(
            shape == Shape::Square,
            usize::from(duty_cycle) % DUTY_CYCLES,
            DUTY_CYCLES - 1 + shape as usize,
        )]
    }
}

/// A new bus forces this, so that no mix has to.
pub(in crate::synth) static BUILT_IN: LazyLock<BuiltIn> = LazyLock::new(|| {
    BuiltIn(std::array::from_fn(|index| {
        match Shape::ALL[index.saturating_sub(DUTY_CYCLES - 1)] {
            Shape::Square => square(index),
            Shape::Triangle => {
                let levels = (0..8).chain((-8..8).rev()).chain(-8..0);
                Waveform::from_levels(levels.map(|level| level as f32 / 16.0))
            }
            Shape::Noise => square(0),
            Shape::Sawtooth => Waveform::from_levels((0..7).rev().map(|level| level as f32 / 6.0)),
            Shape::Sine => {
                Waveform::from_levels((0..32).map(|step| (TAU * step as f32 / 32.0).sin() / 2.0))
            }
        }
    }))
});

/// A wide pulse points down, so that it is the narrow one but for an offset.
fn square(duty: usize) -> Waveform {
    let (first, level) = (
        Waveform::pulse_start(duty),
        if duty <= 8 { 1.0 } else { -1.0 },
    );
    Waveform::from_levels((0..16).map(|step| {
        if (first..first + duty).contains(&step) {
            level
        } else {
            0.0
        }
    }))
}
