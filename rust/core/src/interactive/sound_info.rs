//! What a sound says of its own timing, and what a user says in its place.

use std::sync::Arc;

use crate::music::{Marker, MeterMap, TempoMap, Timeline};

/// One steady pulse, as Godot's streams state it. A zero means that the figure is unknown.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tempo {
    /// Beats per minute.
    pub bpm: f64,
    /// Beats per bar.
    pub bar_beats: u32,
    /// Beats in the clip, without any tail.
    pub beat_count: u32,
}

impl Tempo {
    /// Fills each unknown figure from `other`.
    pub fn or(self, other: Self) -> Self {
        let known = |own: u32, other: u32| if own > 0 { own } else { other };
        Self {
            bpm: if self.bpm > 0.0 { self.bpm } else { other.bpm },
            bar_beats: known(self.bar_beats, other.bar_beats),
            beat_count: known(self.beat_count, other.beat_count),
        }
    }

    pub(super) fn tempo_map(&self) -> Option<TempoMap> {
        let beat = 60.0 / self.bpm;
        (beat.is_normal() && beat > 0.0).then(|| TempoMap::new(self.bpm))
    }

    pub(super) fn meter_map(&self) -> Option<MeterMap> {
        (self.bar_beats > 0).then(|| MeterMap::new(self.bar_beats.into()))
    }
}

/// What a sound does when it reaches its length.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Ending {
    /// It ends, perhaps after ringing on for a moment.
    #[default]
    Tail,
    /// It ends on that very frame, as a recording does.
    Sharp,
    /// It goes on from an earlier point.
    Loop {
        /// That point.
        start: f64,
    },
}

/// How long a sound lasts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extent {
    /// The time to its end, or to the end of its loop; 0 if unknown.
    pub length: f64,
    /// What happens there.
    pub ending: Ending,
}

impl Extent {
    /// Whether it plays for ever.
    pub fn loops(&self) -> bool {
        matches!(self.ending, Ending::Loop { .. })
    }

    /// Where it goes on after its length, if it loops and its length is known.
    pub(super) fn loop_start(&self) -> Option<f64> {
        match self.ending {
            Ending::Loop { start } if start < self.length => Some(start),
            _ => None,
        }
    }

    /// The number of loops and the position after playing straight on for `seconds`.
    pub(super) fn wrap(&self, seconds: f64) -> (u32, f64) {
        match self.loop_start().filter(|_| seconds >= self.length) {
            Some(start) => {
                let (beyond, period) = (seconds - start, self.length - start);
                ((beyond / period) as u32, start + beyond % period)
            }
            None => (0, seconds),
        }
    }

    /// The reverse of [`Self::wrap`].
    pub(super) fn unwrap(&self, loops: u32, position: f64) -> f64 {
        let period = self.loop_start().map_or(0.0, |start| self.length - start);
        position + f64::from(loops) * period
    }
}

/// What a sound says of itself.
#[derive(Clone, Debug, Default)]
pub struct SoundInfo {
    /// How long it lasts.
    pub extent: Extent,
    /// Its beats, bars and markers, if it is a song.
    pub timeline: Option<Timeline>,
    /// Its pulse, as far as the timeline does not tell.
    pub tempo: Tempo,
}

impl SoundInfo {
    /// Whether it has a timeline or a tempo.
    pub fn has_beats(&self) -> bool {
        self.timeline.is_some() || self.tempo.bpm > 0.0
    }

    /// That of a song.
    pub fn of_song(timeline: &Timeline) -> Self {
        let (length, start) = (timeline.length(), timeline.loop_start());
        // A count that only restates the length is in beats of the first tempo, not of the song.
        let count = timeline.beat_count();
        let restated = TempoMap::new(timeline.bpm_at(0.0)).beat_at(length) == f64::from(count);
        Self {
            extent: Extent {
                length: if length.is_finite() { length } else { 0.0 },
                ending: if timeline.loops() {
                    Ending::Loop { start }
                } else {
                    Ending::Tail
                },
            },
            timeline: Some(timeline.clone()),
            tempo: Tempo {
                beat_count: if restated { 0 } else { count },
                ..Tempo::default()
            },
        }
    }
}

/// A timeline that a user has given to a clip. What it lacks is taken from the sound.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct ClipTimeline {
    pub tempo: Option<TempoMap>,
    pub meter: Option<MeterMap>,
    pub markers: Vec<Marker>,
}

/// What a user says of a clip's timing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TimingSettings {
    /// Figures that take the place of the timeline's and of the sound's own.
    pub tempo: Tempo,
    /// What takes the place of the sound's own timeline.
    pub timeline: Option<Arc<ClipTimeline>>,
    /// The beats before the first downbeat; seconds if there is no tempo.
    pub pickup: f64,
}
