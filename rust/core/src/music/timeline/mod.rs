//! What happens when in a piece of music. This is the only code that turns seconds into beats.
//!
//! Times are seconds of the music as written, in its first pass. Beats and bars count from 0.

mod meter;
mod tempo;

use std::ops::Range;
use std::sync::Arc;

pub use meter::MeterMap;
pub use tempo::TempoMap;

use super::ROUNDING;

/// A named point.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Marker {
    pub time: f64,
    pub name: String,
}

/// A note as it is written, before any transposition of the playback.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Note {
    /// When it starts.
    pub time: f64,
    /// The seconds until it is released, or until the next note of its voice.
    pub duration: f64,
    /// A MIDI key number: 69 is 440 Hz.
    pub key: f32,
    /// From 0 to 1.
    pub velocity: f32,
    /// Its place in [`Timeline::part_names`].
    pub part: u32,
}

/// What a user says of a song, in place of what its data gives.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Overrides {
    /// One tempo for the whole song, above 0. It moves the beats, not the notes.
    pub bpm: Option<f64>,
    /// What [`Timeline::beat_count`] reports.
    pub beat_count: Option<u32>,
    /// One meter for the whole song, at least 1.
    pub bar_beats: Option<u32>,
    /// Whether it plays for ever.
    pub loops: Option<bool>,
}

impl Overrides {
    /// The fastest tempo that a user may state.
    pub const MAX_BPM: f64 = 10_000.0;
    /// The most beats that a user may state for a bar or a song.
    pub const MAX_BEATS: f64 = 1_000_000.0;
}

/// What a format finds out about a song. No number may be NaN or negative.
#[derive(Clone, Debug, Default)]
pub struct TimelineBuilder {
    /// When the last note is over, without its tail; infinite if that is unknown.
    pub end: f64,
    /// The stretch that repeats when the song loops. Without one, all of it does.
    pub repeat: Option<Range<f64>>,
    /// Whether it loops unless the user says otherwise.
    pub loops: bool,
    /// Where the beats lie.
    pub tempo: TempoMap,
    /// Where the bars lie.
    pub meter: MeterMap,
    /// In any order. Those at one time keep theirs.
    pub markers: Vec<Marker>,
    /// In any order. Those at one time keep theirs.
    pub notes: Vec<Note>,
    /// What users call the parts. No two are alike.
    pub part_names: Vec<String>,
}

/// The length, loop, beats, bars, markers and notes of a song. Each query is a binary search, and
/// a copy shares all the data.
#[derive(Clone, Debug)]
pub struct Timeline {
    end: f64,
    repeat: Range<f64>,
    loops: bool,
    beat_count: Option<u32>,
    tempo: Arc<TempoMap>,
    meter: Arc<MeterMap>,
    markers: Arc<[Marker]>,
    notes: Arc<Vec<Note>>,
    part_names: Arc<[String]>,
}

impl TimelineBuilder {
    /// Puts the markers and the notes in order.
    pub fn build(mut self) -> Timeline {
        self.notes.sort_by(|one, two| one.time.total_cmp(&two.time));
        self.notes.shrink_to_fit();
        let timeline = Timeline {
            end: self.end,
            repeat: self.repeat.unwrap_or(0.0..self.end),
            loops: self.loops,
            beat_count: None,
            tempo: Arc::new(self.tempo),
            meter: Arc::new(self.meter),
            markers: Arc::default(),
            notes: Arc::new(self.notes),
            part_names: self.part_names.into(),
        };
        timeline.with_markers(self.markers)
    }
}

impl Default for Timeline {
    /// Nothing, at 120 beats a minute and four a bar.
    fn default() -> Self {
        TimelineBuilder::default().build()
    }
}

impl Timeline {
    /// A copy with what the user has set.
    pub fn with_overrides(&self, overrides: Overrides) -> Self {
        let mut copy = self.clone();
        copy.loops = overrides.loops.unwrap_or(self.loops);
        copy.beat_count = overrides.beat_count.or(self.beat_count);
        if let Some(bpm) = overrides.bpm {
            copy = copy.with_tempo(TempoMap::new(bpm));
        }
        match overrides.bar_beats {
            Some(beats) => copy.with_meter(MeterMap::new(beats.max(1).into())),
            None => copy,
        }
    }

    /// The same without a loop or an end, as a map for music of any length.
    pub fn endless(mut self) -> Self {
        (self.end, self.repeat) = (f64::INFINITY, 0.0..f64::INFINITY);
        (self.loops, self.beat_count) = (false, None);
        self
    }

    /// The same with other beats.
    pub fn with_tempo(mut self, tempo: TempoMap) -> Self {
        self.tempo = Arc::new(tempo);
        self
    }

    /// The same with other bars.
    pub fn with_meter(mut self, meter: MeterMap) -> Self {
        self.meter = Arc::new(meter);
        self
    }

    /// The same with other markers, which may be in any order.
    pub fn with_markers(mut self, mut markers: Vec<Marker>) -> Self {
        markers.sort_by(|one, two| one.time.total_cmp(&two.time));
        self.markers = markers.into();
        self
    }

    /// Seconds up to the end of the first pass if it loops, else up to the end, without tails.
    pub fn length(&self) -> f64 {
        if self.loops() {
            self.repeat.end
        } else {
            self.end
        }
    }

    /// Whether it plays for ever.
    pub fn loops(&self) -> bool {
        self.loops && self.loop_length() > ROUNDING
    }

    /// The time at which it goes on after its length, if it loops.
    pub fn loop_start(&self) -> f64 {
        self.repeat.start
    }

    /// The seconds of each further pass, if it loops.
    pub fn loop_length(&self) -> f64 {
        self.repeat.end - self.repeat.start
    }

    /// Whether a loop has been taken after playing straight on for `seconds`, and the time then.
    pub fn wrap(&self, seconds: f64) -> (bool, f64) {
        let beyond = seconds - self.repeat.end + ROUNDING;
        if self.loops() && beyond >= 0.0 {
            let into_loop = (beyond % self.loop_length() - ROUNDING).max(0.0);
            (true, self.repeat.start + into_loop)
        } else {
            (false, seconds)
        }
    }

    /// The length in beats of the first tempo, or 0 if that is no whole number.
    ///
    /// Godot's containers take any other count for the end of the song, so it must be exact.
    pub fn beat_count(&self) -> u32 {
        let beats = tempo::snapped(self.length() * self.bpm_at(0.0) / 60.0);
        let exact = if beats.fract() == 0.0 {
            beats as u32
        } else {
            0
        };
        self.beat_count.unwrap_or(exact)
    }

    /// Where the beats lie.
    pub fn tempo(&self) -> &TempoMap {
        &self.tempo
    }

    /// Where the bars lie.
    pub fn meter(&self) -> &MeterMap {
        &self.meter
    }

    /// Beats per minute at a time.
    pub fn bpm_at(&self, time: f64) -> f64 {
        self.tempo.bpm_at(time)
    }

    /// The beats of the bar at a time.
    pub fn bar_beats_at(&self, time: f64) -> f64 {
        self.meter.bar_beats_at(self.beat_at(time))
    }

    /// The beats from the start to `time`, with their fraction.
    pub fn beat_at(&self, time: f64) -> f64 {
        self.tempo.beat_at(time)
    }

    /// The bars from the start to `time`, with their fraction.
    pub fn bar_at(&self, time: f64) -> f64 {
        self.meter.bar_at(self.beat_at(time))
    }

    /// When a beat falls.
    pub fn time_of_beat(&self, beat: f64) -> f64 {
        self.tempo.time_of(beat)
    }

    /// When a bar begins.
    pub fn time_of_bar(&self, bar: f64) -> f64 {
        self.time_of_beat(self.meter.beat_of(bar))
    }

    /// The time of the first beat that is not before `time`.
    pub fn next_beat(&self, time: f64) -> f64 {
        self.time_of_beat(self.beat_at(time).ceil())
    }

    /// The time of the first bar line that is not before `time`.
    pub fn next_bar(&self, time: f64) -> f64 {
        self.time_of_bar(self.bar_at(time).ceil())
    }

    /// The markers, in order.
    pub fn markers(&self) -> &[Marker] {
        &self.markers
    }

    /// The markers that are not before `time`, in order.
    pub fn markers_from(&self, time: f64) -> &[Marker] {
        let is_before = |marker: &Marker| marker.time < time - ROUNDING;
        &self.markers[self.markers.partition_point(is_before)..]
    }

    /// The first marker of that name.
    pub fn marker(&self, name: &str) -> Option<&Marker> {
        self.markers.iter().find(|marker| marker.name == name)
    }

    /// All notes, in order.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The notes that start from `from` on and before `to`, in order.
    pub fn notes_between(&self, from: f64, to: f64) -> &[Note] {
        let before = |time: f64| {
            self.notes
                .partition_point(|note| note.time < time - ROUNDING)
        };
        let first = before(from);
        &self.notes[first..before(to).max(first)]
    }

    /// What users call the parts.
    pub fn part_names(&self) -> &[String] {
        &self.part_names
    }
}
