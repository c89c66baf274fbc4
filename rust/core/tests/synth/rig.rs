use std::sync::Arc;

use blipkit_core::live::{StreamHandle, TrackHandle};
use blipkit_core::playback::{Frame, Pace, SILENCE};
use blipkit_core::synth::{Command, InstructionSet, Setting, Shape, Timbre};

/// A mix rate at which a tick has a whole number of frames.
pub const RATE: u32 = 48_000;
pub const TICK: usize = 200;

/// A started stream with one track at a master volume of 1.
pub struct Rig {
    pub stream: StreamHandle,
    pub track: Arc<TrackHandle>,
    pub pace: Pace,
}

impl Rig {
    pub fn new(timbre: Timbre) -> Self {
        let (stream, track) = (
            StreamHandle::new(InstructionSet::best()),
            Arc::new(TrackHandle::default()),
        );
        track.attach(&stream);
        stream.transport().start(0.0);
        let rig = Self {
            stream,
            track,
            pace: Pace::new(RATE, 1.0),
        };
        rig.send([
            Command::Timbre(timbre),
            Command::Set(Setting::MasterVolume, 1.0),
        ]);
        rig
    }

    pub fn sine() -> Self {
        Self::new(Timbre::Shape(Shape::Sine))
    }

    pub fn send(&self, commands: impl IntoIterator<Item = Command>) -> &Self {
        commands
            .into_iter()
            .for_each(|command| self.track.send(command));
        self
    }

    pub fn frames(&self, count: usize) -> Vec<Frame> {
        let mut frames = vec![SILENCE; count];
        assert_eq!(self.stream.transport().mix(&mut frames, self.pace), count);
        frames
    }

    pub fn left(&self, count: usize) -> Vec<f64> {
        self.frames(count)
            .into_iter()
            .map(|frame| frame[0].into())
            .collect()
    }

    /// The left and the right amplitude of a high sine in each of the next ticks, in hundredths.
    pub fn stereo_levels(&self, ticks: usize) -> Vec<[i32; 2]> {
        let level = |tick: &[Frame], side: usize| {
            (crate::listen::sine_in(tick, side).0 * 100.0).round() as i32
        };
        self.frames(ticks * TICK)
            .chunks(TICK)
            .map(|tick| [level(tick, 0), level(tick, 1)])
            .collect()
    }

    pub fn levels(&self, ticks: usize) -> Vec<i32> {
        self.stereo_levels(ticks)
            .into_iter()
            .map(|levels| levels[0])
            .collect()
    }

    /// The note of a high sine in each of the next ticks, to a tenth of a semitone.
    pub fn notes(&self, ticks: usize) -> Vec<f64> {
        let note = |tick: &[Frame]| {
            (crate::listen::note(crate::listen::sine_in(tick, 0).1) * 10.0).round() / 10.0
        };
        self.frames(ticks * TICK).chunks(TICK).map(note).collect()
    }
}
