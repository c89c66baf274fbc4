//! Turns notes into periods and frequencies.
//!
//! A period counts quarters of the Amiga's, so middle C is 1712.

use crate::formats::tracker::pattern::MIDDLE_C;

/// The rate of a sample at middle C, unless it says otherwise.
pub const MIDDLE_RATE: f64 = 8363.0;
/// A period times its frequency, on a PC.
pub const PC_CLOCK: f64 = MIDDLE_RATE * 1712.0;
/// The same on a PAL Amiga.
pub const AMIGA_CLOCK: f64 = 3_546_895.0 * 4.0;

/// The factor on a frequency that raises it by so many 64ths of a semitone.
#[inline]
pub fn ratio(fine_steps: f32) -> f64 {
    if fine_steps == 0.0 {
        return 1.0;
    }
    (f64::from(fine_steps) / 768.0).exp2()
}

/// The same for so many semitones.
pub fn semitones(count: i32) -> f64 {
    ratio(count as f32 * 64.0)
}

/// The frequency of a note, for a sample that has `rate` at middle C.
pub fn frequency(note: u8, rate: u32) -> f64 {
    f64::from(rate) * semitones(i32::from(note) - i32::from(MIDDLE_C))
}

/// Moves `value` by at most `step` towards `target`.
pub fn approach(value: i32, target: i32, step: i32) -> i32 {
    value + (target - value).clamp(-step, step)
}

/// How far `Exx` and `Fxx` of S3M and IT move in a tick. Fine slides move on the first alone.
pub fn slide_step(param: u8, is_first_tick: bool) -> i32 {
    match (param, is_first_tick) {
        (0xf0.., true) => 4 * i32::from(param & 15),
        (0xe0.., true) => i32::from(param & 15),
        (..0xe0, false) => 4 * i32::from(param),
        _ => 0,
    }
}
