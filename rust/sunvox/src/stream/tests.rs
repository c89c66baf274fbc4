use super::SongData;
use super::cursor::Cursor;
use crate::event::Event;
use crate::event::effects::{BPM, CUT, DELAY, JUMP, JUMP_MODE, SLIDE_TO_NOTE, SPEED, STOP};
use crate::event::notes::{ALL_NOTES_OFF, NOTE_OFF, SET_PITCH};
use crate::file::specimen::{chunk, number, pattern, pattern_of, song};

/// The seconds of a line at 125 beats a minute and 6 ticks a line.
const LINE: f64 = 0.12;

fn timed(parts: &[Vec<u8>]) -> SongData {
    SongData::new(&song(parts)).unwrap()
}

/// The first tempo, the count of beats and the beats of a bar.
fn beats(song: &SongData) -> (f64, u32, f64) {
    let timeline = song.timeline();
    (
        timeline.bpm_at(0.0),
        song.beat_count(),
        timeline.bar_beats_at(0.0),
    )
}

/// Each note as its key, its start and its length in lines.
fn notes(song: &SongData) -> Vec<(f32, f64, f64)> {
    let in_lines = |seconds: f64| (seconds / LINE * 1e6).round() / 1e6;
    let notes = song.timeline().notes().iter();
    Vec::from_iter(notes.map(|note| (note.key, in_lines(note.time), in_lines(note.duration))))
}

fn note(note: u8, effect: u8, value: u16) -> Event {
    Event {
        note,
        module: 2,
        ..Event::effect(effect, value)
    }
}

fn lines(song: &SongData) -> Vec<i32> {
    song.steps.iter().map(|step| step.line).collect()
}

#[test]
fn a_plain_song_has_its_tempo_and_a_whole_number_of_beats() {
    let song = timed(&[pattern(0, 32, &[])]);
    assert!((song.length() - 32.0 * LINE).abs() < 1e-9);
    assert_eq!(beats(&song), (125.0, 8, 4.0));
    assert_eq!(
        [0.0, 2.999, 3.0, 99.0].map(|line| song.line_at(line * LINE)),
        [0, 2, 3, 31]
    );
}

#[test]
fn the_first_line_sets_the_tempo_and_a_later_change_leaves_the_beats_uncounted() {
    let steady = timed(&[
        pattern(0, 16, &[(0, BPM, 150)]),
        pattern(0, 1, &[(0, SPEED, 3)]),
    ]);
    assert_eq!(beats(&steady), (150.0, 2, 2.0));
    let changing = timed(&[pattern(0, 16, &[(8, SPEED, 250)])]);
    assert_eq!(beats(&changing), (125.0, 0, 4.0));
    assert!((changing.timeline().time_of_beat(3.0) - 10.0 * LINE).abs() < 1e-9);
    assert!((changing.length() - 12.0 * LINE).abs() < 1e-9);
}

#[test]
fn jumps_stops_and_the_restart_line_shape_the_way_through_a_song() {
    let jumping = timed(&[pattern(
        0,
        8,
        &[(1, JUMP, 4), (5, JUMP_MODE, 4), (6, JUMP, 2)],
    )]);
    assert_eq!(
        (lines(&jumping), jumping.loop_step),
        (vec![0, 1, 4, 5, 6], Some(3))
    );
    let stopping = timed(&[pattern(0, 8, &[(3, STOP, 0)])]);
    assert_eq!(
        (lines(&stopping), stopping.loop_step),
        (vec![0, 1, 2], None)
    );
    let restarting = timed(&[number(b"REPS", 2), pattern(0, 4, &[])]);
    assert_eq!(
        (lines(&restarting), restarting.loop_step),
        (vec![0, 1, 2, 3], Some(2))
    );
    assert_eq!(lines(&timed(&[])), [0]);
}

#[test]
fn a_clone_repeats_its_parent_s_effects_unless_it_is_muted() {
    let clone = |flags| {
        [
            number(b"PPAR", 0),
            number(b"PFFF", flags),
            number(b"PXXX", 2),
            chunk(b"PEND", &[]),
        ]
        .concat()
    };
    let parent = pattern(0, 2, &[(0, SPEED, 12), (1, SPEED, 6)]);
    assert!((timed(&[parent.clone(), clone(1)]).length() - 6.0 * LINE).abs() < 1e-9);
    assert!((timed(&[parent, clone(9)]).length() - 5.0 * LINE).abs() < 1e-9);
}

#[test]
fn the_cursor_ends_on_the_same_frame_at_any_block_size() {
    let song = timed(&[pattern(0, 32, &[(0, BPM, 133)])]);
    for block in [1, 100, 512, 1 << 20] {
        let mut cursor = Cursor::new(&song, 0, 44_100);
        let mut frames = 0;
        while !cursor.is_at_end(&song) {
            frames += cursor.advance(&song, block);
        }
        assert_eq!(frames, (song.length() * 44_100.0) as usize);
    }
}

#[test]
fn a_note_lasts_until_the_next_one_its_release_or_the_end_of_its_pattern() {
    let song = timed(&[pattern_of(
        0,
        16,
        &[
            (0, note(58, 0, 0)),
            (1, note(60, SLIDE_TO_NOTE, 9)),
            (2, note(49, DELAY, 3)),
            (4, note(NOTE_OFF, 0x48, 0)),
            (6, note(SET_PITCH, 0, 30_720 - 57 * 256 - 128)),
            (7, note(ALL_NOTES_OFF, 0, 0)),
            (8, note(1, CUT, 3)),
            (14, note(127, 0, 0)),
        ],
    )]);
    let expected = [
        (69.0, 0.0, 2.5),
        (60.0, 2.5, 1.75),
        (69.5, 6.0, 1.0),
        (12.0, 8.0, 0.5),
        (138.0, 14.0, 2.0),
    ];
    assert_eq!(notes(&song), expected);
    assert_eq!(song.timeline().part_names(), ["1"]);
}

#[test]
fn notes_follow_jumps_and_those_of_a_supertrack_can_outlast_their_pattern() {
    let cells = [0, 3, 5].map(|line| (line, note(58, 0, 0)));
    let jumping = timed(&[pattern_of(0, 8, &cells), pattern(0, 8, &[(1, JUMP, 4)])]);
    assert_eq!(notes(&jumping), [(69.0, 0.0, 2.0), (69.0, 3.0, 3.0)]);
    let held = timed(&[
        number(b"FLGS", 1),
        number(b"PFLG", 2),
        pattern_of(0, 4, &cells[..1]),
        pattern_of(4, 4, &[(2, note(NOTE_OFF, 0, 0))]),
    ]);
    assert_eq!(notes(&held), [(69.0, 0.0, 6.0)]);
}
