//! The commands of all tracks and groups, ready to run.

use crate::synth::{Arpeggio, Command, TickRate, Ticks, Timbre, Timer, Wobble};

/// One list of operations, in which each track ends with a stop and each group with a return.
#[derive(Debug, Default)]
pub struct Script {
    pub(super) operations: Vec<Operation>,
    /// Where in the text each operation stands.
    pub(super) offsets: Vec<u32>,
}

impl Script {
    pub(super) fn push(&mut self, operation: Operation, offset: usize) {
        self.operations.push(operation);
        self.offsets.push(offset as u32);
    }
}

/// A place in [`Script::operations`].
pub type Index = u32;

#[derive(Clone, Debug)]
pub(super) enum Operation {
    /// A command that needs nothing of the track's state.
    Send(Command),
    Attack(f32, Arpeggio),
    End(Ending),
    /// A timbre with its master volume.
    Wave(Timbre, f32),
    /// A sample with its tuning.
    Sample(Timbre, f32),
    Time(Timer, Duration),
    Wobble(fn(Wobble) -> Command, Duration, f32, Duration),
    Wait(Duration),
    DelayAttack(Duration),
    DelayEnd(Ending, Duration),
    TrackStep(Duration),
    SongStep(Duration),
    TickRate(TickRate),
    Call(Index),
    Return,
    LoopStart,
    Loop,
    Stop,
}

/// How a note ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Release,
    Mute,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Duration {
    Ticks(u32),
    /// A numerator and a denominator, neither of them 0.
    Steps(u32, u32),
}

impl Duration {
    pub fn in_ticks(self, step_ticks: u32) -> Ticks {
        match self {
            Self::Ticks(ticks) => Ticks(ticks),
            Self::Steps(steps, divisor) => {
                Ticks::saturating(i64::from(step_ticks) * i64::from(steps) / i64::from(divisor))
            }
        }
    }
}
