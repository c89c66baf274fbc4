//! Where a source was at each frame of its output.
//!
//! The mixing thread writes a [`Mark`] only when the position stops moving in a straight line. From
//! those, game threads work out what has been played and what the listener hears now, so neither
//! costs the mix anything.

use std::collections::VecDeque;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Acquire, Release};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::heard::HeardClock;
use crate::realtime::{Queue, Shared};

/// The marks that may wait for a game thread. Further ones are merged into one jump.
const WAITING_MARKS: usize = 128;
/// The marks that are kept for readers who are behind.
const KEPT_MARKS: usize = 4 * WAITING_MARKS;

/// A frame from which the position moves in a new straight line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark {
    /// The frames of output before it, through all starts.
    pub frame: u64,
    /// The position on that frame.
    pub position: f64,
    /// By how much each frame moves the position.
    pub seconds_per_frame: f64,
    /// Set if the position leapt, and not only its speed changed.
    pub leap: Option<Leap>,
}

/// A break in the position. Its times are exact, though they may lie between two frames.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leap {
    /// Why it happened.
    pub cause: Cause,
    /// The position that was left.
    pub from: f64,
    /// The position that was entered.
    pub to: f64,
}

/// Why the position leapt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The source was started.
    Start,
    /// It sought or jumped.
    Jump,
    /// It looped, for the so-manyth time since its start.
    Loop(u32),
}

/// One piece of what a source has done.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    /// It played straight on, up to but not including this position.
    PlayedUntil(f64),
    /// It went elsewhere.
    Leapt(Leap),
}

/// The game threads' side. Its methods take a lock that no mix does, so a mix must not call them.
pub struct History {
    waiting: Queue<Mark>,
    /// The frames of output that the marks account for.
    frames: AtomicU64,
    log: Mutex<Log>,
}

#[derive(Default)]
struct Log {
    marks: VecDeque<Mark>,
    /// How many marks came before those.
    dropped: usize,
    heard: HeardClock,
}

/// How far one reader has got in a [`History`].
#[derive(Clone, Copy, Debug, Default)]
pub struct HistoryCursor(usize);

/// The mixing thread's side.
pub struct HistoryWriter {
    history: Shared<History>,
    /// A mark for which there was no room yet.
    unsent: Option<Mark>,
}

impl Default for History {
    fn default() -> Self {
        Self {
            waiting: Queue::new(WAITING_MARKS),
            frames: AtomicU64::new(0),
            log: Mutex::default(),
        }
    }
}

impl History {
    /// What has been mixed since `cursor` was last used, in order.
    pub fn read(&self, cursor: &mut HistoryCursor) -> Vec<Progress> {
        let (log, frames) = self.catch_up();
        let known = log.marks.partition_point(|mark| mark.frame <= frames);
        let unread = cursor.0.saturating_sub(log.dropped).min(known);
        cursor.0 = log.dropped + known;
        let leaps = log.marks.range(unread..known).filter_map(|mark| mark.leap);
        let newest = known.checked_sub(1).map(|last| log.marks[last]);
        leaps
            .flat_map(|leap| [Progress::PlayedUntil(leap.from), Progress::Leapt(leap)])
            .chain(newest.map(|mark| Progress::PlayedUntil(mark.position_at(frames as f64))))
            .collect()
    }

    /// The position that the listener hears, unless nothing has been mixed. It moves smoothly
    /// with `now`, which is in seconds, and goes back only where the source did.
    ///
    /// `delay` gives the seconds until the last frame that was mixed will be heard.
    pub fn heard_position(
        &self,
        now: f64,
        mix_rate: u32,
        delay: impl FnOnce() -> f64,
    ) -> Option<f64> {
        let (mut log, frames) = self.catch_up();
        // Asking for the delay last means that a mix in between errs late, which the clock ignores.
        let heard = log.heard.frame_at(now, frames, mix_rate, delay());
        let has_begun = |mark: &&Mark| {
            let is_start = mark.leap.is_some_and(|leap| leap.cause == Cause::Start);
            mark.frame as f64 <= heard || is_start
        };
        let mark = log.marks.iter().rfind(has_begun).or(log.marks.front())?;
        Some(mark.position_at(heard))
    }

    fn catch_up(&self) -> (MutexGuard<'_, Log>, u64) {
        let mut log = self.log.lock().unwrap_or_else(PoisonError::into_inner);
        let frames = self.frames.load(Acquire);
        for mark in self.waiting.drain() {
            // A source that renders ahead may take back a change of speed that nobody has heard.
            let kept = log.marks.partition_point(|old| old.frame <= mark.frame);
            log.marks.truncate(kept);
            log.marks.push_back(mark);
        }
        let excess = log.marks.len().saturating_sub(KEPT_MARKS);
        log.marks.drain(..excess);
        log.dropped += excess;
        (log, frames)
    }
}

impl Mark {
    fn position_at(&self, frame: f64) -> f64 {
        self.position + (frame - self.frame as f64).max(0.0) * self.seconds_per_frame
    }
}

impl HistoryWriter {
    /// The one writer of `history`.
    pub fn new(history: Shared<History>) -> Self {
        Self {
            history,
            unsent: None,
        }
    }

    /// Adds a mark, which is not before the frames that were published.
    pub fn mark(&mut self, mut mark: Mark) {
        self.send();
        if let Some(lost) = self.unsent.and_then(|unsent| unsent.leap) {
            mark.leap = Some(Leap {
                from: lost.from,
                ..mark.leap.unwrap_or(lost)
            });
        }
        self.unsent = Some(mark);
        self.send();
    }

    /// Tells how many frames have been put out in all.
    pub fn publish(&mut self, frames: u64) {
        self.send();
        if self.unsent.is_none() {
            self.history.frames.store(frames, Release);
        }
    }

    fn send(&mut self) {
        let waiting = &self.history.waiting;
        self.unsent = self.unsent.and_then(|mark| waiting.push(mark).err());
    }
}
