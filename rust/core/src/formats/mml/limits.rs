//! The limits of an MML text, which `doc/limits.md` lists.

/// The most characters in a song and its macros, once comments are dropped and macros written out.
pub const MAX_LETTERS: usize = 1 << 22;
/// The most notes and commands in a song, once its repeats are written out.
pub const MAX_TOKENS: usize = 1 << 20;
pub const MAX_REPEATS: u32 = 65_535;
/// The shortest length, as a division of a whole note.
pub const MAX_DIVISOR: u32 = 1920;
pub const MAX_ARGUMENTS: usize = 16;
/// The most values in one table.
pub const MAX_TABLE_LEN: usize = 16_384;
/// The most values in all tables, and in all envelopes that are made of them.
pub const MAX_ENVELOPE_VALUES: usize = 1 << 22;
/// The highest number of a table, a wave or a patch.
pub const MAX_NUMBER: u32 = 255;
