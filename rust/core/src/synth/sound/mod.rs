//! What voices play. All of it is built and checked on a game thread, and immutable afterwards.

mod asset;
mod curve;
mod fm;
mod frames;
mod instrument;
mod sample;
mod timbre;
mod waveform;
mod wavetable;

pub(super) use asset::Follower;
pub(crate) use asset::Link;
pub use asset::{Asset, Editable};
pub(super) use curve::{Cosine, Curve, Knot};
pub use fm::{FmField, FmLfo, FmOperator, FmOperatorField, FmPatch, Wiring};
pub use frames::FramesError;
pub use instrument::{Envelope, EnvelopeError, EnvelopeKind, Instrument};
pub use sample::{Interpolation, Pcm, Region, RegionEdit, Repeat, Sample};
pub use timbre::{Shape, Timbre};
pub(super) use waveform::BUILT_IN;
pub use waveform::Waveform;
pub(super) use wavetable::Wavetable;
