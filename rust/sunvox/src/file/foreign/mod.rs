//! The songs of other programs that the library converts as it loads them.
//!
//! Each check follows a file the way the library does, and hands back a copy in which the slips
//! that ordinary files have, such as a loop past the end of its sample, are mended.

mod midi;
mod protracker;
mod xm;

use super::Checked;

/// The most instruments. The library takes any number in a pattern as an index into this many.
const MAX_INSTRUMENTS: usize = 128;

type Check = fn(&[u8]) -> Checked<Vec<u8>>;

/// The check for the format that `bytes` have, if it is XM, MOD or MIDI.
pub fn check_for(bytes: &[u8]) -> Option<Check> {
    if bytes.starts_with(xm::SIGNATURE) {
        Some(xm::check)
    } else if midi::chunks(bytes).is_some() {
        Some(midi::check)
    } else {
        protracker::channels(bytes).map(|_| protracker::check as Check)
    }
}
