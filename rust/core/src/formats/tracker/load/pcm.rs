//! Decodes the samples that are not compressed, or only to four bits.

use super::reader::File;
use crate::formats::tracker::error::ModuleError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coding {
    Signed,
    Unsigned,
    /// Each point is the difference from the one before.
    Delta,
    /// ModPlug's: a table of sixteen differences, then a nibble for each point.
    Nibbles,
}

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub frames: usize,
    pub is_16_bit: bool,
    /// All of the left side comes before the right.
    pub is_stereo: bool,
    pub coding: Coding,
}

impl Layout {
    pub fn sides(self) -> usize {
        1 + usize::from(self.is_stereo)
    }

    fn side_size(self) -> usize {
        match self.coding {
            Coding::Nibbles => 16 + self.frames.div_ceil(2),
            _ => self.frames << u8::from(self.is_16_bit),
        }
    }

    /// The bytes that the sample takes in the file.
    pub fn size(self) -> usize {
        self.side_size() * self.sides()
    }

    /// Each side, as far as the file has the first.
    pub fn read(self, file: &File, at: usize) -> Result<Vec<Vec<i16>>, ModuleError> {
        let size = self.side_size();
        let side = |side| self.decode(file.span(at + side * size, size).0);
        even_sides(file, (0..self.sides()).map(side).collect())
    }

    fn decode(self, bytes: &[u8]) -> Vec<i16> {
        let widen = |byte: u8| i16::from_le_bytes([0, byte]);
        let mut points: Vec<i16> = if self.coding == Coding::Nibbles {
            let (table, packed) = bytes.split_at(bytes.len().min(16));
            let nibbles = packed.iter().flat_map(|byte| [byte & 15, byte >> 4]);
            let differences = nibbles.map(|nibble| widen(table[usize::from(nibble)]));
            differences.take(self.frames).collect()
        } else if self.is_16_bit {
            let pairs = bytes.as_chunks().0.iter();
            pairs.copied().map(i16::from_le_bytes).collect()
        } else {
            bytes.iter().copied().map(widen).collect()
        };
        match self.coding {
            Coding::Signed => {}
            Coding::Unsigned => points.iter_mut().for_each(|point| *point ^= i16::MIN),
            Coding::Delta | Coding::Nibbles => sum_up(&mut points),
        }
        points
    }
}

/// Turns differences into levels.
pub fn sum_up(points: &mut [i16]) {
    let mut level = 0_i16;
    for point in points {
        level = level.wrapping_add(*point);
        *point = level;
    }
}

/// Gives both sides the length of the first, and counts them against what the file can hold.
pub fn even_sides(file: &File, mut sides: Vec<Vec<i16>>) -> Result<Vec<Vec<i16>>, ModuleError> {
    let length = sides[0].len();
    file.spend(sides.iter().map(Vec::len).sum())?;
    sides.iter_mut().for_each(|side| side.resize(length, 0));
    Ok(sides)
}
