//! The sound that a `data` statement holds in the song's own text.

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use super::lexer::{Kind, Word};
use super::problem::Mistake;
use crate::text::Parsed;

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

pub fn data_bytes(word: &Word) -> Option<Vec<u8>> {
    if word.kind != Kind::Base64 {
        // Other characters were bytes in some encoding, which is no longer known.
        return word.text.is_ascii().then(|| word.bytes());
    }
    let digit = |byte: u8| match byte {
        b'-' | b'+' => Some(b'+'),
        b'_' | b'/' => Some(b'/'),
        _ => byte.is_ascii_alphanumeric().then_some(byte),
    };
    BASE64
        .decode(Vec::from_iter(word.text.bytes().filter_map(digit)))
        .ok()
}

/// How inline data is packed.
pub struct Format {
    bits: u8,
    is_signed: bool,
    is_big_endian: bool,
}

impl Format {
    pub fn new(word: &Word) -> Parsed<Self> {
        let text = word.text.to_ascii_lowercase();
        let letters = text.trim_start_matches(|character: char| character.is_ascii_digit());
        let bits = match &text[..text.len() - letters.len()] {
            "" => Some(16),
            digits => digits
                .parse()
                .ok()
                .filter(|bits| [1, 2, 4, 8, 16].contains(bits)),
        };
        let order = letters.strip_prefix(['s', 'u']).unwrap_or(letters);
        match (bits, order) {
            (Some(bits), "" | "l" | "b") => Ok(Self {
                bits,
                is_signed: !letters.starts_with('u'),
                is_big_endian: order == "b",
            }),
            _ => {
                let allowed = "1, 2, 4, 8 or 16 bits, then s or u, then l or b, as in 16sl".into();
                Err(word.finding(Mistake::Unlisted {
                    what: "data format",
                    name: word.quote(),
                    allowed,
                }))
            }
        }
    }

    /// The bytes that [`Self::levels`] would take up.
    pub fn decoded_size(&self, bytes: &[u8]) -> usize {
        bytes.len() * 16 / usize::from(self.bits)
    }

    pub fn levels(&self, bytes: &[u8]) -> Vec<i16> {
        match self.bits {
            16 => {
                let level = if self.is_big_endian {
                    i16::from_be_bytes
                } else {
                    i16::from_le_bytes
                };
                bytes.as_chunks().0.iter().copied().map(level).collect()
            }
            8 if self.is_signed => bytes
                .iter()
                .map(|&byte| i16::from(byte.cast_signed()) << 8)
                .collect(),
            bits => {
                let top = u8::MAX >> (8 - bits);
                let fields = |&byte: &u8| {
                    (0..8 / bits)
                        .rev()
                        .map(move |field| (byte >> (field * bits)) & top)
                };
                bytes
                    .iter()
                    .flat_map(fields)
                    .map(|field| (i32::from(field) * i32::from(i16::MAX) / i32::from(top)) as i16)
                    .collect()
            }
        }
    }
}
