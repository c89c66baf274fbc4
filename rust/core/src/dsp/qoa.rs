//! The Quite OK Audio format, which Godot's WAV importer writes by default.
//!
//! A file is a header and blocks of 5120 frames. A block holds a header, each channel's predictor,
//! and slices of 20 samples, alternating by channel. All are big-endian words of 64 bits.
//!
//! The `qoaudio` crate allocates as it decodes and cannot jump, so it is no use while mixing.

use crate::playback::{Frame, SILENCE};

const SLICE: usize = 20;
const BLOCK: usize = 256 * SLICE;
const FULL_SCALE: f32 = 32768.0;

/// `(n + 1)` to the power of 2.75, rounded.
const SCALES: [i32; 16] = [
    1, 7, 21, 45, 84, 138, 211, 304, 421, 562, 731, 928, 1157, 1419, 1715, 2048,
];

/// The residual for each scale and code: 0.75, 2.5, 4.5 or 7 scales, rounded, up or down.
const RESIDUALS: [[i32; 8]; 16] = {
    let mut table = [[0; 8]; 16];
    let mut entry = 0;
    while entry < 16 * 8 {
        let (scale, code) = (entry / 8, entry % 8);
        let size = (SCALES[scale] * [3, 10, 18, 28][code / 2] + 2) / 4;
        table[scale][code] = if code % 2 == 0 { size } else { -size };
        entry += 1;
    }
    table
};

/// Why data is not a whole file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each message says what the variant means")]
pub enum Damage {
    #[error("it does not begin as a mono or stereo file does")]
    Foreign,
    #[error("it holds {stored} of its {promised} frames")]
    Truncated { stored: usize, promised: usize },
    #[error("block {0} differs from the first in channels or rate")]
    Block(usize),
}

/// The channels and the interleaved samples of a file that is whole.
pub fn samples(data: &[u8]) -> Result<(usize, impl ExactSizeIterator<Item = i16>), Damage> {
    let (channels, stored) = measure(data).ok_or(Damage::Foreign)?;
    let promised = promised_frames(data);
    if stored < promised {
        return Err(Damage::Truncated { stored, promised });
    }
    let format = |block: usize| word(data, 1 + block * block_words(channels)) >> 32;
    if let Some(block) = (1..stored.div_ceil(BLOCK)).find(|&block| format(block) != format(0)) {
        return Err(Damage::Block(block));
    }
    let mut decoder = Decoder::new(channels);
    let sample = move |index: usize| {
        let mut frame = [SILENCE];
        decoder.decode(data, index / channels, &mut frame);
        (frame[0][index % channels] * FULL_SCALE) as i16
    };
    Ok((channels, (0..stored * channels).map(sample)))
}

/// The channels and frames of a mono or stereo file, as far as its data goes.
pub(crate) fn measure(data: &[u8]) -> Option<(usize, usize)> {
    let words = data.len() / 8;
    let channels = (word(data, 1) >> 56) as usize;
    if !data.starts_with(b"qoaf") || !(1..=2).contains(&channels) {
        return None;
    }
    let (blocks, rest) = (
        words.checked_sub(1)? / block_words(channels),
        (words - 1) % block_words(channels),
    );
    let stored = blocks * BLOCK + rest.saturating_sub(1 + 2 * channels) / channels * SLICE;
    Some((channels, stored.min(promised_frames(data))))
}

fn promised_frames(data: &[u8]) -> usize {
    word(data, 0) as u32 as usize
}

fn block_words(channels: usize) -> usize {
    1 + (2 + BLOCK / SLICE) * channels
}

fn word(data: &[u8], index: usize) -> u64 {
    let bytes = data.as_chunks().0.get(index);
    bytes.map_or(0, |&bytes| u64::from_be_bytes(bytes))
}

#[derive(Clone, Copy, Default)]
struct Predictor {
    history: [i32; 4],
    weights: [i32; 4],
}

impl Predictor {
    fn new(history: u64, weights: u64) -> Self {
        let unpack = |word: u64| [48, 32, 16, 0].map(|shift| i32::from((word >> shift) as i16));
        Self {
            history: unpack(history),
            weights: unpack(weights),
        }
    }

    /// Damaged data may overflow, which gives noise and does no harm.
    fn next(&mut self, residual: i32) -> f32 {
        let mut prediction = 0_i32;
        for (weight, past) in self.weights.iter_mut().zip(self.history) {
            prediction = prediction.wrapping_add(weight.wrapping_mul(past));
            let sign = past >> 31;
            *weight = weight.wrapping_add(((residual >> 4) ^ sign) - sign);
        }
        let sample = ((prediction >> 13) + residual).clamp(i16::MIN.into(), i16::MAX.into());
        let [_, second, third, fourth] = self.history;
        self.history = [second, third, fourth, sample];
        sample as f32 / FULL_SCALE
    }
}

/// Decodes a slice at a time, so reading on is cheap and a jump costs a block at most.
pub(crate) struct Decoder {
    channels: usize,
    predictors: [Predictor; 2],
    /// The number of slices in time up to and including `frames`.
    decoded: usize,
    frames: [Frame; SLICE],
}

impl Decoder {
    pub fn new(channels: usize) -> Self {
        Self {
            channels,
            predictors: Default::default(),
            decoded: 0,
            frames: [SILENCE; SLICE],
        }
    }

    /// Fills `out` with the frames from number `first` on.
    pub fn decode(&mut self, data: &[u8], mut first: usize, mut out: &mut [Frame]) {
        while !out.is_empty() {
            let (slice, block_start) = (first / SLICE, first / BLOCK * (BLOCK / SLICE));
            if !(block_start..=slice + 1).contains(&self.decoded) {
                self.decoded = block_start;
            }
            while self.decoded <= slice {
                self.decode_slice(data);
            }
            let frames = &self.frames[first % SLICE..];
            let (head, rest) = out.split_at_mut(frames.len().min(out.len()));
            head.copy_from_slice(&frames[..head.len()]);
            (first, out) = (first + head.len(), rest);
        }
    }

    fn decode_slice(&mut self, data: &[u8]) {
        let (block, slice) = (
            self.decoded / (BLOCK / SLICE),
            self.decoded % (BLOCK / SLICE),
        );
        let states = 2 + block * block_words(self.channels);
        for channel in 0..self.channels {
            let mut predictor = if slice == 0 {
                let state = states + 2 * channel;
                Predictor::new(word(data, state), word(data, state + 1))
            } else {
                self.predictors[channel]
            };
            let mut bits = word(data, states + (2 + slice) * self.channels + channel);
            let residuals = &RESIDUALS[(bits >> 60) as usize];
            for frame in &mut self.frames {
                // The left channel fills both sides, in case there is no right one.
                frame[channel..].fill(predictor.next(residuals[(bits >> 57 & 7) as usize]));
                bits <<= 3;
            }
            self.predictors[channel] = predictor;
        }
        self.decoded += 1;
    }
}
