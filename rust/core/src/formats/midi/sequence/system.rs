//! The system-exclusive messages of General MIDI, GS and XG that change how a song sounds.

use super::setup::fine_tuning;

/// A change to some channels of a port.
#[derive(Clone, Copy, Debug)]
pub enum SystemChange {
    Reset {
        is_xg: bool,
    },
    MasterVolume(u16),
    /// In cents, as are the next three.
    FineTuning(i16),
    CoarseTuning(i16),
    Scale([i8; 12]),
    ScaleStep(usize, i8),
    Drums(bool),
}

const ALL: u16 = u16::MAX;

/// What the message changes, with a bit for each channel that it is meant for.
pub fn read(message: &[u8]) -> Option<(SystemChange, u16)> {
    let message = message.strip_suffix(&[0xf7]).unwrap_or(message);
    if !message.is_ascii() {
        return None;
    }
    let semitones = |value: u8| SystemChange::CoarseTuning(100 * (i16::from(value) - 64));
    let volume = |coarse: u8, fine: u8| {
        // Many files leave the fine byte at 0 and still mean full volume.
        let fine = if fine == 0 { coarse } else { fine };
        SystemChange::MasterVolume(u16::from(coarse) << 7 | u16::from(fine))
    };
    let change = match *message {
        [0x7e, _, 0x09, 1 | 3] => SystemChange::Reset { is_xg: false },
        [0x7f, _, 0x04, 0x01, fine, coarse] => volume(coarse, fine),
        [0x7f, _, 0x04, 0x03, fine, coarse] => {
            SystemChange::FineTuning(fine_tuning([coarse, fine]))
        }
        [0x7f, _, 0x04, 0x04, _, coarse] => semitones(coarse),
        [
            0x7e | 0x7f,
            _,
            0x08,
            form @ (8 | 9),
            high,
            middle,
            low,
            ref steps @ ..,
        ] => {
            let channels = u16::from(high & 3) << 14 | u16::from(middle) << 7 | u16::from(low);
            return Some((scale(steps, form == 9)?, channels));
        }

        [0x41, _, 0x42, 0x12, 0x40 | 0, 0, 0x7f, ..] => SystemChange::Reset { is_xg: false },
        [0x41, _, 0x42, 0x12, 0x40, 0, 0x04, level, ..] => volume(level, 0),
        [0x41, _, 0x42, 0x12, 0x40, 0, 0x05, shift, ..] => semitones(shift),
        [
            0x41,
            _,
            0x42,
            0x12,
            0x40,
            block @ 0x10..0x20,
            address,
            ref data @ ..,
            _checksum,
        ] => {
            return Some((gs_part(address, data)?, 1 << gs_channel(block & 0xf)));
        }

        [0x43, 0x10..0x20, 0x4c, 0, 0, 0x7e, 0] => SystemChange::Reset { is_xg: true },
        [0x43, 0x10..0x20, 0x4c, 0, 0, 0x04, level] => volume(level, 0),
        [0x43, 0x10..0x20, 0x4c, 0, 0, 0x06, shift] => semitones(shift),
        [0x43, 0x10..0x20, 0x4c, 0x08, channel @ 0..16, 0x07, mode] => {
            return Some((SystemChange::Drums(mode != 0), 1 << channel));
        }
        _ => return None,
    };
    Some((change, ALL))
}

fn gs_part(address: u8, data: &[u8]) -> Option<SystemChange> {
    match (address, data) {
        (0x15, &[map]) => Some(SystemChange::Drums(map != 0)),
        (0x40..0x4c, &[cents]) => Some(SystemChange::ScaleStep(
            usize::from(address - 0x40),
            cents as i8 - 64,
        )),
        (0x40, _) => scale(data, false),
        _ => None,
    }
}

/// GS counts the drum part first.
fn gs_channel(block: u8) -> u8 {
    match block {
        0 => 9,
        1..=9 => block - 1,
        _ => block,
    }
}

fn scale(steps: &[u8], has_pairs: bool) -> Option<SystemChange> {
    Some(SystemChange::Scale(if has_pairs {
        let pairs: &[[u8; 2]; 12] = steps.as_chunks().0.first_chunk()?;
        pairs.map(|pair| fine_tuning(pair) as i8)
    } else {
        steps.first_chunk()?.map(|cents| cents as i8 - 64)
    }))
}
