//! What the text formats compile to: one list of operations, and a runner for each track.

mod operation;
mod position;
mod runner;
mod timing;

pub use operation::{Cue, Ending, Index, Operation, Script, ScriptPart};
pub use position::ScriptError;
pub use runner::{Host, Runner};
pub use timing::{Duration, PULSES_PER_STEP, STEPS_PER_BEAT, Swing, Timing};
