//! The song editor's edits: what they do to the music, and what they leave of the text.

use blipkit_core::formats::blip::document::{
    Document, Edited, Level, NEW_SONG, Note, Refusal, SongSetting, Sound, TrackKind, UNITS_PER_STEP,
};
use blipkit_core::synth::{Envelope, EnvelopeKind, FmPatch, Instrument, Waveform};
use blipkit_core::text;
use proptest::prelude::*;

use super::*;

const STEP: u32 = UNITS_PER_STEP;

const HAND_WRITTEN: &str = "% Title: keep me
bpm:100   % brisk

[instr:soft;   adsr:2:20:170:24 % gentle
]
[grp:fill; a:c2; s:8; m; s:8]

[track:sqr:lead   % the tune
  i:soft ;v:180
  [grp:0 % call
    a:C4;  s:4;   a:eb4; s:4 % slur
    r; a:g4:c5 ; s:6;r;s:2 |
  ]
  [grp:1; at:3; a:c4; s:8; e:vb:9:30; s:8; r]
  g:0; g:1 % again
  xb; g:0:2
  x
]
[track:tri:bass; a:c2; s:3; r; s:13; p:-200; g:fill; t:192; a:d2; s:24; r]
";

fn document(text: &str) -> Document<'_> {
    Document::parse(text).unwrap()
}

fn note(step: u32, steps: u32, key: u8) -> Note {
    Note {
        start: step * STEP,
        length: steps * STEP,
        key,
    }
}

/// The notes that a part really plays in its first pass, in the document's units.
fn played(text: &str, part: &str) -> Vec<(u32, u32, f32)> {
    let song = read(text)
        .song
        .unwrap_or_else(|error| panic!("{error}\n{text}"));
    let timeline = song.timeline();
    let units = |time| (timeline.beat_at(time) * f64::from(4 * STEP)).round() as u32;
    let notes = timeline
        .notes()
        .iter()
        .filter(|it| timeline.part_names()[it.part as usize] == part);
    notes
        .map(|it| {
            (
                units(it.time),
                units(it.time + it.duration) - units(it.time),
                it.key,
            )
        })
        .collect()
}

fn changed_lines(before: &str, after: &str) -> Vec<String> {
    after
        .lines()
        .filter(|line| !before.lines().any(|old| old == *line))
        .map(Into::into)
        .collect()
}

#[test]
fn a_new_song_has_three_tracks_that_play_and_loop() {
    let (song, document) = (song(NEW_SONG), document(NEW_SONG));
    assert!(song.timeline().loops() && song.timeline().length() == 8.0);
    assert_eq!(document.columns(), Some(vec![16 * STEP; 4]));
    for (place, track) in document.tracks().iter().enumerate() {
        assert_eq!(track.notes().count(), played(NEW_SONG, &track.name).len());
        let preview = document
            .preview(place, if track.kit.is_empty() { 69 } else { 2 })
            .unwrap();
        assert!(
            Rig::new(&preview)
                .play(0.2)
                .iter()
                .any(|frame| frame[0].abs() > 0.05)
        );
    }
    let preview = Rig::new(&document.preview(1, 69).unwrap()).play(0.2);
    assert!(amplitude(&preview, 440.0) > 0.1);
}

#[test]
fn one_note_changes_one_line() {
    let edited = document(NEW_SONG)
        .edit_notes(0, &[note(24, 6, 69)], &[note(24, 2, 71)])
        .unwrap();
    assert_eq!(
        changed_lines(NEW_SONG, &edited),
        ["\t\ta:c4; s:2; r; a:d4; s:2; r; a:e4; s:3; r; s:1; a:b3; s:2; r; s:6"]
    );
    assert_eq!(edited.lines().count(), NEW_SONG.lines().count());
}

#[test]
fn notes_that_start_together_are_an_arpeggio_and_a_later_note_cuts_an_earlier() {
    let added = [
        note(0, 8, 60),
        note(0, 8, 67),
        note(0, 8, 64),
        note(6, 40, 72),
    ];
    let text = "bpm:120\n[track:square:lead\n\ts:32\n\tx\n]\n";
    assert_eq!(
        document(text).edit_notes(0, &[], &added).unwrap(),
        "bpm:120\n[track:square:lead\n\t[grp:A\n\t\ta:c3:e3:g3; s:6; r; a:c4; s:10\n\t\ts:16; r\n\t]\n\tg:A\n\tx\n]\n"
    );
}

#[test]
fn a_hand_written_pattern_keeps_its_slurs_its_spelling_and_its_comments() {
    let edited = document(HAND_WRITTEN)
        .edit_notes(0, &[], &[note(14, 1, 60)])
        .unwrap();
    assert!(
        edited.contains("% slur") && edited.contains("% call"),
        "{edited}"
    );
    let (before, after) = (played(HAND_WRITTEN, "lead"), played(&edited, "lead"));
    assert_eq!(after[..3], before[..3]);
    assert_eq!(after[3], (14 * STEP, STEP, 60.0));
    assert!(
        edited.contains("a:C4;  s:4;   a:eb4; s:4 % slur"),
        "{edited}"
    );
}

#[test]
fn what_the_roll_cannot_express_is_refused() {
    let song = document(HAND_WRITTEN);
    assert_eq!(
        song.edit_notes(0, &[], &[note(16, 1, 60)]),
        Err(Refusal::ReadOnlyPattern)
    );
    assert_eq!(
        song.edit_notes(1, &[], &[note(41, 1, 60)]),
        Err(Refusal::NoSection)
    );
    assert_eq!(song.add_column(0, true), Err(Refusal::Irregular));
    assert_eq!(
        document("st:9; s:4; st:12; s:4").set_setting(SongSetting::Tempo, 90.0),
        Err(Refusal::Tempo)
    );
    assert!(Document::parse("[track:square; a:c4").is_err());
    assert!(
        !document("octave:a:b:c; [track:square; a:a4; s:1]").tracks()[0].sections[0].is_editable()
    );
}

#[test]
fn columns_the_loop_and_markers_move_together() {
    let text = document(NEW_SONG).set_marker(2, "the \"drop\"").unwrap();
    let text = document(&text).set_loop(Some(1)).unwrap();
    let text = document(&text).add_column(0, false).unwrap();
    let text = document(&text).remove_track(0).unwrap();
    let data = song(&text);
    let timeline = data.timeline();
    assert_eq!((timeline.length(), timeline.loop_start()), (10.0, 4.0));
    assert_eq!(timeline.marker("the \"drop\"").unwrap().time, 6.0);
    assert!(timeline.notes_between(2.0, 4.0).is_empty());
}

#[test]
fn a_new_meter_resizes_every_bar() {
    let text = document(NEW_SONG)
        .set_setting(SongSetting::Meter, 3.0)
        .unwrap();
    assert_eq!(document(&text).columns(), Some(vec![12 * STEP; 4]));
    assert_eq!(song(&text).timeline().length(), 6.0);
    assert_eq!(played(&text, "lead")[5], (12 * STEP, 2 * STEP, 72.0));
}

#[test]
fn a_track_keeps_its_volume_through_a_triangle() {
    let text = document(NEW_SONG).set_level(0, Level::Volume, 0.5).unwrap();
    let text = document(&text).set_waveform(0, "triangle").unwrap();
    assert_near(
        document(&text).tracks()[0].level(Level::Volume).into(),
        0.5,
        0.01,
    );
    let level = |text: &str| {
        amplitude(
            &Rig::new(&document(text).preview(0, 69).unwrap()).play(0.15),
            440.0,
        )
    };
    let full = document(&text).set_level(0, Level::Volume, 1.0).unwrap();
    assert_near(level(&text) / level(&full), 0.5, 0.01);
}

#[test]
fn sounds_go_into_the_text_and_come_back() {
    let pitch = Envelope::new(&[12.0, 0.25, -0.25], &[0, 6, 6], 1, 2).unwrap();
    let soft = document(HAND_WRITTEN)
        .instrument("soft")
        .unwrap()
        .with(EnvelopeKind::Pitch, pitch);
    let text = document(HAND_WRITTEN)
        .put_sound("soft", &Sound::Instrument(&soft))
        .unwrap();
    assert_eq!(
        changed_lines(HAND_WRITTEN, &text),
        ["[instr:soft;   adsr:2:20:170:24; anv:0:1200:<:6:25:6:-25:> % gentle"]
    );
    assert_eq!(document(&text).instrument("soft"), Some(soft.clone()));

    let same = document(&text)
        .assign_sound(1, "soft", &Sound::Instrument(&soft))
        .unwrap();
    assert_eq!(document(&same).instrument_names(), ["soft"]);
    let other = document(&text)
        .assign_sound(1, "soft", &Sound::Instrument(&Instrument::default()))
        .unwrap();
    assert_eq!(document(&other).tracks()[1].instrument().unwrap(), "soft_2");

    let wave = Waveform::new(&[1.0, -1.0, 0.2], None).unwrap();
    let text = document(&text)
        .assign_sound(0, "sine", &Sound::Wave(&wave))
        .unwrap();
    assert_eq!(
        document(&text).wave("sine_2").unwrap().levels(),
        wave.levels()
    );

    for name in FmPatch::preset_names() {
        let patch = FmPatch::preset(name).unwrap();
        let text = document(&text)
            .assign_sound(0, "sine", &Sound::Patch(&patch))
            .unwrap();
        assert_eq!(document(&text).patch("sine_3"), Some(patch));
        assert!(read(&text).song.is_ok());
    }
}

#[test]
fn a_file_keeps_its_encoding_and_its_line_breaks() {
    let text = NEW_SONG.replace('\n', "\r\n").replace("lead", "fl\u{f6}te");
    let edited = document(&text).add_track(TrackKind::Drums).unwrap();
    assert_eq!(edited.matches('\n').count(), edited.matches("\r\n").count());

    let utf16 = Vec::from_iter(
        "\u{feff}"
            .encode_utf16()
            .chain(text.encode_utf16())
            .flat_map(u16::to_be_bytes),
    );
    let latin1 = Vec::from_iter(text.chars().map(|character| character as u8));
    for bytes in [
        utf16,
        latin1,
        format!("\u{feff}{text}").into(),
        text.clone().into(),
    ] {
        assert_eq!(
            text::encode_like(&text::decode(&bytes).unwrap(), &bytes),
            bytes
        );
    }
}

/// One of all edits, with arguments that may well be refused.
fn edit(song: &Document, [kind, track, place, amount]: [u32; 4]) -> Edited {
    let (track, column) = (track as usize % 4, place as usize % 5);
    let notes = song
        .tracks()
        .get(track)
        .map_or(Vec::new(), |track| track.notes().collect());
    let is_drums = song
        .tracks()
        .get(track)
        .is_some_and(|track| !track.kit.is_empty());
    let added = Note {
        start: place % 200 * 16,
        length: 16 + amount % 30 * 16,
        key: if is_drums {
            amount % 6
        } else {
            40 + amount % 40
        } as u8,
    };
    let removed = Vec::from_iter(
        notes
            .iter()
            .copied()
            .skip(place as usize % 9)
            .take(amount as usize % 4),
    );
    match kind % 18 {
        0..=4 => song.edit_notes(track, &removed, &[added]),
        5 => song.edit_notes(track, &removed, &[]),
        6 => song.set_level(
            track,
            [Level::Volume, Level::Panning][column % 2],
            amount as f32 / 999.0,
        ),
        7 => song.set_waveform(track, ["triangle", "sine", "sqr"][column % 3]),
        8 => song.set_instrument(
            track,
            song.instrument_names().get(column).map(String::as_str),
        ),
        9 => song.rename_track(track, ["a b", "x;y%", "[z]"][column % 3]),
        10 => song.add_track([TrackKind::Notes, TrackKind::Drums][column % 2]),
        11 => song.add_column(column, amount % 2 == 0),
        12 => song.remove_column(column),
        13 => song.set_loop(Some(column).filter(|_| amount % 3 > 0)),
        14 => song.set_marker(column, ["", "verse", "b|c"][amount as usize % 3]),
        15 => song.new_pattern(track, column, amount % 2 == 0),
        16 => song.set_setting(SongSetting::Meter, (2 + column) as f64),
        _ => song.set_pattern(track, column, Some("A").filter(|_| amount % 2 == 0)),
    }
}

/// `text` with a numbered comment after some of its statements.
fn commented(text: &str, choices: &[bool]) -> String {
    let pieces = text
        .split_inclusive([';', '\n'])
        .zip(choices.iter().cycle())
        .enumerate();
    let piece = |(number, (piece, &has_one)): (usize, (&str, &bool))| match has_one
        && !piece.contains('%')
    {
        true => format!("{piece} % note {number}.\n"),
        false => piece.into(),
    };
    pieces.map(piece).collect()
}

proptest! {
    #![proptest_config(properties::config())]

    #[test]
    fn edits_keep_the_comments_and_play_what_the_roll_shows(
        start in prop::sample::select(&[NEW_SONG, HAND_WRITTEN][..]),
        comments in prop::collection::vec(prop::bool::weighted(0.15), 1..40),
        edits in prop::collection::vec(prop::array::uniform4(0..1000_u32), 1..14),
    ) {
        let mut text = commented(start, &comments);
        let kept = Vec::from_iter(text.lines().filter_map(|line| Some(line[line.find('%')?..].to_owned())));
        for place in 0..document(&text).tracks().len() {
            prop_assert_eq!(&document(&text).edit_notes(place, &[], &[]).unwrap(), &text);
        }
        for arguments in edits {
            text = edit(&document(&text), arguments).unwrap_or(text);
        }
        for comment in kept {
            prop_assert!(text.contains(&comment), "{comment} is lost:\n{text}");
        }
        let song = document(&text);
        if start == NEW_SONG {
            prop_assert!(song.columns().is_some(), "{text}");
            prop_assert_eq!(read(&text).warnings, [], "{}", text);
        } else {
            let read_only = "[grp:1; at:3; a:c4; s:8; e:vb:9:30; s:8; r]";
            let bare = |text: &str| String::from_iter(text.lines().flat_map(|line| line.split('%').next()).flat_map(str::split_whitespace));
            prop_assert!(bare(&text).contains(&bare(read_only)), "{text}");
        }
        for track in song.tracks().iter().filter(|track| track.kit.is_empty()) {
            let (played, mut last_start) = (played(&text, &track.name), None);
            // The timeline lists the first note of an arpeggio. An instrument may end a note early.
            for note in track.notes().filter(|note| last_start.replace(note.start) != Some(note.start)) {
                let is_it = |it: &(u32, u32, f32)| it.0 == note.start && it.1 <= note.length && it.2 == f32::from(note.key);
                prop_assert!(played.iter().any(is_it), "{note:?} of {} is not played:\n{text}", track.name);
            }
        }
    }
}
