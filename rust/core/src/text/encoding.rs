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
    let mut text = match Encoding::of(bytes) {
        Encoding::Utf32(Order::Little) => utf32(bytes, u32::from_le_bytes),
        Encoding::Utf32(Order::Big) => utf32(bytes, u32::from_be_bytes),
        Encoding::Utf16(Order::Little) => utf16(bytes, u16::from_le_bytes),
        Encoding::Utf16(Order::Big) => utf16(bytes, u16::from_be_bytes),
        Encoding::Bytes => utf8_or_latin1(bytes),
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

/// `text` in the encoding of a file that had the bytes `before`, with a byte-order mark if it had
/// one. Latin-1 becomes UTF-8 only if it cannot hold the text.
pub fn encode_like(text: &str, before: &[u8]) -> Vec<u8> {
    let marks: [&[u8]; 4] = [b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", b"\0\0\xfe\xff"];
    let has_mark = marks.iter().any(|mark| before.starts_with(mark));
    let marked = if has_mark {
        format!("\u{feff}{text}")
    } else {
        text.into()
    };
    let (halves, wholes) = (marked.encode_utf16(), marked.chars().map(u32::from));
    match Encoding::of(before) {
        Encoding::Utf32(Order::Little) => wholes.flat_map(u32::to_le_bytes).collect(),
        Encoding::Utf32(Order::Big) => wholes.flat_map(u32::to_be_bytes).collect(),
        Encoding::Utf16(Order::Little) => halves.flat_map(u16::to_le_bytes).collect(),
        Encoding::Utf16(Order::Big) => halves.flat_map(u16::to_be_bytes).collect(),
        Encoding::Bytes if str::from_utf8(before).is_ok() => marked.into(),
        Encoding::Bytes => {
            let latin1: Result<_, _> = wholes.map(u8::try_from).collect();
            latin1.unwrap_or_else(|_| marked.into())
        }
    }
}

enum Encoding {
    Utf32(Order),
    Utf16(Order),
    /// UTF-8 or Latin-1.
    Bytes,
}

enum Order {
    Little,
    Big,
}

impl Encoding {
    /// Without a mark, the zeros around the first character tell, since songs begin with ASCII.
    fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0xff, 0xfe, 0, 0, ..] | [1..=0xff, 0, 0, 0, ..] => Self::Utf32(Order::Little),
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0xff, ..] => Self::Utf32(Order::Big),
            [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => Self::Utf16(Order::Little),
            [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => Self::Utf16(Order::Big),
            _ => Self::Bytes,
        }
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
