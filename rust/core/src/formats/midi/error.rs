use super::{MAX_FILE_SIZE, MAX_MESSAGES};
use crate::music::Song;

/// Why bytes cannot be played as a MIDI file.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs)]
pub enum MidiError {
    #[error("the file is empty; a MIDI file begins with \"MThd\"")]
    Empty,
    #[error(
        "this is not a MIDI file, which begins with \"MThd\" or is a RIFF file of form \"RMID\""
    )]
    NotMidi,
    #[error("this is a MIDI 2.0 clip; export it as a Standard MIDI File")]
    Clip,
    #[error("the file has {0} bytes; a MIDI file may have at most {MAX_FILE_SIZE}")]
    TooLarge(usize),
    #[error("the header is cut short; it needs a type, a count of tracks and a division")]
    ShortHeader,
    #[error("the file is of type {0}; the types are 0, 1 and 2")]
    Type(u16),
    #[error(
        "the division is {0:#06x}; it must give 1 or more ticks to a quarter note, or to a frame at 24, 25, 29.97 or 30 frames a second"
    )]
    Division(u16),
    #[error("the file has no track; a track begins with \"MTrk\"")]
    NoTracks,
    #[error(
        "the file has more than {} tracks, which is the most that its header can count",
        u16::MAX
    )]
    TooManyTracks,
    #[error("the file has more than {MAX_MESSAGES} events, which is the most that a song may have")]
    TooManyMessages,
    #[error("the song lasts {0:.0} s; it may last at most {max} s", max = Song::MAX_SECONDS)]
    TooLong(f64),
}

/// A flaw that the song plays in spite of. Tracks count from 1 and bytes from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs)]
pub enum MidiWarning {
    #[error("{count} stray byte(s) at byte {offset} belong to no track, and are skipped")]
    StrayBytes { offset: usize, count: usize },
    #[error("the header counts {stated} tracks, but the file has {found}; those are played")]
    TrackCount { stated: usize, found: usize },
    #[error("track {track} states {stated} bytes but has {found}; those are played")]
    TrackLength {
        track: usize,
        stated: usize,
        found: usize,
    },
    #[error(
        "track {track}: {byte:#04x} at byte {offset} begins no event of a MIDI file, and is skipped"
    )]
    StrayEvent {
        track: usize,
        offset: usize,
        byte: u8,
    },
    #[error("track {track}: the value at byte {offset} is above 127, and is read as 127")]
    Value { track: usize, offset: usize },
    #[error(
        "track {track}: the event at byte {offset} is cut short or damaged, so the track ends there"
    )]
    BrokenEvent { track: usize, offset: usize },
    #[error("track {track} has no end-of-track event, so it ends with its last event")]
    MissingEnd { track: usize },
    #[error(
        "track {track} goes on after its end-of-track event, at byte {offset}; the rest is not played"
    )]
    AfterEnd { track: usize, offset: usize },
    #[error(
        "track {track}: the tempo or time signature at byte {offset} is impossible, and is skipped"
    )]
    Timing { track: usize, offset: usize },
    #[error(
        "the loop ends at {end:.3} s, which is not after its start at {start:.3} s; that end is ignored"
    )]
    LoopEnd { start: f64, end: f64 },
    #[error("the song has {found} parts; those from number {most} on are muted and changed as one")]
    TooManyParts { found: usize, most: usize },
    #[error("there are more flaws, which are not listed")]
    More,
}

/// The first few warnings of a file. A damaged one could have millions.
#[derive(Debug, Default)]
pub(super) struct Warnings(pub Vec<MidiWarning>);

impl Warnings {
    const MOST: usize = 20;

    pub fn add(&mut self, warning: MidiWarning) {
        match self.0.len() {
            ..Self::MOST => self.0.push(warning),
            Self::MOST => self.0.push(MidiWarning::More),
            _ => {}
        }
    }
}
