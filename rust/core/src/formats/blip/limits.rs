//! The limits of a `.blip` text, which `doc/limits.md` lists.

use std::ops::RangeInclusive;

/// The most bytes in all sample files of a song together, and in their decoded frames.
pub const MAX_SAMPLE_BYTES: usize = 128 << 20;
/// The most statements and brackets in a song, with its repeats written out.
pub const MAX_COMMANDS: usize = 1 << 20;
/// The most words in a statement.
pub const MAX_WORDS: usize = 1 << 12;
/// How deep blocks may nest. Only two levels mean anything; the rest are skipped.
pub const DEEPEST_BLOCK: usize = 16;
/// The most definitions of each kind.
pub const MAX_DEFINITIONS: usize = 1024;
pub const SCALE_SIZES: RangeInclusive<usize> = 3..=100;
pub const MAX_REPEATS: i32 = 1024;
pub const MAX_BPM: f64 = 10_000.0;
pub const MAX_BAR_BEATS: i32 = 64;
