//! Standard MIDI Files. The library gets each event with its status byte, because it forgets the
//! running status at a meta event.

use blipkit_core::dsp::riff::{self, ByteOrder};

use crate::file::{BadFile, Checked, MAX_LINKS, at_most, part};

const SIGNATURE: &[u8] = b"MThd";
const HEADER: usize = 14;
/// The library counts time in 32 bits, which overflow soon after this many beats.
const MAX_BEATS: usize = 5000;

const META: u8 = 0xff;
const END_OF_TRACK: u8 = 0x2f;
const TEMPO: u8 = 0x51;
const METER: u8 = 0x58;

/// The chunks of a plain file, or of the one inside an RMID file.
pub fn chunks(bytes: &[u8]) -> Option<&[u8]> {
    let inner = riff::open(bytes).filter(|file| file.kind == *b"RMID");
    let bytes = inner.map_or(Some(bytes), |file| Some(file.chunk(b"data")?.data))?;
    bytes.starts_with(SIGNATURE).then_some(bytes)
}

pub fn check(bytes: &[u8]) -> Checked<Vec<u8>> {
    let bytes = chunks(bytes).ok_or_else(|| BadFile::not("a MIDI file", bytes))?;
    let header = part(bytes, 0, HEADER, "the header")?;
    let (tracks, ticks_per_beat) = (big(&header[10..12]), big(&header[12..]));
    // Each track becomes a module, and they all feed one.
    at_most(MAX_LINKS - 1, "tracks", tracks)?;
    if tracks == 0 || !(8..0x8000).contains(&ticks_per_beat) {
        let problem = "it must have a track, and count its time in at least 8 ticks a beat";
        return Err(BadFile::Damaged(problem.into()));
    }
    let mut file = [SIGNATURE, &[0, 0, 0, 6], &header[8..]].concat();
    let (mut offset, mut found) = (8_usize.saturating_add(big(&header[4..8])), 0);
    while found < tracks {
        let (id, size) = part(bytes, offset, 8, "a track")?.split_at(4);
        let events = part(bytes, offset + 8, big(size), "a track")?;
        offset += 8 + events.len();
        if id == b"MTrk" {
            let events = spelled_out(events, ticks_per_beat)?;
            file.extend([id, &(events.len() as u32).to_be_bytes(), &events].concat());
            found += 1;
        }
    }
    Ok(file)
}

fn big(bytes: &[u8]) -> usize {
    ByteOrder::Big.number(bytes) as usize
}

fn spelled_out(mut rest: &[u8], ticks_per_beat: usize) -> Checked<Vec<u8>> {
    let (mut events, mut running_status, mut ticks) = (Vec::new(), None, 0);
    while !rest.is_empty() {
        ticks += copy_quantity(&mut rest, &mut events)?;
        at_most(MAX_BEATS, "beats", ticks / ticks_per_beat)?;
        let status = match part(rest, 0, 1, "an event")?[0] {
            0x80.. => take(&mut rest, 1)?[0],
            _ => running_status.ok_or_else(|| damaged("an event has no status"))?,
        };
        events.push(status);
        let kind = (status == META).then(|| take(&mut rest, 1).map(|kind| kind[0]));
        let kind = kind.transpose()?;
        events.extend(kind);
        let size = match status {
            0xf0.. => copy_quantity(&mut rest, &mut events)?,
            0xc0..0xe0 => 1,
            _ => 2,
        };
        let data = take(&mut rest, size)?;
        match (kind, data) {
            (Some(END_OF_TRACK), _) => rest = &[],
            (Some(TEMPO), [0, 0..0x75, _]) => return Err(damaged("a tempo is above 2000 BPM")),
            (Some(METER), [_, 6..=0xff, ..]) => {
                return Err(damaged("a meter counts less than 1/32"));
            }
            _ => {}
        }
        if status < 0xf0 {
            running_status = Some(status);
        }
        let mask = if status < 0xf0 { 0x7f } else { 0xff };
        events.extend(data.iter().map(|byte| byte & mask));
    }
    Ok(events)
}

fn take<'a>(rest: &mut &'a [u8], size: usize) -> Checked<&'a [u8]> {
    let taken = part(rest, 0, size, "an event")?;
    *rest = &rest[size..];
    Ok(taken)
}

/// Copies a number of one to four bytes, and returns it.
fn copy_quantity(rest: &mut &[u8], events: &mut Vec<u8>) -> Checked<usize> {
    let last = rest.iter().take(4).position(|&byte| byte < 0x80);
    let bytes = take(
        rest,
        1 + last.ok_or_else(|| damaged("a number has no end"))?,
    )?;
    events.extend(bytes);
    Ok((bytes.iter()).fold(0, |number, byte| number << 7 | usize::from(byte & 0x7f)))
}

fn damaged(problem: &str) -> BadFile {
    BadFile::Damaged(problem.into())
}
