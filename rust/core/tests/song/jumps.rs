//! Jumps, and effects that borrow parts.

use blipkit_core::music::{Effect, Start};
use blipkit_core::playback::Transport;

use super::*;

const TWO_PARTS: &str = "[track:sine:lead; a:a3; s:64; x] [track:sine:bass; a:a1; s:64; x]";

fn effect(text: &str, parts: &[usize]) -> Effect {
    let handle = MusicHandle::new(Song::new(song(text), Overrides::default()));
    Effect {
        transport: Shared::new(Transport::new(MusicProcessor::new(handle))),
        borrowed_parts: parts.into(),
        gain: 1.0,
    }
}

#[test]
fn a_jump_lands_on_its_frame() {
    for (start, at) in [
        (Start::Now, 0.1001),
        (Start::NextBeat, 0.4),
        (Start::NextBar, 1.6),
    ] {
        let mut rig = Rig::new("w:noise; s:40; a:c4; s:40");
        let mut frames = rig.play(0.1001);
        rig.handle.jump(4.0, start);
        frames.extend(rig.play(2.0));
        let onset = frames
            .iter()
            .position(|frame| frame[0].abs() > 0.02)
            .unwrap();
        assert_near(onset as f64, (frames_in(at) + 15) as f64, 2.0);
        assert_near(
            rig.processor.position(),
            4.0 + 2.1001 - at,
            1.0 / f64::from(RATE),
        );
    }
}

#[test]
fn a_jump_does_not_click_or_play_the_note_that_it_leaves() {
    for start in [Start::Now, Start::NextBeat] {
        let mut rig = Rig::new("w:sine; a:a2; s:4; w:noise; s:4; w:sine; s:40");
        let mut frames = rig.play(0.2013);
        rig.handle.jump(2.0, start);
        frames.extend(rig.play(0.5));
        let bend = |three: &[Frame]| (three[0][0] - 2.0 * three[1][0] + three[2][0]).abs();
        let sharpest = |frames: &[Frame]| frames.windows(3).map(bend).fold(0.0, f32::max);
        // The sine has steps of its own. A cut at a random phase would be five times as sharp.
        assert!(sharpest(&frames[500..]) < 1.05 * sharpest(part(&frames, 0.05, 0.2)));
        assert_near(amplitude(part(&frames, 0.5, 0.7), 220.0), 0.3, 0.01);
    }
}

#[test]
fn a_jump_on_the_last_bar_line_comes_before_the_end_or_the_loop() {
    for ending in ["z", "x"] {
        let mut rig = Rig::at(&song(&format!("s:32; {ending}")), None, 3.0);
        rig.handle.jump(1.0, Start::NextBar);
        rig.play(0.5);
        assert_near(rig.processor.position(), 1.3, 1e-9);
        assert_eq!(rig.processor.loop_count(), 0);
    }
}

#[test]
fn a_part_comes_back_when_the_last_effect_that_borrowed_it_ends() {
    let mut rig = Rig::new(TWO_PARTS);
    let mut frames = rig.play(0.2);
    rig.handle
        .play_effect(effect("w:sine; a:a5; s:4", &[0, 1]))
        .unwrap();
    frames.extend(rig.play(0.2));
    rig.handle
        .play_effect(effect("w:sine; a:a6; s:6", &[0]))
        .unwrap();
    frames.extend(rig.play(1.0));
    for (from, to, levels) in [
        (0.21, 0.39, [0.0, 0.0, 0.3, 0.0]),
        (0.41, 0.59, [0.0, 0.0, 0.3, 0.3]),
        (0.61, 0.99, [0.0, 0.3, 0.0, 0.3]),
        (1.01, 1.09, [0.3, 0.3, 0.0, 0.0]),
    ] {
        for (hertz, level) in [440.0, 110.0, 1760.0, 3520.0].into_iter().zip(levels) {
            assert_near(amplitude(part(&frames, from, to), hertz), level, 0.01);
        }
    }
}

#[test]
fn stopping_an_endless_effect_gives_its_part_back() {
    let mut rig = Rig::new(TWO_PARTS);
    rig.handle
        .play_effect(effect("w:sine; a:a5; s:4; x", &[0]))
        .unwrap();
    assert_near(amplitude(&rig.play(1.0), 440.0), 0.0, 0.001);
    rig.handle.stop_effects();
    let frames = rig.play(0.2);
    assert_near(amplitude(&frames, 440.0), 0.3, 0.005);
    assert_near(amplitude(&frames, 1760.0), 0.0, 0.001);
}

#[test]
fn an_effect_outlasts_the_song() {
    let mut rig = Rig::new("a:c4; s:1");
    rig.handle
        .play_effect(effect("w:sine; a:a5; s:10", &[]))
        .unwrap();
    let frames = rig.play(2.0);
    assert_near(frames.len() as f64 / f64::from(RATE), 1.1, 0.02);
    assert_near(amplitude(part(&frames, 0.8, 1.0), 1760.0), 0.3, 0.005);
}
