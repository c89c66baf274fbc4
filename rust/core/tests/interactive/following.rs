//! Switches and events on a clip's timeline, and which clips get instances.

use std::sync::Arc;

use blipkit_core::interactive::*;
use blipkit_core::music::{Marker, MeterMap, TempoMap};

use crate::rig::*;

const SECOND: usize = RATE as usize;

/// A bar of three beats at 120, 60 and 60, then bars of two at 240. It loops after 4.5 s.
fn mapped(rule: Transition) -> Rig {
    let waves = [looping(left(9 * SECOND / 2)), looping(right(2 * SECOND))];
    let (mut tempo, mut meter) = (TempoMap::new(120.0), MeterMap::new(3.0));
    tempo.push_at_beat(1.0, 60.0);
    tempo.push_at_beat(3.0, 240.0);
    meter.push_at_bar(1, 2.0);
    let markers = [(0.0, "top"), (1.0, "out"), (3.0, "fill")].map(|(time, name)| Marker {
        time,
        name: name.into(),
    });
    let mut data = clips(&waves, 120.0);
    data.slots_mut()[0].timing = TimingSettings {
        timeline: Some(Arc::new(ClipTimeline {
            tempo: Some(tempo),
            meter: Some(meter),
            markers: markers.into(),
        })),
        ..TimingSettings::default()
    };
    data.set_transition(ANY, rule);
    Rig::new(data, &waves)
}

fn cut_at(from_time: FromTime) -> Transition {
    rule(from_time, ToTime::Start, FadeMode::Disabled)
}

/// The time at which a switch that is asked for at `asked` is heard.
fn switch_time(mut rig: Rig, asked: f64) -> f64 {
    let before = rig.mix((asked * f64::from(RATE)) as usize).len();
    rig.switch(1);
    (before + onset(&rig.mix(6 * SECOND)).unwrap()) as f64 / f64::from(RATE)
}

#[test]
fn beats_and_bars_follow_changes_of_tempo_and_meter() {
    use FromTime::{NextBar, NextBeat};
    for (from_time, asked, due) in [
        (NextBeat, 0.6, 1.5),
        (NextBeat, 2.6, 2.75),
        (NextBar, 0.1, 2.5),
        (NextBar, 2.6, 3.0),
        (NextBar, 4.6, 7.0),
    ] {
        assert_eq!(switch_time(mapped(cut_at(from_time)), asked), due);
    }
}

#[test]
fn a_rule_leaves_at_the_next_marker_of_its_name_or_else_at_the_end() {
    for (name, asked, due) in [
        (None, 0.1, 1.0),
        (Some("fill"), 0.1, 3.0),
        (None, 3.1, 4.5),
        (Some("out"), 1.1, 5.5),
        (Some("none"), 0.1, 4.5),
    ] {
        let rule = Transition {
            from_marker: name.map(Arc::from),
            ..cut_at(FromTime::NextMarker)
        };
        assert_eq!(switch_time(mapped(rule), asked), due, "{name:?}");
    }
}

#[test]
fn a_fade_in_beats_follows_the_tempo_through_the_loop() {
    // Two beats of 0.25 s lead up to the loop, and one of 0.5 s and one of 1 s follow it.
    let mut rig = mapped(Transition {
        fade_length: 4.0,
        ..rule(FromTime::NextBar, ToTime::Start, FadeMode::Out)
    });
    rig.mix(15 * SECOND / 4);
    rig.switch(1);
    let silent = rig.mix(3 * SECOND).iter().position(|it| it[0] == 0.0);
    assert_eq!(silent, Some(9 * SECOND / 4));
}

#[test]
fn markers_loops_and_bars_are_told_in_order() {
    let mut rig = mapped(Transition::default());
    rig.mix(6 * SECOND);
    let told = rig.handle.events().filter_map(|event| match event {
        Event::Bar(bar) => Some(bar.to_string()),
        Event::Marker(marker) => Some(marker.name),
        Event::Looped { .. } => Some("loop".into()),
        _ => None,
    });
    let told = Vec::from_iter(told).join(" ");
    assert_eq!(told, "0 top out 1 2 fill 3 4 loop 0 top out");
}

#[test]
fn a_pickup_begins_early_and_waits_for_a_bar_that_leaves_room_for_it() {
    for (asked, begins) in [(0.1, 1.75), (2.0, 2.25)] {
        let mut rig = mapped(cut_at(FromTime::NextBar));
        rig.edit(|data| data.slots_mut()[1].timing.pickup = 1.5);
        assert_eq!(switch_time(rig, asked), begins);
    }
}

#[test]
fn a_cancelled_pickup_is_cut_and_the_source_plays_on() {
    let mut rig = mapped(cut_at(FromTime::NextBar));
    rig.edit(|data| data.slots_mut()[1].timing.pickup = 2.0);
    rig.switch(1);
    assert_eq!(rig.mix(2 * SECOND).last(), Some(&[0.5, 0.5]));
    rig.handle.cancel();
    assert!(rig.mix(SECOND)[45..].iter().all(|it| *it == [0.5, 0.0]));
}

#[test]
fn only_clips_that_the_music_can_come_to_get_instances() {
    let waves = vec![left(100); 8];
    let mut data = clips(&waves, 0.0);
    for (clip, next) in data.slots_mut().iter_mut().zip(1..6) {
        (clip.auto_advance, clip.next_clip) = (AutoAdvance::Enabled, next);
    }
    let needed = |data: &InteractiveData| {
        let mut pool = ClipPool::default();
        pool.set_data(data.clone());
        let missing = pool.shortfall(&Status::default(), None).into_iter();
        Vec::from_iter(missing.flat_map(|stream| data.index_of(stream)))
    };
    assert_eq!(needed(&data), [0, 1, 2, 3, 4, 5]);
    data.slots_mut()
        .iter_mut()
        .for_each(|it| it.is_costly = true);
    assert_eq!(needed(&data), [0, 1, 2]);

    // The music waits in silence for a game thread that is late.
    let mut rig = Rig::new(data, &waves);
    assert_eq!(rig.mix(1000).iter().filter(|it| it[0] != 0.0).count(), 300);
    rig.refill(None);
    assert_eq!(rig.mix(1000).iter().filter(|it| it[0] != 0.0).count(), 200);
}

#[test]
fn a_seventeenth_stinger_is_refused_until_one_has_started() {
    let mut rig = mapped(Transition::default());
    let play = |rig: &Rig| (rig.handle).play_stinger(instance(&right(9)), FromTime::NextBeat, 1.0);
    for _ in 0..MAX_STINGERS {
        assert!(play(&rig).is_ok());
        rig.mix(10);
    }
    assert!(play(&rig).is_err());
    rig.mix(SECOND);
    assert!(play(&rig).is_ok());
}
