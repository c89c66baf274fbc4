//! The chip synth: voices that take [`Command`]s, and a [`Mixer`] that turns them into frames.
//!
//! Nothing here knows of threads. Use `live` for tracks that scripts play, `song` for a score.
//!
//! | Folder | Job |
//! |---|---|
//! | `sound` | What is played: waveforms, samples, FM patches and instruments, shared and immutable |
//! | `control` | What moves from tick to tick: slides, wobbles, arpeggios and envelopes |
//! | `signal` | What moves from frame to frame: oscillators, the bus and the vector kernels |

mod clock;
mod command;
mod control;
mod mixer;
mod signal;
mod sound;
mod voice;

pub use crate::dsp::filter::FilterMode;
pub use clock::{TickRate, Ticks};
pub use command::{Arpeggio, Command, FilterEnvelope, MAX_NOTE, Setting, Timer, Wobble};
pub use mixer::{Mixer, Span, Voices};
pub use signal::{Bus, InstructionSet, plot_fm_envelope};
pub(crate) use sound::Link;
pub use sound::{
    Asset, Editable, Envelope, EnvelopeError, EnvelopeKind, FmField, FmLfo, FmOperator,
    FmOperatorField, FmPatch, FramesError, Instrument, Interpolation, Pcm, Region, RegionEdit,
    Repeat, Sample, Shape, Timbre, Waveform, Wiring,
};
pub use voice::Voice;
