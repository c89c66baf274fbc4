//! What moves from tick to tick. Each piece is a small state machine that makes no sound itself.

mod arpeggiator;
mod cutoff;
mod divider;
mod effects;
mod envelopes;
mod lfo;
mod slide;

pub(super) use arpeggiator::Arpeggiator;
pub(super) use cutoff::Cutoff;
pub(super) use effects::{Change, Effects};
pub(super) use envelopes::{Envelopes, Motion};
