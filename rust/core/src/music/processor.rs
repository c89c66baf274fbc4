use std::ops::Range;

use super::driver::Driver;
use super::{MAX_SPAN, MusicHandle, Renderer, SpanFrames};
use crate::playback::{Cause, Frame, Pace, SILENCE, Source};
use crate::realtime::Shared;

/// The mixing thread's side of one playback of a song, in any format.
///
/// It always renders whole spans and keeps what a block has no room for. That is why the output
/// does not depend on the size of the blocks.
pub struct MusicProcessor {
    driver: Driver,
    last_span: SpanFrames,
    unread: Range<usize>,
    /// By how much each frame of the last span moved the time.
    last_seconds_per_frame: f64,
}

impl MusicProcessor {
    /// Allocates all that it will ever need. The song's data is shared, not copied.
    pub fn new(handle: Shared<MusicHandle>) -> Self {
        let renderer = handle.song().data().clone().renderer();
        Self::with_renderer(handle, renderer)
    }

    /// As [`Self::new`], for a format whose renderer is made in a way that can fail.
    pub fn with_renderer(handle: Shared<MusicHandle>, renderer: Box<dyn Renderer>) -> Self {
        Self {
            driver: Driver::new(handle, renderer),
            last_span: [SILENCE; MAX_SPAN],
            unread: 0..0,
            last_seconds_per_frame: 0.0,
        }
    }

    fn restart(&mut self, cause: Cause, seconds: f64, pace: Pace) {
        let ahead = std::mem::take(&mut self.unread).len();
        self.driver.restart(cause, seconds, ahead, pace);
    }

    fn place(&self) -> (f64, u32) {
        let ahead = self.unread.len() as f64 * self.last_seconds_per_frame;
        self.driver.place(ahead)
    }
}

impl Source for MusicProcessor {
    fn start(&mut self, seconds: f64, pace: Pace) {
        self.restart(Cause::Start, seconds, pace);
    }

    fn seek(&mut self, seconds: f64, pace: Pace) {
        self.restart(Cause::Jump, seconds, pace);
    }

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        let driver = &mut self.driver;
        if !driver.begin_mix(&self.last_span[self.unread.clone()], pace) {
            self.unread = 0..0;
        }
        let mut written = 0;
        while written < out.len() {
            let rest = &mut out[written..];
            if !self.unread.is_empty() {
                let count = self.unread.len().min(rest.len());
                rest[..count].copy_from_slice(&self.last_span[self.unread.start..][..count]);
                self.unread.start += count;
                written += count;
            } else if driver.is_over() {
                break;
            } else if let Some(room) = rest.first_chunk_mut() {
                written += driver.render(room);
            } else {
                self.unread = 0..driver.render(&mut self.last_span);
                self.last_seconds_per_frame = driver.seconds_per_frame();
            }
        }
        driver.end_mix(self.unread.len());
        written
    }

    fn position(&self) -> f64 {
        self.place().0
    }

    fn loop_count(&self) -> u32 {
        self.place().1
    }

    fn is_running_out(&self) -> bool {
        self.driver.is_running_out()
    }
}
