//! When the steps of a staircase fall.

use super::ONE;
use super::kernels::Step;
use crate::synth::Waveform;

/// The speed through a staircase, both ways round, in 32.32.
#[derive(Clone, Copy)]
pub struct Stride {
    /// Steps per frame.
    pub rate: u64,
    pub frames_per_step: u64,
}

impl Stride {
    #[inline(always)]
    pub fn new(rate: u64) -> Self {
        let frames_per_step = u64::MAX / rate.max(1 << 8);
        Self {
            rate,
            frames_per_step,
        }
    }

    /// The time of the first step after `position`, and how many there are within `frames`.
    #[inline(always)]
    pub fn upcoming(self, position: u64, frames: usize) -> (u64, u64) {
        let within = position % ONE;
        let time = (u128::from(!(within * ONE)) * u128::from(self.frames_per_step)) >> 64;
        (time as u64, (within + self.rate * frames as u64) / ONE)
    }
}

/// Counts the steps since a waveform restarted, which it does after every `wrap` of them.
#[derive(Clone, Copy, Debug)]
pub struct WrapCounter {
    wrap: u32,
    step: u64,
    length: u64,
}

impl WrapCounter {
    /// With a `wrap` of 0 it never restarts. As in godot-blipkit, the first round is one step short.
    pub fn new(wrap: u32) -> Self {
        Self {
            wrap,
            step: 0,
            length: u64::from(wrap).wrapping_sub(1).max(1),
        }
    }

    pub fn wrap(self) -> u32 {
        self.wrap
    }

    /// The number of the next step.
    pub fn step(self) -> u64 {
        self.step
    }

    /// Makes `count` steps, or fewer if it restarts first, and returns how many.
    #[inline(always)]
    pub fn advance(&mut self, count: u64) -> u64 {
        let count = count.min(self.length - self.step);
        self.step += count;
        if self.step == self.length {
            (self.step, self.length) = (0, self.wrap.into());
        }
        count
    }
}

/// The changes of level within `frames`, from `position` steps into `waveform` on.
#[inline(always)]
pub fn periodic(
    waveform: &Waveform,
    position: u64,
    stride: Stride,
    frames: usize,
) -> impl Iterator<Item = Step> {
    let (first, mut steps_left) = stride.upcoming(position, frames);
    let mut time = first.wrapping_sub(stride.frames_per_step);
    let edges = waveform.edges();
    let mut edge = &edges[(position / ONE) as usize % edges.len()];
    std::iter::from_fn(
        #[inline(always)]
        move || {
            steps_left = steps_left.checked_sub(edge.distance.into())?;
            time = time.wrapping_add(u64::from(edge.distance) * stride.frames_per_step);
            let height = edge.height;
            edge = &edges[usize::from(edge.step) % edges.len()];
            Some(Step { time, height })
        },
    )
}
