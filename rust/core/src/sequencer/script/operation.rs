//! The commands of all tracks and groups, ready to run.

use super::timing::{Duration, Swing};
use crate::dsp::effects::{ChorusSettings, EchoSettings, ReverbSettings};
use crate::synth::{Arpeggio, Command, TickRate, Timbre, Timer, Voice, Wobble};

/// One list of operations, in which each track ends with a stop and each group with a return.
#[derive(Debug, Default)]
pub struct Script {
    pub(super) operations: Vec<Operation>,
    /// Where in the text each operation stands.
    pub(super) offsets: Vec<u32>,
    marker_names: Vec<String>,
}

/// A voice, and the track of a script that plays it.
pub struct ScriptPart {
    /// A part without a name plays no notes, and is not shown to users.
    pub name: Option<String>,
    pub start: Index,
    pub voice: Voice,
}

/// A place among a script's operations.
pub type Index = u32;

#[derive(Clone, Debug)]
pub enum Operation {
    /// A command that needs nothing of the track's state.
    Send(Command),
    Attack(f32, Arpeggio),
    /// Moves the held note toward another pitch, which is not listed as a note of its own.
    Bend(f32),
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
    Bpm(f64),
    Swing(Swing),
    /// The time replaces that of the settings.
    Echo(Duration, EchoSettings),
    /// Something that only concerns those who listen to the sequencer.
    Cue(Cue),
    Call(Index),
    Return,
    LoopStart,
    Loop,
    Stop,
    /// A stop that the author has not written.
    TrackEnd,
}

/// What a track tells beside the commands for its voice.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cue {
    /// By its place among the script's names of markers.
    Marker(u32),
    /// The beats in a bar.
    Meter(u32),
    BarLine,
    /// The level at which the track sends to the echo, the reverb or the chorus, in that order.
    Send(usize, f32),
    /// The last of each of these three holds for the whole song.
    Echo(EchoSettings),
    Reverb(ReverbSettings),
    Chorus(ChorusSettings),
    /// The next attack is no new note.
    Bend,
    /// A fraction of a step, which is so many pulses, has been rounded down.
    Rounded(f64),
    LoopStart,
    Loop,
    TrackEnd,
}

/// How a note ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Release,
    Mute,
}

impl Script {
    /// The most bytes in the name of a marker or a part of an MML song.
    pub const LONGEST_NAME: usize = 255;

    pub fn push(&mut self, operation: Operation, offset: usize) {
        self.operations.push(operation);
        self.offsets.push(offset as u32);
    }

    /// The place that the next operation is going to have.
    pub fn next_index(&self) -> Index {
        self.operations.len() as Index
    }

    /// Each with its place in the text.
    pub fn operations_mut(&mut self) -> impl Iterator<Item = (&mut Operation, usize)> {
        let offsets = self.offsets.iter().map(|&offset| offset as usize);
        self.operations.iter_mut().zip(offsets)
    }

    /// The operation that sets a marker of this name.
    pub fn marker(&mut self, name: String) -> Operation {
        self.marker_names.push(name);
        Operation::Cue(Cue::Marker(self.marker_names.len() as u32 - 1))
    }

    pub fn marker_name(&self, marker: u32) -> &str {
        &self.marker_names[marker as usize]
    }

    /// Whether it has something that ticks cannot place.
    pub fn needs_exact_time(&self) -> bool {
        (self.operations.iter())
            .any(|operation| matches!(operation, Operation::Bpm(_) | Operation::Swing(_)))
    }

    pub fn shrink_to_fit(&mut self) {
        self.operations.shrink_to_fit();
        self.offsets.shrink_to_fit();
    }
}
