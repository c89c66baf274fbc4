//! Where the library is in a song, counted as the library counts it.

use super::data::{SongData, TICKS_PER_BEAT};
use crate::file::Tempo;

/// The library keeps time in these parts of a frame.
const PARTS: i64 = 256;

#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    rate: u32,
    step: usize,
    tempo: Tempo,
    /// The parts of a frame until the next line.
    left: i64,
}

impl Cursor {
    /// At the start of a step on the first pass.
    pub fn new(song: &SongData, step: usize, rate: u32) -> Self {
        let mut cursor = Self {
            rate,
            step,
            tempo: song.steps[step].tempo,
            left: 0,
        };
        cursor.enter(song, step);
        cursor
    }

    /// Moves on by `frames`, or as many as there are before the end, and returns how many.
    pub fn advance(&mut self, song: &SongData, frames: usize) -> usize {
        self.left -= frames as i64 * PARTS;
        while self.left <= 0 && self.step + 1 < song.steps.len() {
            self.enter(song, self.step + 1);
        }
        let excess = -self.left.min(0).div_euclid(PARTS);
        self.left += excess * PARTS;
        frames - excess as usize
    }

    /// Whether less than a frame of the last step is left.
    pub fn is_at_end(&self, song: &SongData) -> bool {
        self.step + 1 == song.steps.len() && self.left < PARTS
    }

    /// Goes on to the start of a step, keeping the tempo and the fraction of a frame.
    pub fn enter(&mut self, song: &SongData, step: usize) {
        let new = &song.steps[step];
        if new.sets_bpm {
            self.tempo.bpm = new.tempo.bpm;
        }
        if new.sets_ticks {
            self.tempo.ticks_per_line = new.tempo.ticks_per_line;
        }
        self.step = step;
        self.left += self.line_size();
    }

    /// The time at which the first pass was here.
    pub fn seconds(&self, song: &SongData) -> f64 {
        let step = &song.steps[self.step];
        let played = 1.0 - self.left as f64 / self.line_size() as f64;
        step.seconds + step.duration() * played.max(0.0)
    }

    fn line_size(&self) -> i64 {
        let beat = i64::from(self.rate) * 60 * PARTS / i64::from(self.tempo.bpm);
        beat / i64::from(TICKS_PER_BEAT) * i64::from(self.tempo.ticks_per_line)
    }
}
