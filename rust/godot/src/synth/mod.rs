//! The classes of the chip synth.

mod fm_patch;
mod instrument;
pub mod note;
mod playback;
mod sample;
mod sound_resource;
mod stream;
mod track;
mod usage;
pub mod wav;
mod waveform;

pub use fm_patch::{BlipKitFMPatch, FM_PATCH_FORMAT};
pub use instrument::BlipKitInstrument;
pub use sample::BlipKitSample;
pub use sound_resource::SoundResource;
use sound_resource::StandIn;
pub use track::{BlipKitTrack, Waveform};
pub use waveform::BlipKitWaveform;

pub fn register() {
    fm_patch::register();
    instrument::register();
    sample::RepeatMode::register();
    sample::Interpolation::register();
    track::register();
    note::register();
}

/// The largest level that `set_frames` and its kin scale frames to, if they do.
fn peak(normalize: bool, amplitude: f64) -> Option<f32> {
    normalize.then_some(amplitude as f32)
}
