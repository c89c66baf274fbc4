//! Equal temperament. A voice may need it on each tick, which a call into the C library would slow down.

use std::f64::consts::LN_2;

use crate::synth::MAX_NOTE;

const CONCERT_PITCH: f64 = 440.0;
const CONCERT_NOTE: usize = 45;
/// The twelfth root of 2.
const SEMITONE: f64 = 1.059_463_094_359_295_3;

/// The frequencies of whole notes. Indexes are bytes, which spares a check of bounds.
static WHOLE_NOTES: [f64; 256] = {
    let mut notes = [CONCERT_PITCH / (1 << CONCERT_NOTE.div_ceil(12)) as f64; _];
    let mut note = 0;
    while note <= MAX_NOTE as usize {
        let above = note + CONCERT_NOTE.next_multiple_of(12) - CONCERT_NOTE;
        notes[note] *= (1 << (above / 12)) as f64;
        let mut semitones = above % 12;
        while semitones > 0 {
            notes[note] *= SEMITONE;
            semitones -= 1;
        }
        note += 1;
    }
    notes
};

/// The frequency of a note from 0 to [`MAX_NOTE`], within 0.0001 cent.
#[inline(always)]
pub fn hertz(note: f32) -> f64 {
    // Adding this leaves the nearest whole number in a float's lowest bits.
    const ROUNDER: f32 = (1 << 23) as f32;
    let rounded = note + ROUNDER;
    let x = f64::from(note - (rounded - ROUNDER)) * (LN_2 / 12.0);
    let within_semitone = (1.0 + x) + x * x * (0.5 + x * (1.0 / 6.0));
    WHOLE_NOTES[usize::from(rounded.to_bits() as u8)] * within_semitone
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_note_is_in_tune_and_octaves_are_exact() {
        for note in (0..=9600).map(|cents| cents as f32 / 100.0) {
            let cents = 1200.0 * (hertz(note) / 440.0).log2() - 100.0 * (f64::from(note) - 45.0);
            assert!(cents.abs() < 0.0001, "note {note} is off by {cents} cents");
        }
        assert_eq!([9.0, 45.0, 93.0].map(hertz), [55.0, 440.0, 7040.0]);
        assert_eq!(hertz(96.0), 256.0 * hertz(0.0));
    }
}
