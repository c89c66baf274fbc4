//! Getting sound out of an offline engine.

use blipkit_core::playback::{Frame, SILENCE};

use super::Engine;
use crate::error::{Error, Result, within};

/// The most frames in one request: over 12 minutes at 44100 Hz.
const MAX_FRAMES: i32 = 1 << 25;
/// The library's count of frames overflows in a much longer call.
const FRAMES_PER_CALL: usize = 1 << 20;

/// Sound for the songs' Input modules.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    /// 0 for 16-bit integers, 1 for floats.
    pub sample_type: i64,
    /// 1 or 2.
    pub channels: i64,
    /// Interleaved samples, as many frames as are rendered.
    pub bytes: &'a [u8],
}

/// An [`Input`] that fits its request.
struct Feed {
    sample_type: i32,
    channels: i32,
    frame_size: usize,
    /// The bytes, aligned for either type of sample.
    words: Vec<u32>,
}

impl Feed {
    fn new(input: Input, frames: usize) -> Result<Self> {
        let sample_type = within("in_type", input.sample_type, 0..=1)?;
        let channels = within("in_channels", input.channels, 1..=2)?;
        let frame_size = (channels as usize * 2) << sample_type;
        if input.bytes.len() != frames * frame_size {
            let needed = format!("{} bytes for {frames} frames", frames * frame_size);
            return Err(Error::unsuitable(
                "the size of in_buf",
                input.bytes.len(),
                needed,
            ));
        }
        let word = |bytes: &[u8]| {
            let word = u32::from_ne_bytes(std::array::from_fn(|i| *bytes.get(i).unwrap_or(&0)));
            // One sample that is not a number would stay in every filter and echo for good.
            if sample_type == 1 && !f32::from_bits(word).is_finite() {
                0
            } else {
                word
            }
        };
        Ok(Self {
            sample_type,
            channels,
            frame_size,
            words: input.bytes.chunks(4).map(word).collect(),
        })
    }
}

impl Engine {
    /// The next `frames` stereo frames of all slots together, in the engine's type of sample.
    ///
    /// `out_time` is when they will be heard, in [`Self::ticks`].
    pub fn render(
        &mut self,
        frames: i64,
        latency: i64,
        out_time: u32,
        input: Option<Input>,
    ) -> Result<Vec<u8>> {
        if !self.is_offline() {
            return Err(Error::NotOffline);
        }
        let frames = within("frames", frames, 1..=MAX_FRAMES)? as usize;
        let latency = within("latency", latency, 0..=i32::MAX)?;
        let feed = input.map(|input| Feed::new(input, frames)).transpose()?;
        if feed.is_some() {
            self.update_input();
        }
        let guard = self.enter();
        let frame_words = if self.renders_floats || guard.is_some() {
            2
        } else {
            1
        };
        let mut words = vec![0_u32; frames * frame_words];
        for (call, out) in words.chunks_mut(FRAMES_PER_CALL * frame_words).enumerate() {
            let feed = feed.as_ref().map(|feed| {
                let words = &feed.words[call * FRAMES_PER_CALL * feed.frame_size / 4..];
                (feed.sample_type, feed.channels, words.as_ptr().cast())
            });
            let count = out.len() / frame_words;
            // SAFETY: `out` and the rest of the feed both hold `count` frames.
            unsafe {
                self.api()
                    .render(out.as_mut_ptr().cast(), count, latency, out_time, feed)
            };
            self.note_events_heard();
        }
        if frame_words == 2 && !self.renders_floats {
            let sample = |&word| (f32::from_bits(word) * 32768.0) as i16;
            return Ok(words
                .iter()
                .map(sample)
                .flat_map(i16::to_ne_bytes)
                .collect());
        }
        Ok(words.iter().flat_map(|word| word.to_ne_bytes()).collect())
    }

    /// Overwrites `out`, without allocating. The engine is offline and renders floats.
    pub(crate) fn render_frames(&mut self, out: &mut [Frame]) {
        if !(self.is_offline() && self.renders_floats) {
            return out.fill(SILENCE);
        }
        let _guard = self.enter();
        for out in out.chunks_mut(FRAMES_PER_CALL) {
            // SAFETY: `out` holds its length in frames of floats.
            unsafe {
                self.api()
                    .render(out.as_mut_ptr().cast(), out.len(), 0, self.ticks(), None)
            };
            self.note_events_heard();
        }
    }

    /// Carries out the events that wait in an offline slot, by rendering one frame of it alone.
    pub(super) fn nudge(&self, slot: i32) {
        let _guard = self.enter();
        let others = || {
            let playing = self.open_slots().filter(|state| !state.paused.get());
            playing
                .map(|state| state.in_image)
                .filter(|&number| number != slot)
        };
        others().for_each(|number| _ = (self.api().pause)(number));
        let mut frame = SILENCE;
        // SAFETY: a frame of floats has room for a frame of either type.
        unsafe {
            self.api()
                .render(frame.as_mut_ptr().cast(), 1, 0, self.ticks(), None)
        };
        others().for_each(|number| _ = (self.api().resume)(number));
    }

    fn note_events_heard(&self) {
        for state in self.open_slots().filter(|state| !state.paused.get()) {
            state.unheard_events.set(0);
        }
    }
}
