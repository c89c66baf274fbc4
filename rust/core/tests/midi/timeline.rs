//! Tempo, meter, markers, parts and loops.

use crate::rig::{assert_near, timeline};
use crate::song::{DIVISION, Track, file};

#[test]
fn tempo_meter_and_markers_come_from_any_track() {
    let notes = Track::named("Lead")
        .note_on(0, 2000, 500, 72, 64)
        .until(5000);
    let conductor = (Track::default().meta(2000, 0x51, &[0x03, 0xd0, 0x90]))
        .meta(2000, 0x58, &[6, 3, 24, 8])
        .meta(3500, 6, "Finale à deux".as_bytes())
        .meta(4000, 7, b"Caf\xe9\0");
    let timeline = timeline(&file(1, DIVISION, &[notes.events(), conductor.events()]));
    assert_eq!([1.9, 2.0].map(|time| timeline.bpm_at(time)), [120.0, 240.0]);
    assert_eq!(
        [1.9, 2.0].map(|time| timeline.bar_beats_at(time)),
        [4.0, 3.0]
    );
    assert_near(timeline.time_of_bar(2.0), 2.75, 1e-12);
    assert_eq!(timeline.length(), 3.5);
    let markers = Vec::from_iter(
        timeline
            .markers()
            .iter()
            .map(|marker| (marker.time, &*marker.name)),
    );
    assert_eq!(markers, [(2.75, "Finale à deux"), (3.0, "Café")]);
    let note = timeline.notes()[0];
    assert_eq!(
        (note.time, note.duration, note.key, note.velocity),
        (2.0, 0.25, 72.0, 64.0 / 127.0)
    );
}

#[test]
fn parts_are_tracks_or_else_channels() {
    let track = |name| Track::named(name).note(0, 1, 60).events();
    let tracks = [
        Track::named("Title").events(),
        track("Bass "),
        track("Bass"),
        track(""),
    ];
    let by_track = timeline(&file(1, DIVISION, &tracks));
    assert_eq!(by_track.part_names(), ["Bass", "Bass 2", "Track 4"]);
    assert_eq!(
        Vec::from_iter(by_track.notes().iter().map(|note| note.part)),
        [0, 1, 2]
    );

    let by_channel = timeline(
        &Track::named("Title")
            .note_on(9, 0, 1, 36, 1)
            .note(1, 1, 60)
            .file(),
    );
    assert_eq!(by_channel.part_names(), ["Channel 1", "Channel 10"]);
    assert_eq!(by_channel.notes()[0].part, 1);
}

#[test]
fn each_convention_marks_a_loop() {
    let song = || Track::default().note(0, 4000, 60);
    let controls = |start, end| song().control(1000, start, 0).control(3000, end, 127);
    let markers = |start: &[u8], end: &[u8]| song().meta(1000, 6, start).meta(3000, 6, end);
    for (track, expected) in [
        (markers(b"loopStart", b"loopEnd"), Some((1.0, 3.0))),
        (markers(b"LOOP_START", b"Loop end"), Some((1.0, 3.0))),
        (markers(b"loopStart", b"coda"), Some((1.0, 4.0))),
        (markers(b"verse", b"loopEnd"), Some((0.0, 3.0))),
        (markers(b"loopEnd", b"loopStart"), Some((3.0, 4.0))),
        (song().control(1000, 111, 0), Some((1.0, 4.0))),
        (controls(110, 111), Some((1.0, 3.0))),
        (controls(116, 117), Some((1.0, 3.0))),
        (controls(118, 119), Some((1.0, 3.0))),
        (controls(2, 4), None),
        (song().control(4000, 111, 0), None),
        (song(), None),
    ] {
        let timeline = timeline(&track.file());
        assert_eq!(
            timeline
                .loops()
                .then(|| (timeline.loop_start(), timeline.length())),
            expected
        );
    }
}
