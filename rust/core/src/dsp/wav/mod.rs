//! WAV files, as audio editors, recorders and pipes write them.

mod encoding;
mod write;

use std::ops::Range;

use encoding::Encoding;
pub use write::{Header, write_floats, write_words};

use super::riff::{self, ByteOrder, Chunk, List};

/// Programs that write to a pipe state a size of about 2 or 4 GiB, each one a little different.
const UNKNOWN_SIZES_FROM: u32 = 0x7000_0000;

/// Why bytes cannot be read as a WAV file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum WavError {
    #[error("it is not a WAV file, which begins with \"RIFF\" and \"WAVE\"")]
    NotWav,
    #[error("it has no whole \"{0}\" chunk, so it is cut short or damaged")]
    MissingChunk(&'static str),
    #[error("it is cut short: its sound has {found} of {stated} bytes")]
    Truncated { found: usize, stated: u64 },
    #[error("its encoding is {0:#06x}; it must be PCM, float, A-law, \u{b5}-law or ADPCM")]
    Encoding(u16),
    #[error(
        "its header is damaged: it states {channels} channels of {bits} bits \
         in blocks of {block_size} bytes, at {rate} Hz"
    )]
    Layout {
        channels: usize,
        bits: usize,
        block_size: usize,
        rate: u32,
    },
}

/// The way in which a loop is played.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum LoopKind {
    Forward,
    PingPong,
    Backward,
}

/// The first loop of a `smpl` chunk.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loop {
    /// The way in which it is played.
    pub kind: LoopKind,
    /// Its start and end as the file states them, which need not lie within the sound.
    pub frames: Range<u32>,
}

/// A WAV file whose header has been read. The samples are decoded on demand.
#[derive(Clone, Debug)]
pub struct Wav<'a> {
    /// The channels, the rate and the loop.
    pub header: Header,
    encoding: Encoding,
    frames: usize,
    sound: &'a [u8],
}

impl<'a> Wav<'a> {
    /// Whether the bytes begin as a WAV file does.
    pub fn is_wav(bytes: &[u8]) -> bool {
        riff::open(without_id3(bytes)).is_some_and(|file| file.kind == *b"WAVE")
    }

    /// Finds the format, the sound and the loop, in any order and among any other chunks.
    pub fn read(bytes: &'a [u8]) -> Result<Self, WavError> {
        let bytes = without_id3(bytes);
        let file = riff::open(bytes).filter(|file| file.kind == *b"WAVE");
        let file = file.ok_or(WavError::NotWav)?;
        let format = file.chunk(b"fmt ").and_then(|chunk| Format::read(&chunk));
        let format = format.ok_or(WavError::MissingChunk("fmt "))?;
        let sound = sound(bytes, &file)?;
        let encoding = Encoding::new(&format, file.order(), sound)?;
        let mut frames = encoding.frames_in(sound, format.channels);
        // The last block of a compressed file is filled up, and only `fact` tells with how much.
        if let Some(stated) = file.chunk(b"fact").and_then(|fact| fact.number(0, 4))
            && (frames as u64).saturating_sub(stated) < encoding.frames_in_block(format.channels)
        {
            frames = frames.min(stated as usize);
        }
        let sampler = file.chunk(b"smpl");
        let key = sampler.and_then(|chunk| chunk.number(12, 4));
        let header = Header {
            channels: format.channels,
            rate: format.rate,
            key: key.filter(|&key| key < 128).map(|key| key as u8),
            first_loop: sampler.as_ref().and_then(first_loop),
        };
        Ok(Self {
            header,
            encoding,
            frames,
            sound,
        })
    }

    /// The number of frames.
    pub fn frames(&self) -> usize {
        self.frames
    }

    /// The number of samples in all channels together.
    pub fn sample_count(&self) -> usize {
        self.frames.saturating_mul(self.header.channels)
    }

    /// The interleaved samples in 16 bits.
    pub fn words(&self) -> Vec<i16> {
        self.decode(
            |sample| (sample >> 16) as i16,
            |level| (level * f32::from(i16::MAX)) as i16,
        )
    }

    /// The interleaved samples with 1 as full scale. Those that are not finite become 0.
    pub fn levels(&self) -> Vec<f32> {
        self.decode(
            |sample| sample as f32 / -(i32::MIN as f32),
            |level| if level.is_finite() { level } else { 0.0 },
        )
    }

    /// The same sound and loop in the plainest of files, which every other reader takes.
    pub fn to_plain_file(&self) -> Vec<u8> {
        if self.encoding.fits_words() {
            write_words(&self.header, self.words())
        } else {
            write_floats(&self.header, self.levels())
        }
    }

    fn decode<T>(&self, integer: impl Fn(i32) -> T, float: impl Fn(f32) -> T) -> Vec<T> {
        let mut samples = Vec::with_capacity(self.sample_count());
        let channels = self.header.channels;
        (self.encoding).decode(self.sound, channels, &mut samples, integer, float);
        samples.truncate(self.sample_count());
        samples
    }
}

/// Mixes interleaved samples into one channel, in which `full_scale` is a level of 1.
pub fn downmix(samples: impl Iterator<Item = i16>, channels: usize, full_scale: i16) -> Vec<f32> {
    let scale = f32::from(full_scale) * channels as f32;
    let (mut levels, mut sum) = (Vec::new(), 0.0);
    for (index, sample) in samples.enumerate() {
        sum += f32::from(sample);
        if (index + 1) % channels == 0 {
            levels.push(std::mem::take(&mut sum) / scale);
        }
    }
    levels
}

/// What follows the ID3v2 tag that some tag editors put before a file of any kind.
pub fn without_id3(bytes: &[u8]) -> &[u8] {
    const HAS_FOOTER: u8 = 0x10;
    let Some(([b'I', b'D', b'3', _, _, flags, size @ ..], rest)) = bytes.split_first_chunk::<10>()
    else {
        return bytes;
    };
    let size = (size.iter()).fold(0, |size, &byte| size << 7 | usize::from(byte & 0x7f));
    let footer = if flags & HAS_FOOTER == 0 { 0 } else { 10 };
    rest.get(size + footer..).unwrap_or_default()
}

/// The `fmt ` chunk.
struct Format {
    tag: u16,
    channels: usize,
    rate: u32,
    block_size: usize,
    bits: usize,
    /// How many of `bits` hold the sample.
    valid_bits: usize,
}

impl Format {
    const EXTENSIBLE: u64 = 0xfffe;

    fn read(chunk: &Chunk) -> Option<Self> {
        let bits = chunk.number(14, 2)?;
        let (tag, valid_bits) = match chunk.number(0, 2)? {
            Self::EXTENSIBLE => (chunk.number(24, 4)?, chunk.number(18, 2)?),
            tag => (tag, bits),
        };
        Some(Self {
            tag: tag as u16,
            channels: chunk.number(2, 2)? as usize,
            rate: chunk.number(4, 4)? as u32,
            block_size: chunk.number(12, 2)? as usize,
            bits: bits as usize,
            valid_bits: valid_bits as usize,
        })
    }
}

fn sound<'a>(bytes: &'a [u8], file: &List<'a>) -> Result<&'a [u8], WavError> {
    let mut chunks = file.chunks.clone();
    let data = chunks.find(|chunk| chunk.id == *b"data");
    let data = data.ok_or(WavError::MissingChunk("data"))?;
    let rest = &bytes[data.offset..];
    let long_size = file.chunk(b"ds64").and_then(|sizes| sizes.number(8, 8));
    let stated = match (data.size, long_size) {
        (u32::MAX, Some(size @ 1..0x1_0000_0000_0000)) => size,
        // A recorder that was interrupted has not come back to write the size.
        (0, _) if !chunks.are_well_formed() => return Ok(rest),
        (UNKNOWN_SIZES_FROM.., _) if !data.is_whole() => return Ok(before_tags(rest)),
        (size, _) => size.into(),
    };
    if stated > rest.len() as u64 {
        let found = rest.len();
        return Err(WavError::Truncated { found, stated });
    }
    Ok(&rest[..stated as usize])
}

/// A sound of unknown size without the `LIST` chunk that GStreamer puts after it.
fn before_tags(sound: &[u8]) -> &[u8] {
    const LONGEST: usize = 4096;
    let is_last_list = |&start: &usize| {
        let tail = &sound[start..];
        tail.starts_with(b"LIST")
            && tail.get(8..12) == Some(b"INFO")
            && ByteOrder::Little.number(&tail[4..8]) + 8 == tail.len() as u64
    };
    let start = (sound.len().saturating_sub(LONGEST)..sound.len()).find(is_last_list);
    &sound[..start.unwrap_or(sound.len())]
}

fn first_loop(sampler: &Chunk) -> Option<Loop> {
    sampler.number(28, 4).filter(|&loops| loops > 0)?;
    let kinds = [LoopKind::Forward, LoopKind::PingPong, LoopKind::Backward];
    Some(Loop {
        kind: *kinds.get(sampler.number(40, 4)? as usize)?,
        frames: sampler.number(44, 4)? as u32..sampler.number(48, 4)? as u32,
    })
}
