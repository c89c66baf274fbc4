//! MOD files of 31 samples. The older kind of 15 has no signature by which to know it.

use super::MAX_INSTRUMENTS;
use crate::file::{BadFile, Checked, at_most, part};

const SAMPLES: std::ops::Range<usize> = 20..950;
const SAMPLE_HEADER: usize = 30;
const LENGTH: usize = 950;
const ORDERS: std::ops::Range<usize> = 952..1080;
const PATTERNS: usize = 1084;

/// The channels of a file whose signature the library reads correctly.
pub fn channels(bytes: &[u8]) -> Option<usize> {
    match bytes.get(ORDERS.end..PATTERNS)? {
        b"M.K." | b"M!K!" | b"FLT4" | b"4CHN" => Some(4),
        b"6CHN" => Some(6),
        b"8CHN" | b"OKTA" => Some(8),
        _ => None,
    }
}

pub fn check(bytes: &[u8]) -> Checked<Vec<u8>> {
    let channels = channels(bytes).ok_or_else(|| BadFile::not("a MOD file", bytes))?;
    at_most(ORDERS.len(), "orders", bytes[LENGTH].into())?;
    let patterns = 1 + bytes[ORDERS].iter().copied().max().map_or(0, usize::from);
    let cells = part(bytes, PATTERNS, patterns * 64 * channels * 4, "a pattern")?;
    for cell in cells.as_chunks::<4>().0 {
        let instrument = cell[0] & 0xf0 | cell[2] >> 4;
        at_most(MAX_INSTRUMENTS, "instruments", instrument.into())?;
    }
    // The library fills a sample that is cut short with silence.
    let mut file = bytes.to_vec();
    for header in file[SAMPLES].chunks_exact_mut(SAMPLE_HEADER) {
        let word = |at: usize| u16::from_be_bytes([header[at], header[at + 1]]);
        let (length, start) = (word(22), word(26).min(word(22)));
        let looped = word(28).min(length - start);
        header[26..].copy_from_slice([start, looped].map(u16::to_be_bytes).as_flattened());
    }
    Ok(file)
}
