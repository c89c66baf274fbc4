//! Joins Mach-O libraries for several processors into one file, as Apple's `lipo` does.

use anyhow::{Context, Result};

const MAGIC: u32 = 0xcafe_babe;
/// Each library starts on a page of its own, and pages have up to 16 kB.
const ALIGNMENT_BITS: u32 = 14;

pub fn join(libraries: &[Vec<u8>]) -> Result<Vec<u8>> {
    let mut header = vec![MAGIC, libraries.len().try_into()?];
    let mut file = vec![0];
    for library in libraries {
        let field = |at: usize| {
            let bytes = library.get(at..).and_then(<[u8]>::first_chunk);
            bytes
                .map(|bytes| u32::from_le_bytes(*bytes))
                .context("a library has no header")
        };
        let (processor, variant) = (field(4)?, field(8)?);
        file.resize(file.len().next_multiple_of(1 << ALIGNMENT_BITS), 0);
        let (start, length) = (file.len().try_into()?, library.len().try_into()?);
        header.extend([processor, variant, start, length, ALIGNMENT_BITS]);
        file.extend(library);
    }
    let header: Vec<_> = header.into_iter().flat_map(u32::to_be_bytes).collect();
    file[..header.len()].copy_from_slice(&header);
    Ok(file)
}
