//! What a playback tells of beats, markers and notes, and where it is heard.

use blipkit_core::music::Start;

use super::*;

const BEATS: Interest = Interest {
    beats: true,
    markers: false,
    notes: false,
};
const NOTES: Interest = Interest {
    beats: false,
    markers: false,
    notes: true,
};

/// Each note event as `+KEY TIME` or `-KEY TIME`, and each loop as `loop`.
fn told(rig: &mut Rig) -> Vec<String> {
    let text = |event| match event {
        Event::NoteStarted(note) => format!("+{} {:.2}", note.key, note.time),
        Event::NoteEnded(note, time) => format!("-{} {time:.2}", note.key),
        Event::Looped(..) => "loop".into(),
        other => panic!("nobody listens to {other:?}"),
    };
    rig.events(NOTES).into_iter().map(text).collect()
}

#[test]
fn beats_come_in_order_and_begin_where_playing_does() {
    let mut rig = Rig::at(&song("s:2; xb; s:18; x"), None, 1.0);
    rig.play(1.5);
    let expected = [
        Event::Beat(3, 1.2),
        Event::Bar(1, 1.6),
        Event::Beat(4, 1.6),
        Event::Looped(1, 0.2),
        Event::Beat(1, 0.4),
    ];
    assert_eq!(rig.events(BEATS), expected);
}

#[test]
fn a_note_ends_before_the_next_starts_and_a_loop_ends_the_last() {
    let mut rig = Rig::new("a:c3; s:2; a:d3; s:1; r; s:1; a:e3; m; a:f3; s:2; x");
    rig.play(0.65);
    let expected = [
        "+60 0.00", "-60 0.20", "+62 0.20", "-62 0.30", "+65 0.40", "-65 0.60", "loop", "+60 0.00",
    ];
    assert_eq!(told(&mut rig), expected);
}

#[test]
fn a_seek_and_a_jump_end_the_notes_that_were_told_and_skip_the_rest() {
    let mut rig = Rig::new("a:c3; s:8; a:d3; s:8; a:e3; s:8; a:f3; s:8");
    rig.play(0.1);
    rig.processor.seek(1.55, pace());
    rig.play(0.1);
    rig.handle.jump(0.8, Start::NextBeat);
    rig.play(0.4);
    assert_eq!(
        told(&mut rig),
        ["+60 0.00", "-60 0.10", "+64 1.60", "-64 2.00", "+62 0.80"]
    );
}

#[test]
fn no_note_is_lost_however_long_nobody_asks() {
    let mut rig = Rig::new(&"a:c3; t:1; ".repeat(3000));
    for step in 0..1500 {
        rig.handle
            .set_tempo_scale(1.0 + f64::from(step % 7) / 100.0);
        rig.play(0.01);
    }
    let mut events = told(&mut rig);
    rig.play(0.01);
    events.extend(told(&mut rig));
    assert_eq!(events.len(), 6000);
}

#[test]
fn the_heard_position_is_smooth_and_late_by_the_latency() {
    const BURST: f64 = 4096.0 / RATE as f64;
    const LATENCY: f64 = 0.03;
    let mut rig = Rig::new("s:30; x");
    let (mut bursts, mut before) = (0.0, 0.0);
    for frame in 0..600 {
        let now = f64::from(frame) / 60.0;
        while bursts * BURST <= now {
            rig.play(BURST);
            bursts += 1.0;
        }
        // A driver's word is a few milliseconds off either way.
        let jitter = f64::from(frame * 7 % 11 - 5) / 1000.0;
        let delay = || bursts * BURST - now + LATENCY + jitter;
        let heard = rig
            .handle
            .history()
            .heard_position(now, RATE, delay)
            .unwrap();
        if frame > 60 {
            assert_near((heard - before).rem_euclid(3.0), 1.0 / 60.0, 0.001);
            assert_near((now - LATENCY - heard + 1.5).rem_euclid(3.0), 1.5, 0.002);
        }
        before = heard;
    }
}
