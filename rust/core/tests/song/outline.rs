//! The length, loop and beats that the analysis finds.

use super::*;
use blipkit_core::music::Recording;

#[test]
fn the_loop_is_where_all_parts_come_round_together() {
    for (text, loop_offset, length) in [
        ("v:99; a:c4; s:4; x", 0.0, 0.4),
        ("s:3; xb; rt:5; a:c4; s:4; x", 0.3, 0.7),
        ("[track:sqr; s:3; x] [track:sqr; s:4; x]", 0.0, 1.2),
        (
            "[track:sqr; s:1; xb; s:3; x] [track:sqr; s:2; xb; s:2; x]",
            0.2,
            0.8,
        ),
        ("[track:sqr; s:2; x] [track:sqr; s:5]", 0.5, 0.7),
        // The first pass is slower than the rest.
        ("s:4; st:12; s:4; x", 0.4, 0.8),
        ("[grp; s:1] g:0; g:0; g:0; x", 0.0, 0.3),
        // These would only meet after years, so the longest gives the loop.
        (
            "[track:sqr; t:997; x] [track:sqr; t:1009; x] [track:sqr; t:24; xb; t:1176; x] [track:sqr; t:1013; x]",
            0.1,
            5.0,
        ),
    ] {
        let song = careless_song(text);
        assert!(song.timeline().loops(), "{text}");
        assert_near(song.timeline().loop_start(), loop_offset, 1e-9);
        assert_near(song.timeline().length(), length, 1e-9);
    }
}

#[test]
fn an_effect_without_a_wait_lasts_as_long_as_its_note() {
    assert_near(
        song("[instr; vnv:0:255:120:0] i:0; a:c4")
            .timeline()
            .length(),
        0.5,
        0.005,
    );
    let empty = song("r");
    assert_eq!(empty.timeline().length(), 0.0);
    assert!(Rig::at(&empty, Some(true), 0.0).play(1.0).len() < frames_in(0.2));
}

#[test]
fn beats_are_four_steps_of_most_parts() {
    for (text, bpm, count) in [
        ("s:16", 150.0, 4),
        ("st:30; s:6", 120.0, 0),
        ("tr:120; st:15; s:8", 120.0, 2),
        (
            "[track:sqr; stt:8; s:12] [track:sqr; s:4] [track:sqr; s:4]",
            150.0,
            1,
        ),
    ] {
        let song = song(text);
        let timeline = song.timeline();
        assert_eq!(
            (timeline.bpm_at(0.0), timeline.beat_count()),
            (bpm, count),
            "{text}"
        );
    }
}

#[test]
fn beats_follow_a_change_of_tempo_unless_the_tempo_is_set() {
    let song = song("s:8; st:12; s:8");
    assert_near(song.timeline().time_of_beat(3.0), 1.0, 1e-9);
    assert_eq!(song.timeline().beat_at(1.0), 3.0);
    assert_eq!(
        song.timeline()
            .with_overrides(Overrides {
                bpm: Some(90.0),
                ..Overrides::default()
            })
            .beat_at(1.0),
        1.5
    );
}

#[test]
fn a_recording_repeats_a_pass_that_holds_the_tails_of_the_one_before() {
    let score = "[instr; adsr:0:0:255:48] [track:sine; i:0; s:3; a:a3; s:1; r; X]";
    for (ending, loops) in [("x", None), ("z", Some(true))] {
        let overrides = Overrides {
            loops,
            ..Overrides::default()
        };
        let Recording { frames, repeat } = Recording::of(
            &Song::new(song(&score.replace('X', ending)), overrides),
            RATE,
        )
        .unwrap();
        let repeat = repeat.unwrap();
        assert_eq!(
            (repeat.len(), frames.len()),
            (frames_in(0.4), repeat.end + 1)
        );
        let frames = Vec::from_iter(
            frames
                .iter()
                .map(|frame| frame.map(|level| f32::from(level) / 32_767.0)),
        );
        let played = [
            &frames[..repeat.end],
            &frames[repeat.clone()],
            &frames[repeat],
        ]
        .concat();
        for (from, expected) in [(0.08, 0.0), (0.48, 0.15), (0.88, 0.15), (1.13, 0.3)] {
            assert_near(
                amplitude(part(&played, from, from + 0.04), 440.0),
                expected,
                0.01,
            );
        }
    }
}

#[test]
fn a_recording_has_no_click_at_its_seam() {
    let Recording { frames, repeat } = Recording::of(
        &Song::new(song("w:sine; a:c1; s:1; xb; s:3; x"), Overrides::default()),
        RATE,
    )
    .unwrap();
    let repeat = repeat.unwrap();
    let jump = |frames: &[[i16; 2]]| {
        frames
            .windows(2)
            .map(|pair| pair[0][0].abs_diff(pair[1][0]))
            .max()
    };
    assert!(jump(&frames[repeat.end - 200..]) <= jump(&frames[..repeat.end - 200]));
    assert!(Recording::of(&Song::new(song("s:20000"), Overrides::default()), RATE).is_err());
}
