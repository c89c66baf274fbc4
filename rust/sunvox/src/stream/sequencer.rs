//! Takes an engine through a song at the engine's own rate: starts, seeks, loops and the end.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use blipkit_core::playback::{Frame, SILENCE};
use blipkit_core::realtime::is_mixing;

use super::cursor::Cursor;
use super::{SongData, SongHandle};
use crate::error::Result;
use crate::event::{Event, effects};
use crate::library::Loan;

/// A level that only a runaway filter or feedback reaches.
const MAX_LEVEL: f32 = 1024.0;
/// The frames that are rendered between two looks at the clock while the engine catches up.
const CATCH_UP_FRAMES: usize = 128;
/// A larger song takes so long to load that a restart does without, on a game thread too.
const LARGEST_RELOAD: usize = 1 << 20;

pub(super) struct Sequencer {
    engine: Loan,
    pub rate: u32,
    pub song: Arc<SongData>,
    pub handle: Arc<SongHandle>,
    looping: Arc<AtomicBool>,
    /// `None` before the start, and after a start that leaves nothing to play.
    pub cursor: Option<Cursor>,
    pub loops: u32,
    /// The frames by which the engine is behind the cursor. The library only starts on a line, so
    /// the way from there is rendered and dropped.
    lag: usize,
    /// The time that catching up may still take in this mix.
    pub budget: Duration,
    has_played: bool,
}

impl Sequencer {
    pub fn new(mut engine: Loan, song: Arc<SongData>, looping: Arc<AtomicBool>) -> Result<Self> {
        engine.open_slot(0)?;
        let handle = {
            let slot = engine.slot(0)?;
            slot.load(&song.file)?;
            slot.set_event_time(Some(0));
            Arc::new(SongHandle::new(&slot))
        };
        Ok(Self {
            rate: engine.sample_rate(),
            engine,
            song,
            handle,
            looping,
            cursor: None,
            loops: 0,
            lag: 0,
            budget: Duration::ZERO,
            has_played: false,
        })
    }

    /// Returns the time at which it starts, which is in the loop if `seconds` is past the end.
    /// Outside a mix it does all the work that a start takes.
    pub fn start(&mut self, mut seconds: f64) -> Result<f64> {
        (self.cursor, self.loops) = (None, 0);
        let (length, loop_start) = (self.song.length(), self.song.loop_start());
        if seconds >= length {
            if !self.looping.load(Relaxed) {
                return Ok(length);
            }
            seconds = loop_start + (seconds - loop_start) % (length - loop_start);
        }
        let was_used = std::mem::replace(&mut self.has_played, true) && self.reset()?;
        let step = self.song.step_at(seconds);
        let mut cursor = self.play_from(step, was_used || step > 0)?;
        let into_line = (seconds - self.song.steps[step].seconds) * f64::from(self.rate);
        self.lag = cursor.advance(&self.song, into_line.round() as usize);
        self.cursor = Some(cursor);
        if !is_mixing() {
            self.catch_up(self.lag);
        }
        Ok(seconds)
    }

    /// Undoes what the song and the game did. Returns whether the tempo is still to be undone.
    fn reset(&mut self) -> Result<bool> {
        let slot = self.engine.slot(0)?;
        if !is_mixing() && self.song.bytes().len() <= LARGEST_RELOAD {
            return slot.load(&self.song.file).map(|()| false);
        }
        if slot.is_playing() {
            slot.stop();
        }
        self.handle.restore_controllers(&slot)?;
        // Stopping a song that is stopped clears its notes and echoes.
        slot.stop();
        Ok(true)
    }

    fn play_from(&mut self, index: usize, sets_tempo: bool) -> Result<Cursor> {
        let (slot, step) = (self.engine.slot(0)?, self.song.steps[index]);
        if slot.is_playing() {
            slot.stop();
        }
        if sets_tempo {
            slot.send(0, Event::effect(effects::JUMP_MODE, step.jump_mode))?;
            slot.send(0, Event::effect(effects::BPM, step.tempo.bpm))?;
            // More ticks than the effect can give are the file's own, which loading has set.
            if let ticks @ ..32 = step.tempo.ticks_per_line {
                slot.send(0, Event::effect(effects::SPEED, ticks.into()))?;
            }
            // A tempo that changed in the render that starts the song would misplace its first tick.
            slot.settle();
        }
        slot.rewind(step.line.into())?;
        slot.play();
        self.lag = 0;
        Ok(Cursor::new(&self.song, index, self.rate))
    }

    /// Renders and drops at least `fewest` frames of the lag, and more while the budget lasts.
    fn catch_up(&mut self, mut fewest: usize) {
        let (mut dropped, mut last_cost) = ([SILENCE; CATCH_UP_FRAMES], Duration::ZERO);
        while self.lag > 0 && (fewest > 0 || !self.budget.is_zero()) {
            let (count, began) = (self.lag.min(dropped.len()), Instant::now());
            self.engine.render_frames(&mut dropped[..count]);
            (self.lag, fewest) = (self.lag - count, fewest.saturating_sub(count));
            // Taking the lesser of two costs leaves out the time for which the thread was suspended.
            let cost = began.elapsed();
            self.budget = self.budget.saturating_sub(cost.min(last_cost));
            last_cost = cost;
        }
    }

    /// Overwrites the start of `out`, and returns how many frames there were before the end.
    pub fn render(&mut self, out: &mut [Frame]) -> Result<usize> {
        let Some(mut cursor) = self.cursor else {
            return Ok(0);
        };
        let looping = self.looping.load(Relaxed);
        // Gaining a quarter on the output brings even a song that uses up the budget to the cursor.
        self.catch_up(out.len() + out.len().div_ceil(4));
        {
            let slot = self.engine.slot(0)?;
            slot.set_autostop(!looping);
            if self.lag == 0 {
                self.handle.deliver(&slot);
            }
        }
        let mut done = 0;
        loop {
            let count = cursor.advance(&self.song, out.len() - done);
            let part = &mut out[done..done + count];
            if self.lag == 0 {
                self.engine.render_frames(part);
            } else {
                part.fill(SILENCE);
                self.lag += count;
            }
            done += count;
            if !looping || !cursor.is_at_end(&self.song) {
                break;
            }
            self.loops = self.loops.saturating_add(1);
            let goes_on = self.lag == 0 && self.engine.slot(0)?.is_playing();
            match self.song.loop_step {
                Some(step) if goes_on => cursor.enter(&self.song, step),
                step => cursor = self.play_from(step.unwrap_or(0), true)?,
            }
        }
        self.cursor = Some(cursor);
        for level in out[..done].as_flattened_mut() {
            *level = if level.abs() <= MAX_LEVEL {
                *level
            } else {
                0.0
            };
        }
        Ok(done)
    }
}
