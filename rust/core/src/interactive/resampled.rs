//! Recordings, played on the scheduler's clock.
//!
//! Godot's resampler aliases, runs two frames late and rounds its step to 16 bits, which drifts by
//! hundreds of frames an hour. So a recording is read at its own rate, and resampled here.

use super::clock::{Clock, Time};
use super::{Ending, Extent};
use crate::dsp::Resampler;
use crate::playback::{Frame, Pace, SILENCE, Source};

/// The most frames of a recording for one of output, which bounds the work.
const LONGEST_STEP: f64 = 256.0;

/// The frames of a recording in playing order, loops and all. It runs on the mixing thread.
pub trait Reader: Send {
    /// Frames per second of the recording.
    fn rate(&self, pace: Pace) -> f64;

    /// Goes to the frame nearest to `seconds`.
    fn rewind(&mut self, seconds: f64, pace: Pace);

    /// Overwrites the start of `out` and returns the number of frames; fewer mean the end.
    fn read(&mut self, out: &mut [Frame], pace: Pace) -> usize;
}

/// Plays a recording at any pace. At its own rate, the frames come out unchanged.
pub struct Resampled<R> {
    reader: R,
    resampler: Resampler,
    extent: Extent,
    clock: Clock,
    /// The clock's time at position 0.
    origin: Time,
    last: Frame,
    /// Once the reader has ended, how often its last frame has been repeated.
    repeats: Option<usize>,
}

impl<R: Reader> Resampled<R> {
    /// `extent` tells where the reader ends or loops.
    pub fn new(reader: R, extent: Extent) -> Self {
        Self {
            reader,
            resampler: Resampler::new(),
            extent,
            clock: Clock::new(Pace::new(44_100, 1.0)),
            origin: Time::default(),
            last: SILENCE,
            repeats: None,
        }
    }

    fn elapsed(&self) -> (u32, f64) {
        self.extent.wrap((self.clock.now() - self.origin).seconds())
    }
}

impl<R: Reader> Source for Resampled<R> {
    fn start(&mut self, seconds: f64, pace: Pace) {
        let seconds = self.extent.wrap(seconds).1;
        self.origin = self.clock.now() - Time::from_seconds(seconds);
        self.reader.rewind(seconds, pace);
        self.resampler.reset();
        (self.last, self.repeats) = (SILENCE, None);
    }

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        let step = (self.reader.rate(pace) * pace.seconds_per_frame()).min(LONGEST_STEP);
        // The voice ends a sharp recording on the clock's frame, so it must last at least so long.
        let spare = match self.extent.ending {
            Ending::Sharp => step.ceil() as usize + 1,
            _ => 0,
        };
        let count = self.resampler.mix(out, step, |block| {
            let read = match self.repeats {
                None => self.reader.read(block, pace),
                Some(_) => 0,
            };
            let (frames, rest) = block.split_at_mut(read);
            self.last = frames.last().copied().unwrap_or(self.last);
            if rest.is_empty() {
                return read;
            }
            let repeats = self.repeats.get_or_insert(0);
            let more = spare.saturating_sub(*repeats).min(rest.len());
            rest[..more].fill(self.last);
            *repeats += more;
            read + more
        });
        self.clock.set_pace(pace);
        self.clock.advance(count);
        count
    }

    fn position(&self) -> f64 {
        self.elapsed().1
    }

    fn loop_count(&self) -> u32 {
        self.elapsed().0
    }
}
