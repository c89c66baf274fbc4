use super::ROUNDING;
use super::renderer::frames_between;
use crate::playback::{Cause, History, HistoryWriter, Leap, Mark};
use crate::realtime::Shared;

/// The time in a song, at the first frame that has not been rendered.
///
/// It is worked out from the whole frames since its last change, so no error builds up. Each
/// change goes into the playback's [`History`].
pub(super) struct Clock {
    frame: u64,
    last_change: Mark,
    history: HistoryWriter,
    /// The time at which the history stands still until the next start.
    history_end: Option<f64>,
}

impl Clock {
    pub fn new(history: Shared<History>) -> Self {
        Self {
            frame: 0,
            last_change: Mark {
                frame: 0,
                position: 0.0,
                seconds_per_frame: 0.0,
                leap: None,
            },
            history: HistoryWriter::new(history),
            history_end: None,
        }
    }

    pub fn time(&self) -> f64 {
        let mark = &self.last_change;
        mark.position + (self.frame as i64 - mark.frame as i64) as f64 * mark.seconds_per_frame
    }

    pub fn seconds_per_frame(&self) -> f64 {
        self.last_change.seconds_per_frame
    }

    pub fn has_reached(&self, time: f64) -> bool {
        time <= self.time() + ROUNDING
    }

    pub fn frames_until(&self, time: f64) -> usize {
        frames_between(self.time(), time, self.seconds_per_frame())
    }

    pub fn advance(&mut self, frames: usize) {
        self.frame += frames as u64;
    }

    /// Takes back frames that were rendered and will not be put out. A leap must follow.
    pub fn skip_back(&mut self, frames: usize) {
        self.frame -= frames as u64;
    }

    pub fn set_seconds_per_frame(&mut self, seconds_per_frame: f64) {
        if seconds_per_frame != self.seconds_per_frame() {
            self.change(self.time(), seconds_per_frame, None);
        }
    }

    /// Leaves `from`, which was reached within the last frame, for `to`.
    pub fn leap(&mut self, cause: Cause, from: f64, to: f64) {
        let late = (self.time() - from).clamp(0.0, self.seconds_per_frame());
        let leap = Leap { cause, from, to };
        self.change(to + late, self.seconds_per_frame(), Some(leap));
    }

    /// Tells game threads that all but the last `unread` frames have been put out.
    pub fn publish(&mut self, unread: usize) {
        self.history.publish(self.frame - unread as u64);
    }

    /// Stops the history `seconds_ago` before the first of the last `unread` frames.
    pub fn end_history(&mut self, unread: usize, seconds_ago: f64) {
        if self.history_end.is_none() {
            let end = self.time() - unread as f64 * self.seconds_per_frame() - seconds_ago;
            let (cause, from, to) = (Cause::Jump, end, end);
            self.history.mark(Mark {
                frame: self.frame - unread as u64,
                position: end,
                seconds_per_frame: 0.0,
                leap: Some(Leap { cause, from, to }),
            });
            self.history_end = Some(end);
        }
    }

    fn change(&mut self, position: f64, seconds_per_frame: f64, mut leap: Option<Leap>) {
        if let Some(leap) = leap.as_mut().filter(|leap| leap.cause == Cause::Start) {
            leap.from = self.history_end.take().unwrap_or(leap.from);
        }
        self.last_change = Mark {
            frame: self.frame,
            position,
            seconds_per_frame,
            leap,
        };
        if self.history_end.is_none() {
            self.history.mark(self.last_change);
        }
    }
}
