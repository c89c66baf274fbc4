//! Beats, bars and notes ahead of time.

use blipkit_core::music::{MeterMap, TempoMap, Timeline};
use proptest::prelude::*;

use super::*;

#[test]
fn notes_have_their_sounding_key_their_volume_and_their_length() {
    let song = song(
        "[instr; vnv:0:255:12:0] [track:sine:lead; a:a3; v:51; s:2; pt:-1200; a:a3; rt:6; s:2] [track:noise:hat; i:0; s:1; a:c4; s:3]",
    );
    let notes = song.timeline().notes().iter();
    let listed = notes.map(|it| {
        format!(
            "{} {} {:.1} {:.3} {:.3}",
            it.part, it.key, it.velocity, it.time, it.duration
        )
    });
    assert_eq!(
        Vec::from_iter(listed),
        [
            "0 69 0.2 0.000 0.200",
            "1 72 1.0 0.100 0.046",
            "0 57 0.2 0.200 0.025"
        ]
    );
    assert_eq!(song.timeline().notes_between(0.1, 0.2).len(), 1);
}

#[test]
fn a_beat_or_a_bar_may_be_cut_short() {
    let (mut tempo, mut meter) = (TempoMap::new(60.0), MeterMap::new(4.0));
    tempo.push(2.5, 3.0, 120.0);
    meter.push_at_beat(3.0, 3.5);
    let timeline = Timeline::default().with_tempo(tempo).with_meter(meter);
    assert_eq!(
        [2.0, 3.0, 4.0].map(|beat| timeline.time_of_beat(beat)),
        [2.0, 2.5, 3.0]
    );
    assert_eq!([1.0, 2.0].map(|bar| timeline.time_of_bar(bar)), [2.5, 4.25]);
    assert_eq!(
        (timeline.next_beat(2.1), timeline.next_bar(0.1)),
        (2.5, 2.5)
    );
    assert_eq!(
        [2.4, 2.5].map(|time| timeline.bar_beats_at(time)),
        [4.0, 3.5]
    );
    assert_eq!(
        timeline.tempo().changes(),
        [(0.0, 60.0), (2.0, 120.0), (3.0, 120.0)]
    );
    assert_eq!(timeline.meter().changes(), [(0, 3.0), (1, 3.5)]);
}

proptest! {
    #![proptest_config(properties::config())]

    #[test]
    fn times_beats_and_bars_turn_into_each_other(
        changes in prop::collection::vec((0.1..9.0, 20.0..400.0, 1..9_u32), 0..40),
        time in 0.0..200.0,
    ) {
        let (mut tempo, mut meter, mut beat) = (TempoMap::default(), MeterMap::default(), 0.0);
        for (bar, (beats, bpm, bar_beats)) in changes.into_iter().enumerate() {
            beat += beats;
            tempo.push_at_beat(beat, bpm);
            meter.push_at_bar(2 * bar as u32, bar_beats.into());
        }
        let timeline = Timeline::default().with_tempo(tempo).with_meter(meter);
        prop_assert!((timeline.time_of_beat(timeline.beat_at(time)) - time).abs() < 1e-5);
        prop_assert!((timeline.time_of_bar(timeline.bar_at(time)) - time).abs() < 1e-4);
        let next = timeline.next_bar(time);
        prop_assert!(next >= time - 1e-4 && timeline.next_beat(next) == next);
    }
}
