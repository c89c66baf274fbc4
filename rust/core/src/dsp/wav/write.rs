//! The plainest WAV file, for readers that take no other.

use super::Loop;
use crate::dsp::riff::write_chunk;

/// What a WAV file says about its samples.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Header {
    /// The number of channels, at least 1.
    pub channels: usize,
    /// Frames per second, at least 1.
    pub rate: u32,
    /// The MIDI key that plays the sound at its own speed.
    pub key: Option<u8>,
    /// The first loop.
    pub first_loop: Option<Loop>,
}

/// A file of interleaved 16-bit samples.
pub fn write_words(header: &Header, words: impl IntoIterator<Item = i16>) -> Vec<u8> {
    write(header, 1, words.into_iter().map(i16::to_le_bytes))
}

/// A file of interleaved 32-bit floats.
pub fn write_floats(header: &Header, levels: impl IntoIterator<Item = f32>) -> Vec<u8> {
    write(header, 3, levels.into_iter().map(f32::to_le_bytes))
}

fn write<const WIDTH: usize>(
    header: &Header,
    tag: u32,
    samples: impl Iterator<Item = [u8; WIDTH]>,
) -> Vec<u8> {
    let numbers = |file: &mut Vec<u8>, numbers: &[u32]| {
        file.extend(numbers.iter().flat_map(|number| number.to_le_bytes()));
    };
    let (channels, width) = (header.channels as u32, WIDTH as u32);
    let frame_size = channels * width;
    let format = [
        tag | channels << 16,
        header.rate,
        header.rate.wrapping_mul(frame_size),
        frame_size & 0xffff | (8 * width) << 16,
    ];
    let mut file = Vec::new();
    write_chunk(&mut file, b"RIFF", |file| {
        file.extend(b"WAVE");
        write_chunk(file, b"fmt ", |file| numbers(file, &format));
        write_chunk(file, b"data", |file| file.extend(samples.flatten()));
        if header.key.is_some() || header.first_loop.is_some() {
            write_chunk(file, b"smpl", |file| {
                let (key, loops) = (header.key.unwrap_or(60), header.first_loop.is_some());
                numbers(file, &[0, 0, 0, key.into(), 0, 0, 0, loops.into(), 0]);
                if let Some(Loop { kind, frames }) = &header.first_loop {
                    numbers(file, &[0, *kind as u32, frames.start, frames.end, 0, 0]);
                }
            });
        }
    });
    file
}
