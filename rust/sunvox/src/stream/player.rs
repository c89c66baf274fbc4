//! The mixing thread's side of a playback.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use blipkit_core::playback::{Frame, Pace, SILENCE, Source};

use super::cursor::Cursor;
use super::resampler::Resampler;
use super::{Remote, Song};
use crate::engine::RATES;
use crate::error::Result;
use crate::event::{Event, effects};
use crate::library::{Library, Loan};

/// A level that only a runaway filter or feedback reaches.
const MAX_LEVEL: f32 = 1024.0;

/// Plays a song on an engine of its own. Drop it away from the mixing thread.
pub struct Player {
    performance: Performance,
    resampler: Resampler,
}

/// The song at the engine's own rate.
struct Performance {
    engine: Loan,
    rate: u32,
    song: Arc<Song>,
    looping: Arc<AtomicBool>,
    remote: Arc<Remote>,
    /// `None` before the start, and after a start that leaves nothing to play.
    cursor: Option<Cursor>,
    loops: u32,
    is_pristine: bool,
}

impl Player {
    /// Loads the song into an engine at `mix_rate`, or the nearest rate that the library has.
    /// `looping` may change at any time.
    pub fn new(
        library: &Arc<Library>,
        song: Arc<Song>,
        looping: Arc<AtomicBool>,
        mix_rate: u32,
    ) -> Result<Self> {
        let rate = mix_rate.clamp(*RATES.start(), *RATES.end());
        let mut engine = library.lend(rate)?;
        engine.open_slot(0)?;
        let remote = {
            let slot = engine.slot(0)?;
            slot.load(&song.file)?;
            slot.set_event_time(Some(0));
            Arc::new(Remote::new(&slot))
        };
        let performance = Performance {
            engine,
            rate,
            song,
            looping,
            remote,
            cursor: None,
            loops: 0,
            is_pristine: true,
        };
        Ok(Self {
            performance,
            resampler: Resampler::new(),
        })
    }

    /// What it plays.
    pub fn song(&self) -> Arc<Song> {
        self.performance.song.clone()
    }

    /// The game's side of this player.
    pub fn remote(&self) -> Arc<Remote> {
        self.performance.remote.clone()
    }

    /// The position and the loop count of what is heard, which the resampler's reading is ahead of.
    fn heard(&self) -> (f64, u32) {
        let Performance {
            song,
            cursor,
            rate,
            loops,
            ..
        } = &self.performance;
        let Some(cursor) = cursor else {
            return (song.length(), 0);
        };
        let seconds = cursor.seconds(song) - self.resampler.lead().max(0.0) / f64::from(*rate);
        if *loops > 0 && self.resampler.lead() > 0.0 && seconds < song.loop_start() {
            (
                (seconds + song.length() - song.loop_start()).max(0.0),
                loops - 1,
            )
        } else {
            (seconds.max(0.0), *loops)
        }
    }
}

impl Source for Player {
    fn start(&mut self, seconds: f64, _: Pace) {
        self.resampler.reset();
        if self.performance.start(seconds).is_err() {
            self.performance.cursor = None;
        }
    }

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        let step = f64::from(self.performance.rate) * pace.speed() / f64::from(pace.mix_rate());
        self.resampler.mix(out, step, |block| {
            self.performance.render(block).unwrap_or(0)
        })
    }

    fn position(&self) -> f64 {
        self.heard().0
    }

    fn loop_count(&self) -> u32 {
        self.heard().1
    }
}

impl Performance {
    fn start(&mut self, mut seconds: f64) -> Result<()> {
        (self.cursor, self.loops) = (None, 0);
        let (length, loop_start) = (self.song.length(), self.song.loop_start());
        if seconds >= length {
            if !self.looping.load(Relaxed) {
                return Ok(());
            }
            seconds = loop_start + (seconds - loop_start) % (length - loop_start);
        }
        if !std::mem::take(&mut self.is_pristine) {
            // Nothing else undoes what the song and the game did to the controllers.
            self.engine.slot(0)?.load(&self.song.file)?;
        }
        let step = self.song.step_at(seconds);
        let mut cursor = self.play_from(step)?;

        // The library only starts on a line, so the way from there is rendered and dropped.
        let into_line = (seconds - self.song.steps[step].seconds) * f64::from(self.rate);
        let mut frames = cursor.advance(&self.song, into_line.round() as usize);
        let mut dropped = [SILENCE; 512];
        while frames > 0 {
            let count = frames.min(dropped.len());
            self.engine.render_frames(&mut dropped[..count]);
            frames -= count;
        }
        self.cursor = Some(cursor);
        Ok(())
    }

    fn play_from(&mut self, index: usize) -> Result<Cursor> {
        let (slot, step) = (self.engine.slot(0)?, self.song.steps[index]);
        if slot.is_playing() {
            slot.stop();
        }
        if index > 0 || self.loops > 0 {
            slot.send(0, Event::effect(effects::JUMP_MODE, step.jump_mode))?;
            slot.send(0, Event::effect(effects::BPM, step.tempo.bpm))?;
            // More ticks than the effect can give are the file's own, which loading has set.
            if step.tempo.ticks_per_line < 32 {
                slot.send(
                    0,
                    Event::effect(effects::SPEED, step.tempo.ticks_per_line.into()),
                )?;
            }
            // A tempo that changed in the render that starts the song would misplace its first tick.
            slot.settle();
        }
        slot.rewind(step.line.into())?;
        slot.play();
        Ok(Cursor::new(&self.song, index, self.rate))
    }

    fn render(&mut self, out: &mut [Frame]) -> Result<usize> {
        let Some(mut cursor) = self.cursor else {
            return Ok(0);
        };
        let looping = self.looping.load(Relaxed);
        {
            let slot = self.engine.slot(0)?;
            slot.set_autostop(!looping);
            self.remote.deliver(&slot);
        }
        let mut done = 0;
        loop {
            let count = cursor.advance(&self.song, out.len() - done);
            self.engine.render_frames(&mut out[done..done + count]);
            done += count;
            if !looping || !cursor.is_at_end(&self.song) {
                break;
            }
            self.loops = self.loops.saturating_add(1);
            match self.song.loop_step {
                Some(step) if self.engine.slot(0)?.is_playing() => cursor.enter(&self.song, step),
                step => cursor = self.play_from(step.unwrap_or(0))?,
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
