//! The forms that a file can have, sound and damaged.

use blipkit_core::dsp::riff::write_chunk;
use blipkit_core::formats::midi::{
    MAX_FILE_SIZE, MAX_MESSAGES, MAX_PARTS, MidiData, MidiError, MidiWarning,
};
use blipkit_core::music::MusicData;

use crate::rig::timeline;
use crate::song::{DIVISION, Track, chunk, file};

const CHORD: [(f64, f64, f32); 3] = [(0.0, 0.1, 60.0), (0.1, 0.1, 64.0), (0.2, 0.1, 67.0)];

fn chord() -> Track {
    Track::default()
        .note(0, 100, 60)
        .note(100, 100, 64)
        .note(200, 100, 67)
}

/// Each note's time, duration and key, and the warnings.
fn read(file: &[u8]) -> (Vec<(f64, f64, f32)>, Vec<MidiWarning>) {
    let data = MidiData::read(file).unwrap();
    let rounded = |seconds: f64| (seconds * 1e6).round() / 1e6;
    let notes = data.timeline().notes().iter();
    let notes = notes.map(|note| (rounded(note.time), rounded(note.duration), note.key));
    (notes.collect(), data.warnings().to_vec())
}

fn error(file: &[u8]) -> MidiError {
    MidiData::read(file).err().expect("the file is refused")
}

#[test]
fn wrappers_and_unknown_chunks_change_nothing() {
    let plain = chord().file();
    let mut rmid = Vec::new();
    write_chunk(&mut rmid, b"RIFF", |form| {
        form.extend(b"RMID");
        write_chunk(form, b"data", |data| data.extend(&plain));
        write_chunk(form, b"LIST", |list| list.extend(b"INFO"));
    });
    let with_chunk = [&plain[..14], &chunk(b"XFIH", b"no MTrk"), &plain[14..]].concat();
    let long_header = [
        &chunk(b"MThd", &[&plain[8..14], &[0; 4]].concat()),
        &plain[14..],
    ]
    .concat();
    let mac_binary = [&[0; 128], &plain[..]].concat();
    for file in [&plain, &rmid, &with_chunk, &long_header, &mac_binary] {
        assert_eq!(read(file), (CHORD.to_vec(), vec![]));
    }
}

#[test]
fn a_running_status_outlasts_meta_events_and_sysex() {
    let track = (Track::default().at(0, &[0x90, 60, 127]).at(100, &[60, 0]))
        .meta(100, 1, b"text")
        .at(100, &[64, 127])
        .sysex(150, &[0x7d])
        .at(200, &[64, 0])
        .at(200, &[67, 127])
        .at(300, &[67, 0]);
    assert_eq!(read(&track.file()), (CHORD.to_vec(), vec![]));
}

#[test]
fn tracks_play_together_in_type_1_and_in_turn_in_type_2() {
    let slow = Track::default()
        .meta(0, 0x51, &[0x0f, 0x42, 0x40])
        .note(0, 100, 60);
    let tracks = [slow.events(), Track::default().note(0, 100, 64).events()];
    assert_eq!(
        read(&file(1, DIVISION, &tracks)).0,
        [(0.0, 0.2, 60.0), (0.0, 0.2, 64.0)]
    );
    assert_eq!(
        read(&file(2, DIVISION, &tracks)).0,
        [(0.0, 0.2, 60.0), (0.2, 0.1, 64.0)]
    );
}

#[test]
fn smpte_time_takes_no_notice_of_the_tempo() {
    let track = chord().meta(0, 0x51, &[0x0f, 0x42, 0x40]).events();
    let file = file(0, u16::from_be_bytes([-25_i8 as u8, 40]), &[track]);
    assert_eq!(read(&file).0, CHORD);
    assert_eq!(timeline(&file).bpm_at(0.0), 60.0);
}

#[test]
fn a_flawed_file_keeps_its_notes_and_warns() {
    let (plain, events) = (chord().file(), chord().events());
    let with_size =
        |size: usize| [&plain[..18], &(size as u32).to_be_bytes(), &plain[22..]].concat();
    let stray = |bytes: &[u8]| chord().at(100, bytes).file();
    for flawed in [
        [&plain[..], b"*"].concat(),
        [&plain[..14], &[0], &plain[14..]].concat(),
        plain[..plain.len() - 1].to_vec(),
        file(0, DIVISION, &[events[..events.len() - 4].to_vec()]),
        with_size(0),
        with_size(9),
        with_size(usize::MAX),
        stray(&[0xf1, 0x7f]),
        stray(&[0xf2, 0x7f, 0x7f]),
        stray(&[0xfe]),
        stray(&[0xb0, 7, 200]),
        stray(&[0xff, 0x51, 3, 0, 0, 0]),
    ] {
        let (notes, warnings) = read(&flawed);
        assert_eq!(notes, CHORD, "{flawed:x?}");
        assert!(!warnings.is_empty(), "{flawed:x?}");
    }
}

#[test]
fn notes_are_never_lost_without_a_warning() {
    let plain = file(1, DIVISION, &[chord().events(), chord().events()]);
    for length in 22..plain.len() {
        assert!(!read(&plain[..length]).1.is_empty(), "{length}");
    }
    let after_end = file(
        0,
        DIVISION,
        &[[chord().events(), chord().events()].concat()],
    );
    assert!(matches!(
        read(&after_end).1[..],
        [MidiWarning::AfterEnd { track: 1, .. }]
    ));
}

#[test]
fn overlapping_notes_end_in_the_order_of_their_starts() {
    let track = Track::default()
        .note(0, 300, 60)
        .note(100, 400, 60)
        .at(600, &[0x90, 62, 1])
        .until(700);
    assert_eq!(
        read(&track.file()).0,
        [(0.0, 0.3, 60.0), (0.1, 0.4, 60.0), (0.6, 0.1, 62.0)]
    );
}

#[test]
fn what_is_no_song_is_refused() {
    let events = [chord().events()];
    assert_eq!(error(b""), MidiError::Empty);
    assert_eq!(error(b"RIFF\x04\0\0\0WAVE"), MidiError::NotMidi);
    assert_eq!(error(b"MThd\0\0\0\x06\0"), MidiError::ShortHeader);
    assert_eq!(error(&file(3, DIVISION, &events)), MidiError::Type(3));
    assert_eq!(error(&file(0, 0, &events)), MidiError::Division(0));
    assert_eq!(
        error(&file(0, 0x8001, &events)),
        MidiError::Division(0x8001)
    );
    assert_eq!(error(&file(0, DIVISION, &[])), MidiError::NoTracks);
}

#[test]
fn the_limits_hold_at_their_edges() {
    assert_eq!(timeline(&chord().until(7_200_000).file()).length(), 7200.0);
    assert!(matches!(
        error(&chord().until(7_200_001).file()),
        MidiError::TooLong(_)
    ));

    let plain = chord().file();
    let padded = |size: usize| {
        [
            &plain[..],
            &chunk(b"JUNK", &vec![0; size - plain.len() - 8]),
        ]
        .concat()
    };
    assert_eq!(read(&padded(MAX_FILE_SIZE)).0, CHORD);
    assert_eq!(
        error(&padded(MAX_FILE_SIZE + 1)),
        MidiError::TooLarge(MAX_FILE_SIZE + 1)
    );

    let resets = |count: usize| file(0, DIVISION, &[[0, 0xf0, 1, 0xf7].repeat(count)]);
    assert!(MidiData::read(&resets(MAX_MESSAGES / 16)).is_ok());
    assert_eq!(
        error(&resets(MAX_MESSAGES / 16 + 1)),
        MidiError::TooManyMessages
    );

    let tracks = |count: usize| file(1, DIVISION, &vec![chord().events(); count]);
    assert_eq!(read(&tracks(MAX_PARTS)).1, []);
    let (notes, warnings) = read(&tracks(MAX_PARTS + 1));
    assert_eq!((notes.len(), warnings.len()), (3 * (MAX_PARTS + 1), 1));
}
