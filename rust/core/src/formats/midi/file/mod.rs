//! From the bytes of a Standard MIDI File to its messages, in the order in which they play.

mod track;

use super::error::Warnings;
use super::{MAX_FILE_SIZE, MAX_MESSAGES, MidiError, MidiWarning};
use crate::dsp::riff;
use track::TrackReader;

const HEADER: &[u8] = b"MThd";
const TRACK: &[u8] = b"MTrk";
/// The size of the header that classic Macintosh archives put before a file.
const MAC_BINARY: usize = 128;

/// What a tick is a part of.
#[derive(Clone, Copy, Debug)]
pub enum Division {
    PerQuarter(u16),
    PerSecond(f64),
}

#[derive(Clone, Copy, Debug)]
pub enum Message<'a> {
    /// The status byte and the data bytes of a message to one channel.
    Channel([u8; 3]),
    /// What follows `F0`.
    SystemExclusive(&'a [u8]),
    /// Microseconds per quarter note; not 0.
    Tempo(u32),
    /// Quarter notes per bar; more than 0.
    Meter(f64),
    Marker(&'a [u8]),
    /// In a file of type 2, the next track begins as a song of its own.
    NextSong,
}

#[derive(Clone, Copy, Debug)]
pub struct TimedMessage<'a> {
    pub tick: u64,
    pub track: u16,
    /// Which set of 16 channels it is for.
    pub port: u8,
    pub message: Message<'a>,
}

pub struct MidiFile<'a> {
    pub division: Division,
    pub messages: Vec<TimedMessage<'a>>,
    /// Empty for a track without a name.
    pub track_names: Vec<&'a [u8]>,
    pub last_tick: u64,
    /// How many events the messages make.
    weight: usize,
}

impl<'a> MidiFile<'a> {
    pub fn read(bytes: &'a [u8], warnings: &mut Warnings) -> Result<Self, MidiError> {
        let (bytes, start) = unwrap(bytes)?;
        let header = &bytes[start..];
        let word = |at: usize| u16::from_be_bytes([header[at], header[at + 1]]);
        let size = chunk_size(header).filter(|size| (6..=header.len() - 8).contains(size));
        let size = size.ok_or(MidiError::ShortHeader)?;
        let is_sequential = match word(8) {
            0 | 1 => false,
            2 => true,
            other => return Err(MidiError::Type(other)),
        };
        let mut file = Self {
            division: division(word(12))?,
            messages: Vec::new(),
            track_names: Vec::new(),
            last_tick: 0,
            weight: 0,
        };

        let mut offset = start + 8 + size;
        while offset < bytes.len() {
            offset = if bytes[offset..].starts_with(TRACK) && is_chunk(&bytes[offset..]) {
                file.read_track(bytes, offset, is_sequential, warnings)?
            } else {
                skip_other(bytes, offset, warnings)
            };
        }
        let (stated, found) = (usize::from(word(10)), file.track_names.len());
        if found == 0 {
            return Err(MidiError::NoTracks);
        }
        if found != stated {
            warnings.add(MidiWarning::TrackCount { stated, found });
        }
        // The sort is stable, and merges the runs that the tracks already are.
        file.messages.sort_by_key(|message| message.tick);
        Ok(file)
    }

    fn add(&mut self, message: TimedMessage<'a>) -> Result<(), MidiError> {
        self.weight += match message.message {
            Message::SystemExclusive(_) | Message::NextSong => 16,
            _ => 1,
        };
        self.messages.push(message);
        match self.weight {
            ..=MAX_MESSAGES => Ok(()),
            _ => Err(MidiError::TooManyMessages),
        }
    }

    /// Reads the chunk at `offset`, and returns the offset of the next.
    fn read_track(
        &mut self,
        bytes: &'a [u8],
        offset: usize,
        is_sequential: bool,
        warnings: &mut Warnings,
    ) -> Result<usize, MidiError> {
        let number = u16::try_from(self.track_names.len() + 1);
        let track = number.map_err(|_| MidiError::TooManyTracks)? - 1;
        let (start, stated) = (offset + 8, chunk_size(&bytes[offset..]).unwrap_or(0));
        let after = bytes.get(start.saturating_add(stated)..);
        let end = match after {
            Some(after) if after.is_empty() || is_chunk(after) => start + stated,
            Some(_) if bytes[start..start + stated].ends_with(&[0xff, 0x2f, 0]) => start + stated,
            _ => next_track(bytes, start),
        };
        if end - start != stated {
            warnings.add(MidiWarning::TrackLength {
                track: usize::from(track) + 1,
                stated,
                found: end - start,
            });
        }

        let first_tick = if is_sequential { self.last_tick } else { 0 };
        let mut reader = TrackReader::new(&bytes[..end], start, track, first_tick);
        if is_sequential && track > 0 {
            self.add(reader.timed(Message::NextSong))?;
        }
        reader.read(self, warnings)?;
        self.last_tick = self.last_tick.max(reader.tick);
        self.track_names.push(reader.name);
        Ok(end)
    }
}

/// The file up to the end of its MIDI data, and where that data starts.
fn unwrap(bytes: &[u8]) -> Result<(&[u8], usize), MidiError> {
    if bytes.len() > MAX_FILE_SIZE {
        return Err(MidiError::TooLarge(bytes.len()));
    }
    let (bytes, start) = match bytes {
        [] => return Err(MidiError::Empty),
        _ if bytes.starts_with(HEADER) => (bytes, 0),
        _ if bytes.starts_with(b"SMF2CLIP") => return Err(MidiError::Clip),
        _ if bytes.starts_with(b"RIFF") => {
            let form = riff::open(bytes).filter(|form| form.kind == *b"RMID");
            let chunk = form.and_then(|form| form.chunk(b"data"));
            let chunk = chunk.ok_or(MidiError::NotMidi)?;
            (&bytes[..chunk.offset + chunk.data.len()], chunk.offset)
        }
        _ => (bytes, MAC_BINARY),
    };
    match bytes.get(start..) {
        Some(data) if data.starts_with(HEADER) => Ok((bytes, start)),
        _ => Err(MidiError::NotMidi),
    }
}

fn division(word: u16) -> Result<Division, MidiError> {
    let [frames, ticks] = word.to_be_bytes();
    let per_second = |frames: f64| Ok(Division::PerSecond(frames * f64::from(ticks)));
    match (frames as i8, ticks) {
        (0.., _) if word > 0 => Ok(Division::PerQuarter(word)),
        (-29, 1..) => per_second(30_000.0 / 1001.0),
        (frames @ (-24 | -25 | -30), 1..) => per_second(-f64::from(frames)),
        _ => Err(MidiError::Division(word)),
    }
}

fn chunk_size(chunk: &[u8]) -> Option<usize> {
    Some(u32::from_be_bytes(*chunk.get(4..)?.first_chunk()?) as usize)
}

/// Whether `bytes` begin with a track, or with a whole chunk of another kind.
fn is_chunk(bytes: &[u8]) -> bool {
    chunk_size(bytes).is_some_and(|size| {
        let is_name = bytes[..4].iter().all(|byte| (b' '..=b'~').contains(byte));
        bytes.starts_with(TRACK) || is_name && size <= bytes.len() - 8
    })
}

/// Skips an unknown chunk, as the format asks, or else everything up to the next track.
fn skip_other(bytes: &[u8], offset: usize, warnings: &mut Warnings) -> usize {
    let rest = &bytes[offset..];
    if let Some(size) = chunk_size(rest).filter(|_| is_chunk(rest)) {
        return offset + 8 + size;
    }
    let next = next_track(bytes, offset + 1);
    let count = next - offset;
    warnings.add(MidiWarning::StrayBytes { offset, count });
    next
}

fn next_track(bytes: &[u8], from: usize) -> usize {
    let found = bytes[from..].windows(4).position(|name| name == TRACK);
    found.map_or(bytes.len(), |distance| from + distance)
}
