use super::Song;
use super::cursor::Cursor;
use crate::event::effects::{BPM, JUMP, JUMP_MODE, SPEED, STOP};
use crate::file::specimen::{chunk, number, pattern, song};

/// The seconds of a line at 125 beats a minute and 6 ticks a line.
const LINE: f64 = 0.12;

fn timed(parts: &[Vec<u8>]) -> Song {
    Song::new(&song(parts)).unwrap()
}

fn lines(song: &Song) -> Vec<i32> {
    song.steps.iter().map(|step| step.line).collect()
}

#[test]
fn a_plain_song_has_its_tempo_and_a_whole_number_of_beats() {
    let song = timed(&[pattern(0, 32, &[])]);
    assert!((song.length() - 32.0 * LINE).abs() < 1e-9);
    assert_eq!(
        (song.bpm(), song.beat_count(), song.bar_beats()),
        (125, 8, 4)
    );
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
    assert_eq!(
        (steady.bpm(), steady.beat_count(), steady.bar_beats()),
        (150, 2, 2)
    );
    let changing = timed(&[pattern(0, 16, &[(8, SPEED, 250)])]);
    assert_eq!((changing.bpm(), changing.beat_count()), (125, 0));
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
