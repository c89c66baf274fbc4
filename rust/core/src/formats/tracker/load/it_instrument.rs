//! The instruments of IT, in their layouts from before and after Impulse Tracker 2.

use super::reader::Fields;
use crate::formats::tracker::instrument::{
    DuplicateCheck, Envelope, Instrument, Mapping, NoteAction,
};
use crate::formats::tracker::pattern::NOTES;

/// The bytes that either layout uses.
pub const SIZE: usize = 550;
const MAX_POINTS: usize = 25;

pub fn read(fields: Fields) -> Instrument {
    let switched = |at| Some(fields.u8(at)).and_then(|byte| byte.checked_sub(128));
    Instrument {
        name: fields.text(32, 26),
        keyboard: read_keyboard(fields),
        volume_envelope: read_envelope(fields, 304, [0, 64]),
        pan_envelope: read_envelope(fields, 386, [-32, 32]),
        pitch_envelope: read_envelope(fields, 468, [-32, 32]),
        pitch_envelope_filters: fields.u8(468) & 128 != 0,
        fade_out: fields.u16(20).saturating_mul(32),
        global_volume: fields.u8(24).min(128),
        pan: (fields.u8(25) < 128).then_some(u16::from(fields.u8(25).min(64)) * 4),
        pitch_pan_separation: fields.u8(22).cast_signed(),
        pitch_pan_centre: fields.u8(23),
        volume_swing: fields.u8(26).min(100),
        pan_swing: fields.u8(27).min(64),
        cutoff: switched(58),
        resonance: switched(59),
        new_note_action: NoteAction::ALL[usize::from(fields.u8(17) & 3)],
        duplicate_check: match fields.u8(18) {
            1 => DuplicateCheck::Note,
            2 => DuplicateCheck::Sample,
            3 => DuplicateCheck::Instrument,
            _ => DuplicateCheck::Off,
        },
        duplicate_action: match fields.u8(19) {
            1 => NoteAction::Off,
            2 => NoteAction::Fade,
            _ => NoteAction::Cut,
        },
    }
}

pub fn has_midi_channel(fields: Fields) -> bool {
    fields.u8(60) != 0
}

pub fn read_old(fields: Fields) -> Instrument {
    let pairs = fields.bytes(504, 2 * MAX_POINTS).as_chunks().0.iter();
    let points = pairs
        .take_while(|[tick, _]| *tick != 255)
        .map(|&[tick, value]| (tick.into(), value.min(64).cast_signed()));
    Instrument {
        name: fields.text(32, 26),
        keyboard: read_keyboard(fields),
        volume_envelope: envelope(points.collect(), fields.u8(17), fields.bytes(18, 4)),
        fade_out: fields.u16(24).saturating_mul(64),
        global_volume: 128,
        new_note_action: NoteAction::ALL[usize::from(fields.u8(26) & 3)],
        duplicate_check: match fields.u8(27) {
            0 => DuplicateCheck::Off,
            _ => DuplicateCheck::Note,
        },
        ..Instrument::default()
    }
}

fn read_keyboard(fields: Fields) -> Vec<Mapping> {
    let mapping = |key: usize| Mapping {
        note: match fields.u8(64 + 2 * key) {
            note @ ..120 => note,
            _ => key as u8,
        },
        sample: fields.u8(65 + 2 * key).into(),
    };
    (0..NOTES).map(mapping).collect()
}

fn read_envelope(fields: Fields, at: usize, [least, most]: [i8; 2]) -> Envelope {
    let point = |index: usize| {
        let at = at + 6 + 3 * index;
        let value = fields.u8(at).cast_signed().clamp(least, most);
        (fields.u16(at + 1), value)
    };
    let count = usize::from(fields.u8(at + 1)).min(MAX_POINTS);
    let points = (0..count).map(point).collect();
    envelope(points, fields.u8(at), fields.bytes(at + 2, 4))
}

fn envelope(points: Vec<(u16, i8)>, flags: u8, loops: &[u8]) -> Envelope {
    let pair = |bit: u8, at| (flags & bit != 0).then(|| Fields(loops).u16(at).to_le_bytes());
    let mut envelope = Envelope::new(points, flags & 1 != 0, pair(2, 0), pair(4, 2));
    envelope.carry = flags & 8 != 0;
    envelope
}
