//! Lays all samples out in one run of 16-bit frames.

use std::collections::HashMap;
use std::ops::Range;

use super::zones::{name, word};
use super::{SoundFont, SoundFontError, vorbis};

/// The silent frames before the first sample, so that a voice may read from before its start.
pub const PADDING: usize = 16;

const IS_COMPRESSED: u16 = 0x10;
/// Such a sample was in a sound card's own memory, so the file does not have it.
const IS_IN_ROM: u16 = 0x8000;

#[derive(Clone, Debug)]
pub struct Sample {
    /// Both are places in [`SoundFont::frames`]. The loop is as the file gives it, so not checked.
    pub frames: Range<usize>,
    pub repeat: Range<i64>,
    pub rate: f32,
    pub root_key: u8,
    pub cents: i8,
}

type Header = [u8; 46];

fn number(header: &Header, at: usize) -> usize {
    usize::from(word(header, at)) | usize::from(word(header, at + 2)) << 16
}

/// In frames, but for a compressed sample in bytes.
fn extent(header: &Header) -> Range<usize> {
    number(header, 20)..number(header, 24)
}

fn has_flag(header: &Header, flag: u16) -> bool {
    word(header, 44) & flag != 0
}

pub fn read(headers: &[Header], data: &[u8]) -> Result<(Vec<Sample>, Vec<i16>), SoundFontError> {
    let is_present = |header: &&Header| !has_flag(header, IS_IN_ROM) && !extent(header).is_empty();
    let (compressed, plain): (Vec<&Header>, Vec<&Header>) =
        (headers.iter().filter(is_present)).partition(|header| has_flag(header, IS_COMPRESSED));
    let plain_frames = plain
        .iter()
        .map(|header| extent(header).end)
        .max()
        .unwrap_or(0);
    if let Some(header) = plain
        .iter()
        .find(|header| extent(header).end > data.len() / 2)
    {
        return Err(SoundFontError::SampleRange(name(*header)));
    }

    let streams = streams(&compressed, data)?;
    let lengths = streams
        .iter()
        .map(|(_, stream)| vorbis::stated_frames(stream));
    let total = lengths.fold(plain_frames, usize::saturating_add);
    if total > SoundFont::MAX_FRAMES {
        return Err(SoundFontError::TooManyFrames);
    }
    let mut frames = Vec::with_capacity(PADDING + total + streams.len());
    frames.resize(PADDING, 0);
    let pairs = &data.as_chunks().0[..plain_frames];
    frames.extend(pairs.iter().copied().map(i16::from_le_bytes));
    let mut decoded = HashMap::new();
    for (header, stream) in streams {
        // A voice reads one frame before its sample.
        frames.push(0);
        let start = frames.len();
        vorbis::decode(stream, &mut frames).map_err(|reason| SoundFontError::Vorbis {
            name: name(header),
            reason,
        })?;
        decoded.insert(extent(header), start..frames.len());
    }

    let sample = |header: &Header| {
        let extent = extent(header);
        // The loop of a compressed sample counts from its own start.
        let (frames, origin) = if !is_present(&header) {
            (PADDING..PADDING, 0)
        } else if has_flag(header, IS_COMPRESSED) {
            (decoded[&extent].clone(), decoded[&extent].start)
        } else {
            (PADDING + extent.start..PADDING + extent.end, PADDING)
        };
        let [loop_start, loop_end] = [28, 32].map(|at| origin as i64 + number(header, at) as i64);
        Sample {
            frames,
            repeat: loop_start..loop_end,
            rate: Some(number(header, 36))
                .filter(|&rate| rate > 0)
                .unwrap_or(44_100) as f32,
            root_key: Some(header[40]).filter(u8::is_ascii).unwrap_or(60),
            cents: header[41] as i8,
        }
    };
    Ok((headers.iter().map(sample).collect(), frames))
}

/// Each compressed stream once. They may not overlap, which bounds the work by the file's size.
fn streams<'a>(
    headers: &[&'a Header],
    data: &'a [u8],
) -> Result<Vec<(&'a Header, &'a [u8])>, SoundFontError> {
    let mut headers = headers.to_vec();
    headers.sort_by_key(|header| (extent(header).start, extent(header).end));
    headers.dedup_by_key(|header| extent(header));
    let mut free = 0;
    let stream = |header: &'a Header| {
        let Range { start, end } = extent(header);
        if start < free || end > data.len() {
            return Err(SoundFontError::SampleRange(name(header)));
        }
        free = end;
        // Some programs give the last byte as the end, and others the one after it.
        Ok((header, &data[start..data.len().min(end + 1)]))
    };
    headers.into_iter().map(stream).collect()
}
