//! Works out on a game thread which beats, markers and notes a playback has passed.

use super::{Marker, Note, ROUNDING, Timeline};
use crate::playback::{Cause, History, HistoryCursor, Leap, Progress};

/// The most beats, and the most bars, that are told of one stretch. Only an absurd tempo has more.
const MOST_BEATS: usize = 1 << 16;

/// Something that the music has reached. Each has the exact time in the song.
///
/// Those at one time come in the order of this list.
#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// The start of the loop, for the so-manyth time since playing began.
    Looped(u32, f64),
    /// A bar, counted from 0 at the start of the song.
    Bar(u32, f64),
    /// A beat, counted from 0 at the start of the song.
    Beat(u32, f64),
    /// A marker.
    Marker(Marker),
    /// The end of a note whose start was passed. A loop or a seek ends all such notes.
    NoteEnded(Note, f64),
    /// The start of a note.
    NoteStarted(Note),
}

/// The kinds of event that anybody listens to. The others cost nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Interest {
    /// Bars too.
    pub beats: bool,
    pub markers: bool,
    pub notes: bool,
}

impl Interest {
    /// Every kind.
    pub const ALL: Self = Self {
        beats: true,
        markers: true,
        notes: true,
    };
}

/// Follows one playback, and tells each event once and in order.
#[derive(Debug, Default)]
pub struct EventReader {
    cursor: HistoryCursor,
    /// Everything before this time has been told.
    position: f64,
    /// The notes that have started and not ended.
    sounding: Vec<Note>,
}

impl EventReader {
    /// The events in what has been mixed since the last call.
    pub fn read(
        &mut self,
        history: &History,
        timeline: &Timeline,
        interest: Interest,
    ) -> Vec<Event> {
        let mut events = Vec::new();
        for progress in history.read(&mut self.cursor) {
            self.follow(progress, timeline, interest, &mut events);
        }
        events
    }

    /// Adds the events of one piece of a history, for a reader whose timeline changes at leaps.
    pub fn follow(
        &mut self,
        progress: Progress,
        timeline: &Timeline,
        interest: Interest,
        events: &mut Vec<Event>,
    ) {
        match progress {
            Progress::PlayedUntil(time) if time > self.position => {
                self.play_until(time, timeline, interest, events);
            }
            Progress::PlayedUntil(_) => {}
            Progress::Leapt(leap) => self.leap(leap, events),
        }
    }

    fn leap(&mut self, leap: Leap, events: &mut Vec<Event>) {
        let ended = |note: Note| Event::NoteEnded(note, end_of(&note).min(leap.from));
        events.extend(self.sounding.drain(..).map(ended));
        if let Cause::Loop(count) = leap.cause {
            events.push(Event::Looped(count, leap.to));
        }
        self.position = leap.to;
    }

    fn play_until(
        &mut self,
        to: f64,
        timeline: &Timeline,
        interest: Interest,
        events: &mut Vec<Event>,
    ) {
        let from = std::mem::replace(&mut self.position, to);
        let end = timeline.length().min(to) - ROUNDING;
        let first = events.len();
        if interest.beats {
            let bars = counted(timeline.bar_at(from), |bar| timeline.time_of_bar(bar), end);
            events.extend(bars.map(|(bar, time)| Event::Bar(bar, time)));
            let beats = counted(
                timeline.beat_at(from),
                |beat| timeline.time_of_beat(beat),
                end,
            );
            events.extend(beats.map(|(beat, time)| Event::Beat(beat, time)));
        }
        if interest.markers {
            // A marker at the very end is passed on the way into the tails.
            let markers = timeline.markers_from(from).iter();
            let passed = markers.take_while(|marker| marker.time < to - ROUNDING);
            events.extend(passed.cloned().map(Event::Marker));
        }
        if interest.notes {
            let started = timeline.notes_between(from, to);
            events.extend(started.iter().copied().map(Event::NoteStarted));
            self.sounding.extend(started);
        }
        let ended = self
            .sounding
            .extract_if(.., |note| end_of(note) < to - ROUNDING);
        events.extend(ended.map(|note| Event::NoteEnded(note, end_of(&note))));
        events[first..].sort_by_key(Event::order);
    }
}

impl Event {
    /// Its time, coarse enough that rounding does not count, and its rank at that time.
    fn order(&self) -> (i64, u8) {
        let (time, rank) = match *self {
            Self::Looped(_, time) => (time, 0),
            Self::Bar(_, time) => (time, 1),
            Self::Beat(_, time) => (time, 2),
            Self::Marker(Marker { time, .. }) => (time, 3),
            Self::NoteEnded(note, time) if note.duration > ORDER_GRAIN => (time, 4),
            Self::NoteStarted(note) => (note.time, 5),
            Self::NoteEnded(_, time) => (time, 6),
        };
        ((time / ORDER_GRAIN).round() as i64, rank)
    }
}

/// Seconds. It is no round number, so that no time of a song lies halfway between two multiples.
const ORDER_GRAIN: f64 = std::f64::consts::PI * 1e-8;

fn end_of(note: &Note) -> f64 {
    note.time + note.duration
}

/// The whole numbers from `first` on whose times lie before `end`, each with its time.
fn counted(first: f64, time_of: impl Fn(f64) -> f64, end: f64) -> impl Iterator<Item = (u32, f64)> {
    (first.ceil() as u32..u32::MAX)
        .map(move |number| (number, time_of(number.into())))
        .take_while(move |&(_, time)| time < end)
        .take(MOST_BEATS)
}
