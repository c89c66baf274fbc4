//! Changes the rate of a stream of frames, and is out of the way when the rates agree.
//!
//! The sound is level up to 70% of the lower of the two Nyquist frequencies, and what
//! lies above that frequency is removed, up to a step of 32. There is no delay: the first frame
//! of the output is the source's first. The source is read ahead for that; see [`Resampler::lead`].

mod filter;

use crate::playback::{Frame, SILENCE};
use filter::{Filter, MAX_REACH};

/// Places are in fixed point, so that the output does not depend on the size of the blocks.
const FRACTION_BITS: u32 = 40;
const ONE: u64 = 1 << FRACTION_BITS;

/// The most frames that are asked of the source at a time.
const CHUNK: usize = 512;
const CAPACITY: usize = 2 * MAX_REACH + 2 * CHUNK;
/// The frames that are remembered while the source passes through, for when the step changes.
const RECENT: usize = 64;

type Read<'a> = &'a mut dyn FnMut(&mut [Frame]) -> usize;

/// A band-limited streaming resampler. Only [`Resampler::new`] allocates.
pub struct Resampler {
    filter: Filter,
    buffers: Box<Buffers>,
    state: State,
    /// How many frames `channels` holds.
    filled: usize,
    /// The place in `channels` of the next output, at least `MAX_REACH`.
    place: u64,
    /// How many of the last frames lie after the end of the source.
    padding: usize,
}

struct Buffers {
    /// Frames that were played, then those that were read ahead.
    channels: [[f32; CAPACITY]; 2],
    chunk: [Frame; CHUNK],
    recent: [Frame; RECENT],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// Nothing was read yet.
    Fresh,
    /// The source has passed through so far.
    Passing,
    Filtering,
}

impl Default for Resampler {
    fn default() -> Self {
        Self::new()
    }
}

impl Resampler {
    /// The most frames of the source for one of output.
    pub const MAX_STEP: f64 = 4096.0;

    /// Ready for the first frame of a source.
    pub fn new() -> Self {
        Self {
            filter: Filter::new(),
            buffers: Box::new(Buffers {
                channels: [[0.0; CAPACITY]; 2],
                chunk: [SILENCE; CHUNK],
                recent: [SILENCE; RECENT],
            }),
            state: State::Fresh,
            filled: MAX_REACH,
            place: MAX_REACH as u64 * ONE,
            padding: 0,
        }
    }

    /// Forgets the source, as after a start or a seek.
    pub fn reset(&mut self) {
        self.state = State::Fresh;
        (self.filled, self.place, self.padding) = (MAX_REACH, MAX_REACH as u64 * ONE, 0);
    }

    /// How many frames were read from the source and are still to be played.
    pub fn lead(&self) -> f64 {
        self.filled as f64 - self.padding as f64 - self.place as f64 / ONE as f64
    }

    /// Fills `out` with one frame for each `step` frames of the source, and returns how many.
    /// `read` fills its argument likewise; a short count ends both.
    ///
    /// While every step since the reset is 1, `read` writes straight into `out`.
    pub fn mix(
        &mut self,
        out: &mut [Frame],
        step: f64,
        mut read: impl FnMut(&mut [Frame]) -> usize,
    ) -> usize {
        self.mix_from(out, step, &mut read)
    }

    /// Not generic, so that it is compiled once, and optimised whatever its caller is.
    fn mix_from(&mut self, out: &mut [Frame], step: f64, read: Read) -> usize {
        let step = ((step.min(Self::MAX_STEP) * ONE as f64).round() as u64).max(1);
        if step == ONE && self.state != State::Filtering {
            let count = read(out);
            self.remember(&out[..count]);
            return count;
        }
        if self.state == State::Passing {
            let Buffers {
                channels, recent, ..
            } = &mut *self.buffers;
            hold(channels, 0..MAX_REACH - RECENT, recent[0]);
            separate(channels, MAX_REACH - RECENT, recent);
            self.state = State::Filtering;
        }

        let reach = self.filter.fit(step);
        let mut done = 0;
        while done < out.len() {
            let end = (self.filled - self.padding) as u64 * ONE;
            if self.padding > 0 && self.place >= end {
                break;
            }
            let covered = self.filled.saturating_sub(reach) as u64 * ONE;
            let rest = (out.len() - done) as u64;
            if self.place >= covered {
                let last = self.place.saturating_add(step.saturating_mul(rest - 1));
                self.refill((last / ONE) as usize + reach + 1 - self.filled, read);
                continue;
            }
            let count = (covered.min(end) - self.place).div_ceil(step).min(rest);
            let [left, right] = &self.buffers.channels;
            let first = self.place - (reach as u64 - 1) * ONE;
            let out = &mut out[done..][..count as usize];
            self.filter.apply([left, right], first, out);
            self.place += count * step;
            done += out.len();
        }
        done
    }

    fn remember(&mut self, played: &[Frame]) {
        let new = &played[played.len().saturating_sub(RECENT)..];
        let recent = &mut self.buffers.recent;
        if let (State::Fresh, Some(&first)) = (self.state, new.first()) {
            self.state = State::Passing;
            recent.fill(first);
        }
        recent.copy_within(new.len().., 0);
        recent[RECENT - new.len()..].copy_from_slice(new);
    }

    /// Reads up to `wanted` more frames. The source's first and last levels are taken to go on
    /// before and after it, so that two recordings that follow each other join without a dip.
    fn refill(&mut self, wanted: usize, read: Read) {
        let Buffers {
            channels, chunk, ..
        } = &mut *self.buffers;
        let chunk = &mut chunk[..wanted.min(CHUNK)];
        if self.filled + chunk.len() > CAPACITY {
            let next = ((self.place / ONE) as usize).min(self.filled - self.padding);
            let spent = next - MAX_REACH;
            for channel in channels.iter_mut() {
                channel.copy_within(spent..self.filled, 0);
            }
            self.filled -= spent;
            self.place -= spent as u64 * ONE;
        }

        let count = if self.padding == 0 { read(chunk) } else { 0 };
        if self.state == State::Fresh {
            self.state = State::Filtering;
            hold(channels, 0..MAX_REACH, chunk[0]);
        }
        separate(channels, self.filled, &chunk[..count]);
        let end = self.filled + count;
        let last = [channels[0][end - 1], channels[1][end - 1]];
        self.filled += chunk.len();
        self.padding += chunk.len() - count;
        hold(channels, end..self.filled, last);
    }
}

fn separate([left, right]: &mut [[f32; CAPACITY]; 2], from: usize, frames: &[Frame]) {
    for ((left, right), frame) in left[from..].iter_mut().zip(&mut right[from..]).zip(frames) {
        [*left, *right] = *frame;
    }
}

fn hold(channels: &mut [[f32; CAPACITY]; 2], frames: std::ops::Range<usize>, level: Frame) {
    for (channel, level) in channels.iter_mut().zip(level) {
        channel[frames.clone()].fill(level);
    }
}
