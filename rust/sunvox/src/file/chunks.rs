//! The container of songs and modules: a chain of a four-letter id, a size and a payload.

use std::fmt;
use std::ops::RangeInclusive;

use super::{BadFile, Checked};

#[derive(Clone, Copy, Debug)]
pub struct Chunk<'a> {
    pub id: &'a [u8; 4],
    pub payload: &'a [u8],
    offset: usize,
}

/// The chunks of `bytes`, or the reason why they do not end where it ends.
pub fn chunks(bytes: &[u8]) -> impl Iterator<Item = Checked<Chunk<'_>>> {
    let mut rest = bytes;
    std::iter::from_fn(move || {
        let offset = bytes.len() - rest.len();
        let whole = split(std::mem::take(&mut rest), offset);
        rest = whole.map_or(&[], |(_, after)| after);
        let cut = || BadFile::Truncated(format!("the chunk at byte {offset} runs past the end"));
        (offset < bytes.len()).then(|| whole.map(|(chunk, _)| chunk).ok_or_else(cut))
    })
}

fn split(bytes: &[u8], offset: usize) -> Option<(Chunk<'_>, &[u8])> {
    let (id, rest) = bytes.split_first_chunk()?;
    let (size, rest) = rest.split_first_chunk()?;
    let (payload, rest) = rest.split_at_checked(u32::from_le_bytes(*size) as usize)?;
    Some((
        Chunk {
            id,
            payload,
            offset,
        },
        rest,
    ))
}

impl<'a> Chunk<'a> {
    pub fn damaged(&self, problem: impl fmt::Display) -> BadFile {
        BadFile::Damaged(format!(
            "chunk {} at byte {} {problem}",
            self.id.escape_ascii(),
            self.offset
        ))
    }

    /// The payload, which has at least `size` bytes.
    pub fn at_least(&self, size: usize) -> Checked<&'a [u8]> {
        if self.payload.len() < size {
            return Err(self.damaged(format_args!(
                "has {} bytes and needs {size}",
                self.payload.len()
            )));
        }
        Ok(self.payload)
    }

    pub fn number(&self) -> Checked<i32> {
        self.at_least(4)?;
        Ok(self.numbers().next().unwrap_or(0))
    }

    pub fn number_in(&self, range: RangeInclusive<i32>) -> Checked<i32> {
        self.in_range(self.number()?, range)
    }

    pub fn in_range(&self, number: i32, range: RangeInclusive<i32>) -> Checked<i32> {
        if !range.contains(&number) {
            let (min, max) = range.into_inner();
            return Err(self.damaged(format_args!(
                "holds {number}, which must be from {min} to {max}"
            )));
        }
        Ok(number)
    }

    pub fn numbers(&self) -> impl ExactSizeIterator<Item = i32> + use<'a> {
        self.payload
            .as_chunks()
            .0
            .iter()
            .map(|bytes| i32::from_le_bytes(*bytes))
    }

    /// The bytes before the NUL, without which the library would read on past the payload.
    pub fn text(&self) -> Checked<&'a [u8]> {
        let end = self.payload.iter().position(|&byte| byte == 0);
        Ok(&self.payload[..end.ok_or_else(|| self.damaged("holds text that has no end"))?])
    }
}
