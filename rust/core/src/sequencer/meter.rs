use super::Song;

/// Beats that differ by less than this differ only by rounding.
const BEAT_ROUNDING: f64 = 1e-6;
const DEFAULT_BAR_BEATS: u32 = 4;

/// What a user says of a song, in place of what its score gives.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Overrides {
    /// Above 0. It moves the beats, not the notes.
    pub bpm: Option<f64>,
    pub beat_count: Option<u32>,
    /// At least 1.
    pub bar_beats: Option<u32>,
    pub loops: Option<bool>,
}

/// The beats, bars and loop of a song, with the user's overrides.
#[derive(Clone, Copy)]
pub struct Meter<'a> {
    pub(super) song: &'a Song,
    pub(super) overrides: Overrides,
}

impl Meter<'_> {
    /// Beats per minute at the start.
    pub fn bpm(&self) -> f64 {
        self.overrides.bpm.unwrap_or_else(|| self.song.grid.bpm())
    }

    /// The length in beats of [`Self::bpm`], or 0 if that is no whole number.
    ///
    /// Godot's containers take any other count for the end of the song, so it must be exact.
    pub fn beat_count(&self) -> u32 {
        let beats = self.song.length() * self.bpm() / 60.0;
        let exact = Some(beats.round()).filter(|whole| (whole - beats).abs() < BEAT_ROUNDING);
        self.overrides
            .beat_count
            .unwrap_or(exact.unwrap_or(0.0) as u32)
    }

    /// Beats per bar.
    pub fn bar_beats(&self) -> u32 {
        self.overrides.bar_beats.unwrap_or(DEFAULT_BAR_BEATS).max(1)
    }

    /// Whether it plays for ever.
    pub fn loops(&self) -> bool {
        self.song.length() > 0.0 && self.overrides.loops.unwrap_or(self.song.score_loops())
    }

    /// The beats from the start to `seconds`, with their fraction.
    pub fn beat_at(&self, seconds: f64) -> f64 {
        let beats = match self.overrides.bpm {
            Some(bpm) => seconds * bpm / 60.0,
            None => self.song.grid.beat_at(seconds),
        };
        if (beats.round() - beats).abs() < BEAT_ROUNDING {
            beats.round()
        } else {
            beats
        }
    }

    /// When a beat begins.
    pub fn time_of(&self, beat: u32) -> f64 {
        match self.overrides.bpm {
            Some(bpm) => f64::from(beat) * 60.0 / bpm,
            None => self.song.grid.time_of(beat.into()),
        }
    }
}
