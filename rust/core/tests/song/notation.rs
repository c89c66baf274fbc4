//! Tempo, meter, markers, swing, tuplets, named groups and repeats in `.blip`.

use proptest::prelude::*;

use super::*;

fn times(text: &str) -> Vec<f64> {
    song(text)
        .timeline()
        .notes()
        .iter()
        .map(|note| note.time)
        .collect()
}

#[track_caller]
fn assert_times(text: &str, expected: &[f64]) {
    let times = times(text);
    assert_eq!(times.len(), expected.len(), "{times:?}");
    times
        .iter()
        .zip(expected)
        .for_each(|(&time, &expected)| assert_near(time, expected, 1e-9));
}

fn onset(frames: &[Frame]) -> usize {
    frames
        .iter()
        .position(|frame| frame[0].abs() > 0.02)
        .expect("it is silent")
}

#[test]
fn a_note_after_an_hour_falls_on_its_frame() {
    let latency = onset(&Rig::new("bpm:120; a:a4; s:1").play(0.1));
    for bpm in [133.0, 127.33] {
        let beats = 8 * 1000;
        let text = format!("bpm:{bpm}; [track:square; xb; s:4/3; x:24; s:32; x:999; a:a4; s:4]");
        let (data, exact) = (song(&text), f64::from(beats) * 60.0 / bpm);
        assert_near(data.timeline().notes()[0].time, exact, 1e-9);
        let heard = onset(&Rig::at(&data, None, exact.floor() - 1.0).play(2.5)) - latency;
        assert_eq!(
            heard,
            ((exact.fract() + 1.0) * f64::from(RATE)).ceil() as usize
        );
    }
}

#[test]
fn in_exact_time_a_low_square_is_heard_at_once() {
    for duty in [2, 8, 12] {
        let frames =
            Rig::new(&format!("bpm:150; dc:{duty}; a:c1; s:1; m; s:4; a:d1; s:1")).play(0.6);
        for from in [0.0, 0.5] {
            assert_near(onset(part(&frames, from, 0.6)) as f64, 15.0, 1.0);
        }
    }
}

#[test]
fn a_tempo_of_whole_ticks_sounds_as_its_step_does() {
    let tune =
        "[instr; adsr:3:9:99:20] [track:saw; i:0; e:vb:5:40; a:c3; s:3; rt:1/2; a:e3:g3; s:2; x]";
    let [steps, bpm] =
        ["st:30", "bpm:120"].map(|tempo| Rig::new(&format!("{tempo}; {tune}")).play(2.0));
    assert!(steps == bpm);
}

#[test]
fn envelopes_keep_their_speed_at_any_tempo() {
    for bpm in [47, 133, 310] {
        let data = song(&format!(
            "bpm:{bpm}; [instr; vnv:0:255:120:0] [track:sqr; i:0; a:c4; s:64]"
        ));
        assert_near(data.timeline().notes()[0].duration, 0.5, 0.005);
    }
}

#[test]
fn a_tempo_reaches_tracks_in_the_middle_of_a_wait() {
    let text = "bpm:60; s:2; bpm:120 [track:sqr; s:4; a:c4; t:120; a:d4; s:1]";
    assert_times(text, &[0.75, 1.25]);
    let timeline = song(text).timeline().clone();
    assert_eq!(
        [0.25, 0.75].map(|time| timeline.bpm_at(time)),
        [60.0, 120.0]
    );
}

#[test]
fn tuplets_are_exact_once_there_is_a_tempo() {
    let beat = 60.0 / 133.0;
    assert_times(
        "bpm:133; xb; a:c4; s:4/7; x:7; a:c4; s:1",
        &Vec::from_iter((0..8).map(|note| f64::from(note) * beat / 7.0)),
    );
    assert_times(
        "bpm:133; [track:sqr; stt:2/3; a:c4; s:1; a:c4; s:2; a:c4; s:1]",
        &[0.0, beat / 6.0, beat / 2.0],
    );
    let loops = careless_song("bpm:133; [track:sqr; a:c4; s:4/3; x] [track:sqr; a:c2; s:16/5; x]");
    assert_near(loops.timeline().length(), 4.0 * beat, 1e-9);
}

#[test]
fn swing_moves_every_second_step_and_leaves_the_tempo() {
    let steps = "[track:sqr; xb; a:c4; s:1; x:4]";
    assert_times(
        &format!("bpm:150; swing:60; {steps}"),
        &[0.0, 0.12, 0.2, 0.32],
    );
    assert_times(&format!("swing:75:2; {steps}"), &[0.0, 0.15, 0.3, 0.35]);
    assert_times(
        "swing:60 [track:sqr; xb; a:c4; s:2/3; x:3]",
        &[0.0, 0.2 / 3.0, 0.4 / 3.0],
    );
    let data = song("bpm:150; swing:60 [track:sqr; s:1; a:c4; rt:3; s:2; x]");
    assert_eq!(
        Vec::from_iter(data.timeline().tempo().changes()),
        [(0.0, 150.0)]
    );
    assert_near(data.timeline().notes()[0].duration, 3.0 / 240.0, 1e-9);
    // Three steps come round on the other half of a pair, so it takes two passes.
    assert_near(data.timeline().loop_length(), 0.6, 1e-9);
}

#[test]
fn meters_and_markers_are_on_the_timeline() {
    let data = song("bpm:120; meter:3; s:24; meter:5; mark:\"part two\"; s:20; mark:end");
    let timeline = data.timeline();
    assert_eq!(
        [1.0, 2.0, 3.0].map(|bar| timeline.time_of_bar(bar)),
        [1.5, 3.0, 5.5]
    );
    let markers = Vec::from_iter(
        timeline
            .markers()
            .iter()
            .map(|marker| (marker.name.as_str(), marker.time)),
    );
    assert_eq!(markers, [("part two", 3.0), ("end", 5.5)]);
    assert_eq!(song("mark:top; a:c4; s:4; x").timeline().markers().len(), 1);
}

#[test]
fn groups_have_names_and_calls_and_sections_have_counts() {
    let keys = |text| Vec::from_iter(song(text).timeline().notes().iter().map(|note| note.key));
    assert_eq!(
        keys("[grp:top; a:c3; s:1] [track:sqr; [grp:Verse; a:d3; s:1] g:verse:2; g:top; g:0:2]"),
        [62.0, 62.0, 60.0, 62.0, 62.0]
    );
    assert_eq!(
        keys("[grp:v; a:c3; s:1] [track:sqr; [grp:v; a:d3; s:1] g:v]"),
        [62.0]
    );
    assert_eq!(
        keys("a:c3; s:1; xb; a:d3; s:1; x:2; a:e3; s:1; x:3"),
        [60.0, 62.0, 62.0, 64.0, 64.0, 64.0]
    );
    let data = song("a:c3; s:1; xb; a:d3; s:1; x:2; a:e3; s:2; x");
    assert_near(data.timeline().loop_length(), 0.4, 1e-9);
}

#[test]
fn a_bar_line_needs_no_semicolon_and_may_be_part_of_a_name() {
    assert_times(
        "| a:c4; s:16 | a:c4; s:16| i | a:c4; s:16; |",
        &[0.0, 1.6, 3.2],
    );
    assert_eq!(
        song("[instr:a|b] [track:sqr:c|d; i:a|b; a:c4; s:1]")
            .timeline()
            .part_names(),
        ["c|d"]
    );
}

#[test]
fn the_table_of_help_has_just_the_commands_that_the_parser_takes() {
    use blip::Place;
    for (place, text) in [
        (Place::Track, "?"),
        (Place::Instrument, "[instr; ?]"),
        (Place::Wave, "[wave; ?]"),
        (Place::Sample, "[samp; ?]"),
        (Place::Patch, "[fm; ?]"),
    ] {
        let warning = read(text).warnings.remove(0).message;
        let mut taken = Vec::from_iter(warning.split_once(" takes ").unwrap().1.split(", "));
        let rows = blip::COMMANDS.iter().filter(|row| row.place == place);
        let mut listed = Vec::from_iter(rows.map(|row| row.name));
        [&mut taken, &mut listed]
            .into_iter()
            .for_each(|names| names.sort_unstable());
        assert_eq!(taken, listed);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: proptest::test_runner::RngSeed::Fixed(7), ..ProptestConfig::default() })]

    #[test]
    fn a_seek_in_exact_time_hears_the_next_note_on_its_frame(bpm in 40..400_u32, swing in 25..=75_u32, share in 0.05..0.9_f64) {
        let data = song(&format!("bpm:{bpm}; swing:{swing} [track:sqr; s:3; a:a4; s:1; m; x] [track:sqr; s:4/3; x]"));
        let (time, latency) = (data.timeline().notes()[0].time, onset(&Rig::new("bpm:120; a:a4; s:1").play(0.1)));
        let heard = onset(&Rig::at(&data, None, time * share).play(2.0)) - latency;
        prop_assert!((heard as f64 - time * (1.0 - share) * f64::from(RATE) - 0.5).abs() <= 0.501);
    }
}
