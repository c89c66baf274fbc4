use std::ops::Range;
use std::sync::Arc;

use super::{Ending, Extent, Reader};
use crate::dsp::{adpcm, qoa};
use crate::playback::{Frame, Pace};

/// The ways in which Godot stores the data of a WAV.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Signed bytes.
    Pcm8,
    /// Signed 16-bit words, the low byte first.
    Pcm16,
    /// IMA ADPCM without blocks, the channels alternating by the byte.
    Adpcm,
    /// A whole file of the Quite OK Audio format.
    Qoa,
}

type Bytes = Arc<dyn AsRef<[u8]> + Send + Sync>;

/// A recording in memory. Clones share its data.
#[derive(Clone)]
pub struct Wave {
    data: Bytes,
    layout: Layout,
    channels: usize,
    rate: f64,
    frames: usize,
    repeat: Option<Range<usize>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    Pcm8,
    Pcm16,
    Qoa,
}

impl Wave {
    /// Takes any bytes; those that make no whole frame are left out.
    pub fn new(mut data: Bytes, encoding: Encoding, stereo: bool, rate: u32) -> Self {
        let mut channels = 1 + usize::from(stereo);
        if encoding == Encoding::Adpcm {
            // Each sample depends on all before it, so only decoded data can begin anywhere.
            data = Arc::new(adpcm::to_pcm16((*data).as_ref(), channels));
        }
        let bytes = (*data).as_ref();
        let (layout, frames) = match encoding {
            Encoding::Pcm8 => (Layout::Pcm8, bytes.len() / channels),
            Encoding::Pcm16 | Encoding::Adpcm => (Layout::Pcm16, bytes.len() / 2 / channels),
            Encoding::Qoa => {
                let frames;
                (channels, frames) = qoa::measure(bytes).unwrap_or((1, 0));
                (Layout::Qoa, frames)
            }
        };
        Self {
            data,
            layout,
            channels,
            rate: rate.max(1).into(),
            frames,
            repeat: None,
        }
    }

    /// Loops over these frames, as far as there are any.
    pub fn looping(mut self, frames: Range<usize>) -> Self {
        let frames = frames.start..frames.end.min(self.frames);
        self.repeat = Some(frames).filter(|frames| !frames.is_empty());
        self
    }

    /// Where it ends or loops.
    pub fn extent(&self) -> Extent {
        Extent {
            length: self.last() as f64 / self.rate,
            ending: self.repeat.as_ref().map_or(Ending::Sharp, |frames| {
                let start = frames.start as f64 / self.rate;
                Ending::Loop { start }
            }),
        }
    }

    fn last(&self) -> usize {
        self.repeat.as_ref().map_or(self.frames, |it| it.end)
    }
}

/// Reads a [`Wave`] without allocating.
pub struct WaveReader {
    wave: Wave,
    next: usize,
    qoa: qoa::Decoder,
}

impl WaveReader {
    /// Reads from the start.
    pub fn new(wave: Wave) -> Self {
        Self {
            qoa: qoa::Decoder::new(wave.channels),
            wave,
            next: 0,
        }
    }

    fn decode(&mut self, out: &mut [Frame]) {
        let Wave { channels, .. } = self.wave;
        let bytes = (*self.wave.data).as_ref();
        let first = self.next * channels;
        match self.wave.layout {
            Layout::Pcm8 => spread(&bytes[first..], channels, out, |byte| {
                f32::from(byte.cast_signed()) / 128.0
            }),
            Layout::Pcm16 => spread(&bytes.as_chunks().0[first..], channels, out, |word| {
                f32::from(i16::from_le_bytes(word)) / 32768.0
            }),
            Layout::Qoa => self.qoa.decode(bytes, self.next, out),
        }
        self.next += out.len();
    }
}

impl Reader for WaveReader {
    fn rate(&self, _: Pace) -> f64 {
        self.wave.rate
    }

    fn rewind(&mut self, seconds: f64, _: Pace) {
        self.next = ((seconds * self.wave.rate).round() as usize).min(self.wave.last());
    }

    fn read(&mut self, out: &mut [Frame], _: Pace) -> usize {
        let mut done = 0;
        while done < out.len() {
            if self.next == self.wave.last() {
                let Some(frames) = &self.wave.repeat else {
                    break;
                };
                self.next = frames.start;
            }
            let count = (self.wave.last() - self.next).min(out.len() - done);
            self.decode(&mut out[done..done + count]);
            done += count;
        }
        done
    }
}

/// Turns interleaved samples into frames.
fn spread<S: Copy>(samples: &[S], channels: usize, out: &mut [Frame], level: impl Fn(S) -> f32) {
    if channels == 1 {
        let pairs = out.iter_mut().zip(samples);
        pairs.for_each(|(frame, &sample)| *frame = [level(sample); 2]);
    } else {
        let pairs = out.as_flattened_mut().iter_mut().zip(samples);
        pairs.for_each(|(side, &sample)| *side = level(sample));
    }
}
