//! The ways in which a WAV file stores its samples.

use audio_codec_algorithms::{AdpcmImaState, decode_adpcm_ima, decode_alaw, decode_ulaw};

use super::{Format, WavError};
use crate::dsp::riff::ByteOrder;

/// The bytes with which each channel begins a block.
const IMA_HEADER: usize = 4;
const MICROSOFT_HEADER: usize = 7;

#[derive(Clone, Copy, Debug)]
pub enum Encoding {
    /// `shift` moves a sample of `width` bytes to the top of 32 bits.
    Integer {
        width: usize,
        shift: u32,
        order: ByteOrder,
    },
    Float {
        width: usize,
        order: ByteOrder,
    },
    Companded(fn(u8) -> i16),
    ImaAdpcm {
        block_size: usize,
    },
    MicrosoftAdpcm {
        block_size: usize,
    },
}

impl Encoding {
    pub fn new(format: &Format, order: ByteOrder, sound: &[u8]) -> Result<Self, WavError> {
        let &Format {
            channels,
            rate,
            block_size,
            bits,
            ..
        } = format;
        let damaged = WavError::Layout {
            channels,
            bits,
            block_size,
            rate,
        };
        if channels == 0 || rate == 0 {
            return Err(damaged);
        }
        // The block says how much room a sample has, unless it is too small to be true.
        let width = (block_size / channels).max(bits.div_ceil(8));
        Ok(match (format.tag, width) {
            (1, 1..=4) if bits > 0 => {
                let is_low = (width, format.valid_bits) == (4, 24) && fill_low_bytes(sound, order);
                let shift = if is_low { 8 } else { 32 - 8 * width as u32 };
                Self::Integer {
                    width,
                    shift,
                    order,
                }
            }
            (3, 4 | 8) => Self::Float { width, order },
            (6, 1) => Self::Companded(decode_alaw),
            (7, 1) => Self::Companded(decode_ulaw),
            (2, _) if bits == 4 && channels <= 2 && block_size >= MICROSOFT_HEADER * channels => {
                Self::MicrosoftAdpcm { block_size }
            }
            (0x11, _) if bits == 4 && block_size >= IMA_HEADER * channels => {
                Self::ImaAdpcm { block_size }
            }
            (1 | 2 | 3 | 6 | 7 | 0x11, _) => return Err(damaged),
            (tag, _) => return Err(WavError::Encoding(tag)),
        })
    }

    /// Whether 16 bits hold a sample without loss.
    pub fn fits_words(self) -> bool {
        !matches!(self, Self::Integer { width: 3.., .. } | Self::Float { .. })
    }

    pub fn frames_in(self, sound: &[u8], channels: usize) -> usize {
        let block_size = self.block_size(channels);
        sound.len() / block_size * self.frames_in_block(channels) as usize
            + self.frames_in_part(sound.len() % block_size, channels)
    }

    pub fn frames_in_block(self, channels: usize) -> u64 {
        self.frames_in_part(self.block_size(channels), channels) as u64
    }

    fn block_size(self, channels: usize) -> usize {
        match self {
            Self::Integer { width, .. } | Self::Float { width, .. } => width * channels,
            Self::Companded(_) => channels,
            Self::ImaAdpcm { block_size } | Self::MicrosoftAdpcm { block_size } => block_size,
        }
    }

    /// The frames in the first `size` bytes of a block.
    fn frames_in_part(self, size: usize, channels: usize) -> usize {
        let after = |header: usize| size.checked_sub(header * channels);
        match self {
            Self::ImaAdpcm { .. } => {
                after(IMA_HEADER).map_or(0, |rest| 1 + rest / channels / 4 * 8)
            }
            Self::MicrosoftAdpcm { .. } => {
                after(MICROSOFT_HEADER).map_or(0, |rest| 2 + rest * 2 / channels)
            }
            _ => size / self.block_size(channels),
        }
    }

    /// Appends the samples. `integer` converts those whose full scale is that of an `i32`.
    pub fn decode<T>(
        self,
        sound: &[u8],
        channels: usize,
        out: &mut Vec<T>,
        integer: impl Fn(i32) -> T,
        float: impl Fn(f32) -> T,
    ) {
        let word = |word: i16| integer(i32::from(word) << 16);
        match self {
            Self::Integer {
                width,
                shift,
                order,
            } => {
                // Single bytes have no sign, and 128 is their silence.
                let sign = if width == 1 { i32::MIN } else { 0 };
                let sample = |bytes| integer(((order.number(bytes) as i32) << shift) ^ sign);
                out.extend(sound.chunks_exact(width).map(sample));
            }
            Self::Float { width, order } => out.extend(sound.chunks_exact(width).map(|bytes| {
                float(match (width, order.number(bytes)) {
                    (4, bits) => f32::from_bits(bits as u32),
                    (_, bits) => f64::from_bits(bits) as f32,
                })
            })),
            Self::Companded(expand) => out.extend(sound.iter().map(|&byte| word(expand(byte)))),
            Self::ImaAdpcm { block_size } | Self::MicrosoftAdpcm { block_size } => {
                let mut words = Vec::new();
                for block in sound.chunks(block_size) {
                    words.resize(self.frames_in_part(block.len(), channels) * channels, 0);
                    match self {
                        _ if words.is_empty() => {}
                        Self::ImaAdpcm { .. } => decode_ima_block(block, channels, &mut words),
                        _ => decode_microsoft_block(block, channels, &mut words),
                    }
                    out.extend(words.iter().copied().map(word));
                }
            }
        }
    }
}

/// Whether 24 bits stand at the bottom of their 32, where ALSA's recorder puts them. The standard
/// puts them at the top, and then the lowest byte of every sample is 0.
fn fill_low_bytes(sound: &[u8], order: ByteOrder) -> bool {
    let mut samples = (sound.chunks_exact(4)).map(|bytes| order.number(bytes) as i32);
    samples.clone().any(|sample| sample & 0xff != 0)
        && samples.all(|sample| (-0x80_0000..0x100_0000).contains(&sample))
}

/// After the headers, the channels take turns with four bytes each.
fn decode_ima_block(block: &[u8], channels: usize, words: &mut [i16]) {
    for channel in 0..channels {
        let mut groups = block.as_chunks().0.iter().skip(channel).step_by(channels);
        let Some(&[low, high, step_index, _]) = groups.next() else {
            return;
        };
        let mut state = AdpcmImaState::new();
        (state.predictor, state.step_index) = (i16::from_le_bytes([low, high]), step_index.min(88));
        words[channel] = state.predictor;
        let nibbles = groups.flatten().flat_map(|byte| [byte & 15, byte >> 4]);
        let places = words[channel..].iter_mut().step_by(channels).skip(1);
        for (place, nibble) in places.zip(nibbles) {
            *place = decode_adpcm_ima(nibble, &mut state);
        }
    }
}

/// After the headers, the channels take turns with four bits each.
fn decode_microsoft_block(block: &[u8], channels: usize, words: &mut [i16]) {
    /// The weights of the last two samples, in 256ths.
    const PREDICTORS: [[i32; 2]; 7] = [
        [256, 0],
        [512, -256],
        [0, 0],
        [192, 64],
        [240, 0],
        [460, -208],
        [392, -232],
    ];
    /// How the size of a difference changes the step, in 256ths.
    const GROWTH: [i32; 9] = [230, 230, 230, 230, 307, 409, 512, 614, 768];
    let (header, body) = block.split_at(MICROSOFT_HEADER * channels);
    for channel in 0..channels {
        let field = |index: usize| {
            let start = channels + 2 * (index * channels + channel);
            i32::from(i16::from_le_bytes([header[start], header[start + 1]]))
        };
        let weights = PREDICTORS[usize::from(header[channel]).min(PREDICTORS.len() - 1)];
        let (mut step, mut last) = (field(0), [field(1), field(2)]);
        (words[channel], words[channels + channel]) = (last[1] as i16, last[0] as i16);
        let differences = body.iter().flat_map(|&byte| [byte, byte << 4]);
        let places = words[channel..].iter_mut().step_by(channels).skip(2);
        for (place, bits) in places.zip(differences.skip(channel).step_by(channels)) {
            let difference = i32::from(bits.cast_signed() >> 4);
            let predicted = (last[0] * weights[0] + last[1] * weights[1]) >> 8;
            let sample = (predicted + difference * step).clamp(i16::MIN.into(), i16::MAX.into());
            (*place, last) = (sample as i16, [sample, last[0]]);
            step = ((step * GROWTH[difference.unsigned_abs() as usize]) >> 8).clamp(16, 1 << 20);
        }
    }
}
