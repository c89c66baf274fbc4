//! From the bytes of a file, however an editor saved it, to text.

use super::problem::{Finding, Parsed, Problem};

/// The most bytes in a song's text.
pub const MAX_SIZE: usize = 16 << 20;

/// Why bytes are no song's text.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs)]
pub enum TextError {
    #[error("the song is too large; its text may have {} MiB", MAX_SIZE >> 20)]
    TooLarge,
    #[error("this is not text, as it holds a zero byte; save the song as UTF-8")]
    NotText,
}

pub fn check_size(bytes: usize) -> Parsed<()> {
    match bytes {
        ..=MAX_SIZE => Ok(()),
        _ => Err(Finding::new(0, TextError::TooLarge)),
    }
}

/// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Other bytes are Latin-1.
pub fn decode(bytes: &[u8]) -> Result<String, Problem> {
    check_size(bytes.len()).map_err(|error| error.place(""))?;
    // Without a mark, the zeros around the first character tell, since songs begin with ASCII.
    let mut text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0xff, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0xff, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8_or_latin1(bytes),
    };
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    // Some editors end a file with padding, or with the end-of-file character of DOS.
    text.truncate(text.trim_end_matches(['\0', '\x1a']).len());
    match text.find('\0') {
        Some(offset) => Err(Finding::new(offset, TextError::NotText).place(&text)),
        None => Ok(text),
    }
}

fn utf8_or_latin1(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(char::from));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    char::decode_utf16(units)
        .map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    units
        .map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}
