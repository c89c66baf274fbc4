//! Signal processing and codecs that several kinds of sound share.

pub mod adpcm;
pub mod effects;
mod fader;
pub mod filter;
pub mod qoa;
mod resampler;
pub mod riff;
pub(crate) mod vectors;
pub mod wav;

pub use fader::{Curve, Fader};
pub use resampler::Resampler;
