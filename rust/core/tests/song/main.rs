//! Songs, judged by their sound.

mod document;
mod events;
mod format;
mod jumps;
mod mml;
mod notation;
mod outline;
mod playing;
mod problems;
mod properties;
mod slips;
mod sound;
mod timeline;

use std::f64::consts::TAU;

use std::sync::Arc;

use blipkit_core::formats::blip;
use blipkit_core::music::{
    Event, EventReader, Interest, MusicData, MusicHandle, MusicProcessor, Overrides, Song,
};
use blipkit_core::playback::{Frame, Pace, SILENCE, Source};
use blipkit_core::realtime::Shared;
use blipkit_core::sequencer::{Reading, SequenceData};

/// A tick is 200 frames, and a step 0.1 s.
const RATE: u32 = 48_000;

fn pace() -> Pace {
    Pace::new(RATE, 1.0)
}

fn read(text: &str) -> Reading {
    blip::read(text, |_| Err("there is no such file".into()))
}

/// A song that has no warnings.
fn song(text: &str) -> Arc<SequenceData> {
    let reading = read(text);
    assert_eq!(reading.warnings, []);
    reading.song.unwrap()
}

/// A song that may have warnings.
fn careless_song(text: &str) -> Arc<SequenceData> {
    read(text).song.unwrap()
}

struct Rig {
    handle: Shared<MusicHandle>,
    processor: MusicProcessor,
    reader: EventReader,
}

impl Rig {
    fn new(text: &str) -> Self {
        Self::at(&song(text), None, 0.0)
    }

    fn at(song: &Arc<SequenceData>, loops: Option<bool>, seconds: f64) -> Self {
        let overrides = Overrides {
            loops,
            ..Overrides::default()
        };
        let handle = MusicHandle::new(Song::new(song.clone(), overrides));
        let mut processor = MusicProcessor::new(handle.clone());
        processor.start(seconds, pace());
        Self {
            handle,
            processor,
            reader: EventReader::default(),
        }
    }

    /// What has been passed since the last call.
    fn events(&mut self, interest: Interest) -> Vec<Event> {
        let timeline = self.handle.song().timeline();
        self.reader.read(self.handle.history(), &timeline, interest)
    }

    /// The next `seconds`, or less if the song ends.
    fn play(&mut self, seconds: f64) -> Vec<Frame> {
        let mut frames = vec![SILENCE; frames_in(seconds)];
        let count = self.processor.mix(&mut frames, pace());
        frames.truncate(count);
        frames
    }
}

fn frames_in(seconds: f64) -> usize {
    (seconds * f64::from(RATE)).round() as usize
}

fn part(frames: &[Frame], from: f64, to: f64) -> &[Frame] {
    &frames[frames_in(from)..frames_in(to)]
}

/// The amplitude of the partial at `hertz` on one side.
fn amplitude_on(side: usize, frames: &[Frame], hertz: f64) -> f64 {
    let (mut real, mut imaginary) = (0.0, 0.0);
    for (index, frame) in frames.iter().enumerate() {
        let level =
            f64::from(frame[side]) * (1.0 - (TAU * index as f64 / frames.len() as f64).cos());
        let (sine, cosine) = (TAU * hertz * index as f64 / f64::from(RATE)).sin_cos();
        (real, imaginary) = (real + level * cosine, imaginary + level * sine);
    }
    2.0 * f64::hypot(real, imaginary) / frames.len() as f64
}

fn amplitude(frames: &[Frame], hertz: f64) -> f64 {
    amplitude_on(0, frames, hertz)
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{actual} is not {expected}"
    );
}
