//! Loops, endings and controls.

use super::*;
use blipkit_core::music::{Fade, Start};
use blipkit_core::synth::Mixer;

#[test]
fn a_loop_sounds_exactly_like_its_passes_written_out() {
    let (intro, pass) = (
        "[instr; adsr:2:9:99:40] i:0; e:vb:7:50; a:g3; s:3;",
        "a:c4; s:2; r; s:1; a:e4; s:1; r;",
    );
    let looped = Rig::new(&format!("{intro} xb; {pass} x")).play(1.5);
    assert!(looped == Rig::new(&format!("{intro} {}", pass.repeat(4))).play(1.5));
}

#[test]
fn the_position_is_exact_after_a_thousand_loops() {
    let (song, pace) = (song("t:5; xb; t:7; x"), Pace::new(44_100, 1.0));
    let mut processor = Rig::at(&song, None, 0.0).processor;
    for block in 1..3000 {
        processor.mix(&mut [SILENCE; 441], pace);
        // In twelve-hundredths of a second, so that all of it is whole.
        let (passes, rest) = ((block * 12 - 25) / 35, (block * 12 - 25) % 35);
        if block > 2 {
            assert_eq!(processor.loop_count(), passes as u32);
            assert_near(processor.position(), f64::from(25 + rest) / 1200.0, 1e-9);
        }
    }
}

#[test]
fn a_note_falls_on_its_frame_from_any_start() {
    let song = song("w:noise; t:50; a:c4; s:1");
    for start in [0, 1, 199, 200, 4321, 9999, 10_000] {
        let frames = Rig::at(&song, None, f64::from(start) / f64::from(RATE)).play(0.3);
        let onset = frames
            .iter()
            .position(|frame| frame[0].abs() > 0.05)
            .unwrap();
        assert_eq!(onset + start as usize, 10_000 + Mixer::LATENCY);
    }
}

#[test]
fn a_song_ends_when_its_last_notes_have() {
    const BLIP: &str = "[samp; data:1:8s:\"AB\"; dr:rep; ds:0:1]";
    for (text, seconds) in [
        ("a:c4; s:1".into(), 0.1),
        ("[instr; adsr:0:0:99:72] i:0; a:c4; s:1".into(), 0.4),
        ("[instr; vnv:0:255:120:0] i:0; a:c4; s:1".into(), 0.5),
        (
            "[instr; vnv:0:255:48:0; pnv:9999:9] i:0; a:c4; s:1".into(),
            0.2,
        ),
        (format!("{BLIP} d:0; a:c4; s:1"), 0.1),
        ("[instr; vnv:0:255:99999:0] i:0; a:c0; s:1".into(), 60.1),
    ] {
        let frames = Rig::new(&text).play(70.0);
        assert_near(frames.len() as f64 / f64::from(RATE), seconds + 0.1, 0.02);
        assert!(frames.last().unwrap()[0].abs() < 1e-4, "{text}");
    }
}

#[test]
fn the_loop_can_be_turned_off_and_on() {
    let score = "[instr; adsr:0:0:255:48] w:sine; i:0; a:a3; s:2; a:a4; s:2;";
    let once = Rig::at(&song(&format!("{score} x")), Some(false), 0.0).play(2.0);
    assert!(once == Rig::new(score).play(2.0));

    let again = Rig::at(&song(score), Some(true), 0.0).play(1.0);
    assert_near(amplitude(part(&again, 0.88, 0.92), 440.0), 0.3, 0.005);
    assert_near(amplitude(part(&again, 0.88, 0.92), 880.0), 0.15, 0.01);
    assert_eq!(Rig::at(&song(score), None, 9.0).play(1.0), [SILENCE; 0]);
}

#[test]
fn a_fade_at_once_has_no_click() {
    // A wave of one level shows the gain itself.
    let mut rig = Rig::new("[wave; s:255:255] w:0; a:c4; s:16; x");
    rig.play(0.3);
    for (volume, start) in [(0.0, Start::Now), (1.0, Start::NextBeat)] {
        rig.handle.fade(
            0,
            Fade {
                start,
                ..Fade::at_once(volume)
            },
        );
        let frames = rig.play(0.3);
        let steepest = frames
            .windows(2)
            .map(|pair| (pair[0][0] - pair[1][0]).abs())
            .fold(0.0, f32::max);
        assert!(frames.iter().any(|frame| frame[0].abs() > 0.15));
        assert!(steepest < 0.3 / 200.0, "{steepest}");
    }
}

#[test]
fn a_fade_waits_for_its_frame() {
    for (text, start, seconds) in [
        ("s:32", Start::NextBeat, 0.8),
        ("s:32", Start::NextBar, 1.6),
        ("s:1; xb; s:9", Start::NextBar, 1.0),
    ] {
        let text = format!("a:c4; {text}; x");
        let (mut faded, mut plain) = (Rig::new(&text), Rig::new(&text));
        let _ = (faded.play(0.5), plain.play(0.5));
        faded.handle.fade(
            0,
            Fade {
                start,
                ..Fade::at_once(0.0)
            },
        );
        let (faded, plain) = (faded.play(1.5), plain.play(1.5));
        let first = faded
            .iter()
            .zip(&plain)
            .position(|(one, two)| (one[0] - two[0]).abs() > 0.005)
            .unwrap();
        assert_near(0.5 + first as f64 / f64::from(RATE), seconds + 0.001, 0.001);
    }
}

#[test]
fn the_last_of_a_flood_of_fades_wins() {
    let mut rig = Rig::new("w:sine; a:a3; s:9");
    for step in (500..5000).rev() {
        rig.handle.fade(0, Fade::at_once(step as f32 / 1000.0));
    }
    assert_near(amplitude(&rig.play(0.2), 440.0), 0.15, 0.002);
}

#[test]
fn starting_over_many_times_a_second_builds_up_no_offset() {
    let frames = Rig::at(&song("[wave; s:255:255] w:0; a:c4; t:1"), Some(true), 0.0).play(1.0);
    assert!(
        part(&frames, 0.5, 1.0)
            .iter()
            .all(|frame| frame[0].abs() < 1e-3)
    );
}
