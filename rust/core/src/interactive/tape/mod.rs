//! Recordings, played on the scheduler's clock.
//!
//! Godot's resampler runs two frames late and rounds its step to 16 bits, which drifts by hundreds
//! of frames an hour. So a recording is read at its own rate, and resampled here.

mod wave;

pub use wave::{Encoding, Wave, WaveReader};

use super::clock::{Clock, Time};
use super::{Ending, Extent};
use crate::playback::{Frame, Pace, SILENCE, Source};

const FRACTION_BITS: u32 = 40;
const ONE: u64 = 1 << FRACTION_BITS;

/// The most frames of a recording for one of output, which bounds the work.
const LONGEST_STEP: f64 = 256.0;

/// The frames that are read in one go.
const CHUNK: usize = 1024;

/// Interpolation looks at one frame before its place and two after it.
const MARGIN: usize = 3;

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
pub struct Tape<R> {
    reader: R,
    extent: Extent,
    clock: Clock,
    /// The clock's time at position 0.
    origin: Time,
    window: Box<[Frame; MARGIN + CHUNK]>,
    /// The place of the next frame, in fixed point, counted from `window[1]`.
    phase: u64,
    /// The end of the recording, counted likewise, once the reader has come to it.
    end: Option<u64>,
}

impl<R: Reader> Tape<R> {
    /// `extent` tells where the reader ends or loops.
    pub fn new(reader: R, extent: Extent) -> Self {
        Self {
            reader,
            extent,
            clock: Clock::new(Pace::new(44_100, 1.0)),
            origin: Time::default(),
            window: Box::new([SILENCE; MARGIN + CHUNK]),
            phase: 0,
            end: Some(0),
        }
    }

    /// Fills the window from index `from` on. Past the end, the last frame repeats.
    fn fill(&mut self, from: usize, pace: Pace) {
        let mut filled = from;
        if self.end.is_none() {
            filled += self.reader.read(&mut self.window[from..], pace);
            self.end = (filled < self.window.len()).then(|| (filled as u64 - 1) * ONE);
        }
        let last = self.window[filled - 1];
        self.window[filled..].fill(last);
    }

    fn elapsed(&self) -> (u32, f64) {
        self.extent.wrap((self.clock.now() - self.origin).seconds())
    }
}

impl<R: Reader> Source for Tape<R> {
    fn start(&mut self, seconds: f64, pace: Pace) {
        let seconds = self.extent.wrap(seconds).1;
        self.origin = self.clock.now() - Time::from_seconds(seconds);
        self.reader.rewind(seconds, pace);
        (self.phase, self.end, self.window[0]) = (0, None, SILENCE);
        self.fill(1, pace);
        self.window[0] = self.window[1];
    }

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        const WINDOW: u64 = CHUNK as u64 * ONE;
        let step = (self.reader.rate(pace) * pace.seconds_per_frame()).min(LONGEST_STEP);
        let step = ((step * ONE as f64).round() as u64).max(1);
        // The voice ends a sharp recording on the clock's frame, so it must last at least so long.
        let spare = match self.extent.ending {
            Ending::Sharp => ONE + step,
            _ => 0,
        };

        let mut done = 0;
        while done < out.len() {
            let end = self.end.map_or(u64::MAX, |end| end + spare);
            if self.phase >= end {
                break;
            }
            if self.phase >= WINDOW {
                self.window.copy_within(CHUNK.., 0);
                self.phase -= WINDOW;
                self.end = self.end.map(|end| end.saturating_sub(WINDOW));
                self.fill(MARGIN, pace);
                continue;
            }
            let ready = (end.min(WINDOW) - self.phase).div_ceil(step);
            let frames = ready.min((out.len() - done) as u64) as usize;
            resample(
                &self.window,
                self.phase,
                step,
                &mut out[done..done + frames],
            );
            self.phase += step * frames as u64;
            done += frames;
        }
        self.clock.set_pace(pace);
        self.clock.advance(done);
        done
    }

    fn position(&self) -> f64 {
        self.elapsed().1
    }

    fn loop_count(&self) -> u32 {
        self.elapsed().0
    }
}

/// Catmull-Rom interpolation, the curve that Godot uses.
fn resample(window: &[Frame; MARGIN + CHUNK], mut phase: u64, step: u64, out: &mut [Frame]) {
    if step == ONE && phase.is_multiple_of(ONE) {
        let first = (phase / ONE) as usize + 1;
        return out.copy_from_slice(&window[first..first + out.len()]);
    }
    // Several frames are worked out side by side, which the compiler turns into vector code.
    const LANES: usize = 4;
    let mut next_group = || {
        let mut taps = [[SILENCE; LANES]; MARGIN + 1];
        let mut fractions = [[0; 2]; LANES];
        for lane in 0..LANES {
            let index = (phase / ONE) as usize % CHUNK;
            for (tap, frames) in taps.iter_mut().enumerate() {
                frames[lane] = window[index + tap];
            }
            fractions[lane] = [((phase % ONE) >> 16) as i32; 2];
            phase += step;
        }
        let mut group = [SILENCE; LANES];
        for (at, sample) in group.as_flattened_mut().iter_mut().enumerate() {
            let tap = |tap: usize| taps[tap].as_flattened()[at];
            let (a, b, c, d) = (tap(0), tap(1), tap(2), tap(3));
            let t = fractions.as_flattened()[at] as f32 / (ONE >> 16) as f32;
            let cubic = 3.0 * (b - c) + (d - a);
            let square = (a - b) + (c - b) - cubic;
            *sample = b + 0.5 * t * (c - a + t * (square + t * cubic));
        }
        group
    };
    for frames in out.chunks_mut(LANES) {
        let group = next_group();
        match frames.as_mut_array() {
            Some(whole) => *whole = group,
            None => frames.copy_from_slice(&group[..frames.len()]),
        }
    }
}
