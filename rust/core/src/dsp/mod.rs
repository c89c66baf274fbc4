//! Signal processing and codecs that several kinds of sound share.

pub mod adpcm;
pub mod qoa;
mod resampler;

pub use resampler::Resampler;
