//! The compressed samples of Impulse Tracker 2.14 and 2.15.
//!
//! A sample is a run of blocks. Each holds differences of a width that escape codes change.

use super::pcm::{Layout, even_sides, sum_up};
use super::reader::File;
use crate::formats::tracker::error::ModuleError;

/// The bytes that a block unpacks to.
const BLOCK_SIZE: usize = 0x8000;

/// Returns the sides, and whether they are intact. `twice` is 2.15's second round of differences.
pub fn read(
    file: &File,
    mut at: usize,
    layout: Layout,
    twice: bool,
) -> Result<(Vec<Vec<i16>>, bool), ModuleError> {
    let bits = if layout.is_16_bit { 16 } else { 8 };
    let mut sides = vec![Vec::new(); layout.sides()];
    let mut is_intact = true;
    for side in &mut sides {
        while is_intact && side.len() < layout.frames {
            let size = usize::from(file.span(at, 2).u16(0));
            let block = file.span(at + 2, size).0;
            at += 2 + size;
            let start = side.len();
            let count = (layout.frames - start).min(BLOCK_SIZE / (bits as usize / 8));
            is_intact = unpack(Bits::new(block), bits, start + count, side).is_some();
            for _ in 0..=u8::from(twice) {
                sum_up(&mut side[start..]);
            }
        }
    }
    Ok((even_sides(file, sides)?, is_intact || at > file.bytes.len()))
}

/// Appends differences of `bits` bits, scaled to 16, until `out` has `length` of them.
fn unpack(mut source: Bits, bits: u32, length: usize, out: &mut Vec<i16>) -> Option<()> {
    let widest = bits + 1;
    let mut width = widest;
    while out.len() < length {
        let value = source.take(width)?;
        let top = 1 << (width - 1);
        // A code never names the present width, so those from it on stand for the next one up.
        let other = |code: u32| code + u32::from(code >= width);
        if width <= 6 && value == top {
            width = other(source.take(bits.ilog2())? + 1);
        } else if (7..widest).contains(&width) && (top - bits / 2..top + bits / 2).contains(&value)
        {
            width = other(value - (top - bits / 2) + 1);
        } else if width == widest && value & top != 0 {
            width = (value + 1) & 0xff;
        } else {
            let unused = 32 - width.min(bits);
            let difference = (value << unused).cast_signed() >> unused;
            out.push((difference << (16 - bits)) as i16);
        }
        if !(1..=widest).contains(&width) {
            return None;
        }
    }
    Some(())
}

/// Reads bits, the lowest of each byte first.
struct Bits<'a> {
    bytes: std::slice::Iter<'a, u8>,
    held: u32,
    count: u32,
}

impl<'a> Bits<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        Self {
            bytes: bytes.iter(),
            held: 0,
            count: 0,
        }
    }

    fn take(&mut self, width: u32) -> Option<u32> {
        while self.count < width {
            self.held |= u32::from(*self.bytes.next()?) << self.count;
            self.count += 8;
        }
        let value = self.held & ((1 << width) - 1);
        self.held >>= width;
        self.count -= width;
        Some(value)
    }
}
