//! Four-operator FM.
//!
//! Operators run at the chip's rate whatever the mix rate is, since strong feedback and the
//! partials that fold back are part of a patch's sound. Feedback makes each point wait for the one
//! before, so a vector holds eight voices, not eight points. A [`FmGenerator`] works out what moves
//! slowly, and the bus's [`FmMixer`] runs the operators of all its voices.

mod envelopes;
mod generator;
mod lfo;
mod mixer;

pub use envelopes::plot_fm_envelope;
pub use generator::FmGenerator;
pub use mixer::{FmMixer, Outcome, Ticket};

/// The samples per second of an OPM on a 3.58 MHz clock.
const CHIP_RATE: f64 = 3_579_545.0 / 64.0;
