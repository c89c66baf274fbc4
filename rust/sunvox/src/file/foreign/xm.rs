//! XM files. The library reads straight on, and ignores several of the sizes that a file states.

use super::MAX_INSTRUMENTS;
use crate::file::{BadFile, Checked, at_most, little, part};

pub const SIGNATURE: &[u8] = b"Extended Module";

const HEADER_SIZE: usize = 60;
const MAX_PATTERNS: usize = 256;
const MAX_CHANNELS: usize = 64;
const MAX_ROWS: usize = 1024;
const MAX_SAMPLES: usize = 128;
const MAX_HEADER: usize = 1 << 20;
/// The sizes of an instrument's header without and with samples, and of a sample's.
const SHORT_INSTRUMENT: usize = 29;
const INSTRUMENT: usize = 243;
const SAMPLE: usize = 40;

pub fn check(bytes: &[u8]) -> Checked<Vec<u8>> {
    let header = part(bytes, HEADER_SIZE, 20, "the header")?;
    let field = |at: usize| little(&header[at..at + 2]);
    let (size, channels) = (little(&header[..4]), field(8));
    let (patterns, instruments) = (field(10), field(12));
    at_most(MAX_PATTERNS, "orders", field(4))?;
    at_most(MAX_CHANNELS, "channels", channels)?;
    at_most(MAX_PATTERNS, "patterns", patterns)?;
    at_most(MAX_INSTRUMENTS, "instruments", instruments)?;
    at_most(255, "ticks in a row", field(16))?;
    at_most(1000, "beats in a minute", field(18))?;
    if size < header.len() || channels == 0 {
        return Err(BadFile::Damaged("its header lacks its channels".into()));
    }
    let mut offset = HEADER_SIZE + part(bytes, HEADER_SIZE, size, "the header")?.len();
    for _ in 0..patterns {
        offset = pattern_end(bytes, offset, channels)?;
    }
    let mut file = bytes.to_vec();
    // Some programs count instruments that they do not write, and the library stops at the end.
    for _ in 0..instruments {
        if offset < file.len() {
            offset = mend_instrument(&mut file, offset)?;
        }
    }
    Ok(file)
}

fn pattern_end(bytes: &[u8], start: usize, channels: usize) -> Checked<usize> {
    const HEADER: usize = 9;
    const IS_PACKED: u8 = 0x80;
    let header = part(bytes, start, HEADER, "a pattern")?;
    let (rows, size) = (little(&header[5..7]), little(&header[7..]));
    at_most(MAX_ROWS, "rows in a pattern", rows)?;
    let mut offset = start + HEADER;
    for _ in 0..if size == 0 { 0 } else { rows * channels } {
        let first = part(bytes, offset, 1, "a pattern")?[0];
        let is_packed = first & IS_PACKED != 0;
        let present = if is_packed { first & 0x1f } else { 0x1f };
        offset += usize::from(is_packed);
        let fields = part(bytes, offset, present.count_ones() as usize, "a pattern")?;
        if present & 2 != 0 {
            let instrument = fields[usize::from(present & 1)];
            at_most(MAX_INSTRUMENTS, "instruments", instrument.into())?;
        }
        offset += fields.len();
    }
    if rows == 0 || offset != start + HEADER + size {
        let problem = format!("the pattern at byte {start} has not the size that it states");
        return Err(BadFile::Damaged(problem));
    }
    Ok(offset)
}

/// Returns where the instrument ends.
fn mend_instrument(file: &mut [u8], start: usize) -> Checked<usize> {
    let header = part(file, start, SHORT_INSTRUMENT, "an instrument")?;
    let (size, samples) = (little(&header[..4]), little(&header[27..]));
    at_most(MAX_HEADER, "bytes in an instrument's header", size)?;
    at_most(MAX_SAMPLES, "samples in an instrument", samples)?;
    if samples == 0 {
        return Ok(start + size.max(SHORT_INSTRUMENT));
    }
    let header = part(file, start, size, "an instrument")?;
    // The library takes 245 and 246 bytes for an extension of its own, and reads them otherwise.
    if size < INSTRUMENT || matches!(size, 245 | 246) || little(&header[29..33]) != SAMPLE {
        let problem = format!("the instrument at byte {start} has a header of an unknown size");
        return Err(BadFile::Damaged(problem));
    }
    // The counts of the two envelopes' points, then the points at which they hold and loop.
    for (index, point) in file[start + 225..][..8].iter_mut().enumerate() {
        *point = (*point).min(if index < 2 { 12 } else { 11 });
    }
    let mut end = start + size + part(file, start + size, samples * SAMPLE, "a sample")?.len();
    for sample in (start + size..).step_by(SAMPLE).take(samples) {
        let [length, first, looped] = [0, 4, 8].map(|at| little(&file[sample + at..][..4]));
        end += part(file, end, length, "a sample")?.len();
        let first = first.min(length);
        let mended = [first, looped.min(length - first)].map(|it| (it as u32).to_le_bytes());
        file[sample + 4..][..8].copy_from_slice(mended.as_flattened());
    }
    Ok(end)
}
