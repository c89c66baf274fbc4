//! The classes of the chip synth.

mod instrument;
pub mod note;
mod relay;
mod sample;
mod stream;
mod track;
pub mod wav;
mod waveform;

use blipkit_core::synth::{Asset, Editable};
use godot::obj::{Bounds, Inherits, bounds};
use godot::prelude::*;

use crate::bridge::Held;
pub use instrument::BlipKitInstrument;
pub use sample::BlipKitSample;
pub use track::{BlipKitTrack, Waveform};
pub use waveform::BlipKitWaveform;

pub fn register() {
    instrument::register();
    sample::RepeatMode::register();
    sample::Interpolation::register();
    track::Waveform::register();
    note::register();
}

/// A resource that voices play.
pub trait SoundResource: Inherits<RefCounted> + Bounds<Declarer = bounds::DeclUser> {
    type Sound: Send + Sync + 'static;

    fn sound(&self) -> &Editable<Self::Sound>;

    /// A reference for voices, which follows the resource's edits and keeps it alive.
    fn asset(resource: &Gd<Self>) -> Asset<Self::Sound> {
        resource
            .bind()
            .sound()
            .asset(Held::object(resource.clone()))
    }

    /// The resource that [`Self::asset`] was given.
    fn behind(asset: Option<Asset<Self::Sound>>) -> Option<Gd<Self>> {
        Some(Gd::clone(asset?.owner::<Held<Gd<Self>>>()?))
    }
}

/// The largest level that `set_frames` and its kin scale frames to, if they do.
fn peak(normalize: bool, amplitude: f64) -> Option<f32> {
    normalize.then_some(amplitude as f32)
}
