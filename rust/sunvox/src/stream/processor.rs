//! The mixing thread's side of a playback.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use blipkit_core::dsp::Resampler;
use blipkit_core::playback::{Cause, Frame, Pace, Source};

use super::marks::{MarkWriter, Place};
use super::sequencer::Sequencer;
use super::{SongData, SongHandle};
use crate::engine::RATES;
use crate::error::Result;
use crate::library::Library;

/// The share of the output's duration that a mix may spend on catching up after a start.
const CATCH_UP_SHARE: f64 = 0.08;
/// The frames of Godot's blocks. A start may spend the share of one, however short its first mix.
const BLOCK: usize = 512;

/// Plays a song on an engine of its own. Drop it away from the mixing thread.
pub struct SongProcessor {
    sequencer: Sequencer,
    resampler: Resampler,
    marks: MarkWriter,
}

impl SongProcessor {
    /// Loads the song into an engine at `mix_rate`, or the nearest rate that the library has.
    /// `looping` may change at any time.
    pub fn new(
        library: &Arc<Library>,
        song: Arc<SongData>,
        looping: Arc<AtomicBool>,
        mix_rate: u32,
    ) -> Result<Self> {
        let engine = library.lend(mix_rate.clamp(*RATES.start(), *RATES.end()))?;
        let sequencer = Sequencer::new(engine, song, looping)?;
        Ok(Self {
            marks: MarkWriter::new(sequencer.handle.history().clone()),
            sequencer,
            resampler: Resampler::new(),
        })
    }

    /// The game's side of this playback.
    pub fn handle(&self) -> Arc<SongHandle> {
        self.sequencer.handle.clone()
    }

    /// Where the output is. The resampler has read ahead of that.
    fn place(&self) -> Place {
        let Sequencer {
            song,
            cursor,
            rate,
            loops,
            ..
        } = &self.sequencer;
        let lead = self.resampler.lead().max(0.0) / f64::from(*rate);
        let (mut seconds, mut loops) = cursor.map_or((song.length(), 0), |cursor| {
            (cursor.seconds(song) - lead, *loops)
        });
        if loops > 0 && lead > 0.0 && seconds < song.loop_start() {
            (seconds, loops) = (seconds + song.length() - song.loop_start(), loops - 1);
        }
        let seconds = seconds.max(0.0);
        Place { seconds, loops }
    }

    fn move_to(&mut self, seconds: f64, pace: Pace, cause: Cause) {
        let from = self.sequencer.cursor.map_or(0.0, |_| self.position());
        self.resampler.reset();
        let to = self.sequencer.start(seconds).unwrap_or_else(|_| {
            self.sequencer.cursor = None;
            self.position()
        });
        self.sequencer.budget = budget(BLOCK, pace);
        self.marks.leap(cause, from, to);
    }
}

fn budget(frames: usize, pace: Pace) -> Duration {
    Duration::from_secs_f64(CATCH_UP_SHARE * frames as f64 / f64::from(pace.mix_rate()))
}

impl Source for SongProcessor {
    fn start(&mut self, seconds: f64, pace: Pace) {
        self.move_to(seconds, pace, Cause::Start);
    }

    fn seek(&mut self, seconds: f64, pace: Pace) {
        self.move_to(seconds, pace, Cause::Jump);
    }

    fn starts_slowly(&self) -> bool {
        true
    }

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        let (before, sequencer) = (self.place(), &mut self.sequencer);
        sequencer.budget = sequencer.budget.max(budget(out.len(), pace));
        let step = f64::from(sequencer.rate) * pace.speed() / f64::from(pace.mix_rate());
        let render = |block: &mut [Frame]| sequencer.render(block).unwrap_or(0);
        let count = self.resampler.mix(out, step, render);
        let (song, after) = (&self.sequencer.song, self.place());
        (self.marks).advance(song, before, after, count, pace.seconds_per_frame());
        if count < out.len() {
            self.marks.end();
        }
        count
    }

    fn position(&self) -> f64 {
        self.place().seconds
    }

    fn loop_count(&self) -> u32 {
        self.place().loops
    }
}
