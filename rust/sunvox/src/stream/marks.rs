//! Writes a playback's history from where it is before and after each mix.

use blipkit_core::playback::{Cause, History, HistoryWriter, Leap, Mark};
use blipkit_core::realtime::Shared;

use super::SongData;

/// The frames of silence that are counted after the end, so that the last notes end too.
const FRAMES_AFTER_END: u64 = 2;

/// A time in the song's first pass, and the loops that were taken to get there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Place {
    pub seconds: f64,
    pub loops: u32,
}

pub(super) struct MarkWriter {
    writer: HistoryWriter,
    frames: u64,
    last: Mark,
}

impl MarkWriter {
    pub fn new(history: Shared<History>) -> Self {
        Self {
            writer: HistoryWriter::new(history),
            frames: 0,
            last: Mark {
                frame: 0,
                position: 0.0,
                seconds_per_frame: 0.0,
                leap: None,
            },
        }
    }

    pub fn leap(&mut self, cause: Cause, from: f64, to: f64) {
        let leap = Some(Leap { cause, from, to });
        self.mark(self.frames, to, self.last.seconds_per_frame, leap);
    }

    /// Accounts for `frames` of output, each of which would take `pace` seconds in the first pass.
    pub fn advance(&mut self, song: &SongData, from: Place, to: Place, frames: usize, pace: f64) {
        let (length, loop_start) = (song.length(), song.loop_start());
        let looped = f64::from(to.loops.saturating_sub(from.loops)) * (length - loop_start);
        let travelled = to.seconds - from.seconds + looped;
        // A later pass runs at another speed if it keeps a tempo from the end of the song.
        let is_on_time = (travelled - pace * frames as f64).abs() <= 2.0 * pace;
        let speed = match is_on_time {
            true => pace,
            false => travelled.max(0.0) / frames.max(1) as f64,
        };
        let elapsed = (self.frames - self.last.frame) as f64;
        let expected = self.last.position + elapsed * self.last.seconds_per_frame;
        if speed != self.last.seconds_per_frame || (expected - from.seconds).abs() > pace {
            self.mark(self.frames, from.seconds, speed, None);
        }
        let mut distance = length - from.seconds;
        for count in from.loops..to.loops {
            let frame = self.frames + ((distance / speed).round() as u64).min(frames as u64);
            let leap = Leap {
                cause: Cause::Loop(count + 1),
                from: length,
                to: loop_start,
            };
            self.mark(frame, loop_start, speed, Some(leap));
            distance += length - loop_start;
        }
        self.frames += frames as u64;
        self.writer.publish(self.frames);
    }

    pub fn end(&mut self) {
        self.frames += FRAMES_AFTER_END;
        self.writer.publish(self.frames);
    }

    fn mark(&mut self, frame: u64, position: f64, seconds_per_frame: f64, leap: Option<Leap>) {
        self.last = Mark {
            frame,
            position,
            seconds_per_frame,
            leap,
        };
        self.writer.mark(self.last);
    }
}
