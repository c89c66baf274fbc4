//! What moves from frame to frame.
//!
//! Sound reaches the [`Bus`] in two ways. A change of level is added as a band-limited step, which
//! costs nothing between changes. Where changes are dense, whole frames from a table or a sample
//! are cheaper, and are added directly. FM voices are summed at their chip's rate, and the sum is
//! added as steps.

mod bus;
mod fm;
mod generator;
mod kernels;
mod noise;
mod oscillator;
mod playhead;
mod sample_sum;
mod sampler;
mod segment;
mod step_shape;
mod steps;
mod stereo;
mod tuning;

use crate::dsp::vectors::LANES;
pub use bus::Bus;
pub(super) use bus::Insert;
pub use fm::plot_fm_envelope;
pub(super) use generator::{Generator, Tone};
pub use kernels::InstructionSet;
pub(super) use step_shape::LATENCY;
pub(super) use stereo::Stereo;

/// The unit of the 32.32 fixed-point numbers that count steps, frames and cycles here.
const ONE: u64 = 1 << 32;
/// The most frames in a span.
const LONGEST_SPAN: usize = 256;
