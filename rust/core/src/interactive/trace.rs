//! Writes the position of the current clip into a [`History`], from which the heard position comes.

use super::SLIVER;
use crate::playback::{Cause, History, HistoryWriter, Leap, Mark};
use crate::realtime::Shared;

/// The seconds by which the history may be off before it takes another mark.
const TOLERANCE: f64 = 1e-6;

pub struct Trace {
    writer: HistoryWriter,
    frame: u64,
    last: Mark,
    is_starting: bool,
}

impl Trace {
    pub fn new(history: Shared<History>) -> Self {
        Self {
            writer: HistoryWriter::new(history),
            frame: 0,
            last: Mark {
                frame: 0,
                position: 0.0,
                seconds_per_frame: 0.0,
                leap: None,
            },
            is_starting: true,
        }
    }

    pub fn restart(&mut self) {
        self.is_starting = true;
    }

    /// Notes `frames` frames that took the position from `from` to `to`, at about `step` each.
    pub fn add(&mut self, frames: usize, [from, to]: [f64; 2], step: f64, loop_start: f64) {
        let (first, frames) = (self.frame, frames as f64);
        self.frame += frames as u64;
        let has_leapt = to < from || to > from + 16.0 * frames * step + SLIVER;
        let slope = if has_leapt {
            step
        } else {
            (to - from) / frames
        };
        let is_off = |frame, position: f64| (self.position_at(frame) - position).abs() > TOLERANCE;
        if self.is_starting {
            self.is_starting = false;
            self.mark(first, from, slope, Some(Cause::Start));
        } else if is_off(first, from) || is_off(self.frame, from + frames * slope) {
            let has_jumped = (self.position_at(first) - from).abs() > 2.0 * TOLERANCE;
            self.mark(first, from, slope, has_jumped.then_some(Cause::Jump));
        }
        if has_leapt {
            let since = Some((to - loop_start) / step).filter(|it| (0.0..=frames).contains(it));
            let since = since.unwrap_or(0.0).floor();
            let frame = self.frame - since as u64;
            self.mark(frame, to - since * step, step, Some(Cause::Jump));
        }
    }

    pub fn publish(&mut self) {
        self.writer.publish(self.frame);
    }

    fn position_at(&self, frame: u64) -> f64 {
        self.last.position + (frame - self.last.frame) as f64 * self.last.seconds_per_frame
    }

    fn mark(&mut self, frame: u64, position: f64, seconds_per_frame: f64, cause: Option<Cause>) {
        let (from, to) = (self.position_at(frame), position);
        self.last = Mark {
            frame,
            position,
            seconds_per_frame,
            leap: cause.map(|cause| Leap { cause, from, to }),
        };
        self.writer.mark(self.last);
    }
}
