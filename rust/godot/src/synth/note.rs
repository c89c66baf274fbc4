//! The constants of `BlipKitTrack.Note`.

use blipkit_core::synth::MAX_NOTE;
use godot::prelude::*;

use super::BlipKitTrack;
use crate::gdext::named_enum;

pub const RELEASE: i64 = -1;
const MUTE: i64 = -2;

const DEGREES: [&str; 12] = [
    "C", "C_SH", "D", "D_SH", "E", "F", "F_SH", "G", "G_SH", "A", "A_SH", "B",
];

/// The name and the number of each key.
pub fn keys() -> impl Iterator<Item = (String, i64)> {
    (0..=MAX_NOTE as usize).map(|note| {
        (
            format!("NOTE_{}_{}", DEGREES[note % 12], note / 12),
            note as i64,
        )
    })
}

pub fn register() {
    let endings = [("NOTE_RELEASE".into(), RELEASE), ("NOTE_MUTE".into(), MUTE)];
    named_enum::register(BlipKitTrack::class_id(), "Note", keys().chain(endings));
}
