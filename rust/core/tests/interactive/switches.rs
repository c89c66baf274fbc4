use blipkit_core::dsp::Curve;
use blipkit_core::interactive::*;
use blipkit_core::playback::Pace;

use crate::rig::*;

fn cut_at(from_time: FromTime) -> Transition {
    rule(from_time, ToTime::Start, FadeMode::Disabled)
}

/// Left then right, two seconds each, looping, with one rule for all moves.
fn pair(bpm: f64, rule: Transition) -> Rig {
    let waves = [looping(left(88_200)), looping(right(88_200))];
    let mut data = clips(&waves, bpm);
    data.set_transition(ANY, rule);
    Rig::new(data, &waves)
}

#[test]
fn a_switch_lands_on_the_nearest_frame_at_any_rate_and_speed() {
    for (from_time, seconds) in [
        (FromTime::NextBeat, 60.0 / 131.0),
        (FromTime::NextBar, 240.0 / 131.0),
        (FromTime::End, 2.0),
    ] {
        for (rate, speed) in [(44_100, 1.0), (48_000, 1.0), (22_050, 0.7), (96_000, 1.9)] {
            let mut rig = pair(131.0, cut_at(from_time));
            rig.pace = Pace::new(rate, speed);
            rig.mix(1000);
            rig.switch(1);
            let expected = (seconds * f64::from(rate) / speed).round() as usize;
            assert_eq!(onset(&rig.mix(200_000)), Some(expected - 1000));
        }
    }
}

#[test]
fn a_waiting_stinger_follows_a_seek_to_the_next_beat() {
    let mut rig = pair(120.0, cut_at(FromTime::NextBeat));
    rig.mix(1000);
    let stinger = instance(&right(700));
    assert!(
        rig.handle
            .play_stinger(stinger, FromTime::NextBeat, 1.0)
            .is_ok()
    );
    rig.mix(1000);
    rig.transport.seek(0.9);
    assert_eq!(onset(&rig.mix(44_100)), Some(4410));
}

#[test]
fn a_beat_on_the_very_next_frame_is_too_late() {
    let mut rig = pair(120.0, cut_at(FromTime::NextBeat));
    rig.mix(88_200);
    rig.switch(1);
    assert_eq!(onset(&rig.mix(30_000)), Some(22_050));
}

#[test]
fn a_change_of_speed_stretches_the_wait() {
    let mut rig = pair(120.0, cut_at(FromTime::NextBeat));
    rig.switch(1);
    rig.mix(2050);
    rig.pace = Pace::new(RATE, 2.0);
    assert_eq!(onset(&rig.mix(30_000)), Some(10_000));
}

#[test]
fn an_hour_of_loops_moves_neither_the_sound_nor_the_beat() {
    let ramp = looping(wave(88_200, |at| {
        // A ramp through the loop point tells the place to a fraction of a frame.
        [(((at + 500) % 88_200).min(1000) * 32) as i16, 0]
    }));
    let waves = [ramp, right(100)];
    let mut data = clips(&waves, 120.0);
    data.set_transition(ANY, cut_at(FromTime::NextBar));
    let mut rig = Rig::new(data, &waves);
    rig.pace = Pace::new(8_000, 1.25);
    for _ in 0..3600 {
        rig.mix(8_000);
    }
    assert!((rig.mix(1)[0][0] * 1024.0 - 500.0).abs() < 0.1);
    assert_eq!(rig.transport.loop_count(), 2250);
    rig.switch(1);
    assert_eq!(onset(&rig.mix(20_000)), Some(12_799));
}

#[test]
fn a_chain_of_clips_has_no_gap_no_overlap_and_no_drift() {
    let waves = [left(1001), right(1013)];
    let mut data = clips(&waves, 0.0);
    data.set_transition(ANY, cut_at(FromTime::End));
    for (clip, next) in data.slots_mut().iter_mut().zip([1, 0]) {
        (clip.auto_advance, clip.next_clip) = (AutoAdvance::Enabled, next);
    }
    let mut rig = Rig::new(data, &waves);
    rig.pace = Pace::new(48_000, 1.0);
    let out = rig.mix(2_200_000);
    assert!(out.iter().all(|[a, b]| (a + b - 0.5).abs() < 1e-6));
    let last_start = (2014.0 * 1000.0 * 48_000.0 / 44_100.0_f64).round() as usize;
    assert_eq!([out[last_start - 1][0], out[last_start][1]], [0.0; 2]);
}

#[test]
fn the_same_position_stays_in_phase_when_the_beat_falls_between_frames() {
    let count = |at: usize| (at % 30_000) as i16;
    let waves = [
        wave(88_200, |at| [count(at), 0]),
        wave(88_200, |at| [0, count(at)]),
    ];
    let mut data = clips(&waves, 160.0);
    let rule = rule(FromTime::NextBeat, ToTime::SamePosition, FadeMode::Disabled);
    data.set_transition(ANY, rule);
    let mut rig = Rig::new(data, &waves);
    rig.switch(1);
    let out = rig.mix(20_000);
    assert_eq!(onset(&out), Some(16_538));
    assert_eq!(out[19_000][1] * 32_768.0, 19_000.0);
}

#[test]
fn beats_run_on_through_a_loop_that_is_shorter_than_a_bar() {
    let waves = [looping(left(1000)), right(100)];
    let mut data = clips(&waves, 120.0);
    data.set_transition(ANY, cut_at(FromTime::NextBar));
    let mut rig = Rig::new(data, &waves);
    rig.mix(50_000);
    assert_eq!(rig.status().beat.map(f64::floor), Some(2.0));
    rig.switch(1);
    assert_eq!(onset(&rig.mix(50_000)), Some(38_200));
}

#[test]
fn bars_stay_with_a_loop_of_one_beat_that_is_a_frame_short() {
    let waves = [looping(left(22_049)), right(100)];
    let mut data = clips(&waves, 120.0);
    data.set_transition(ANY, cut_at(FromTime::NextBar));
    let mut rig = Rig::new(data, &waves);
    rig.mix(99 * 22_049 + 50);
    assert!((rig.transport.position() * 44_100.0 - 50.0).abs() < 1e-3);
    rig.switch(1);
    assert_eq!(onset(&rig.mix(50_000)), Some(22_000));
}

#[test]
fn each_beat_is_announced_once_though_the_loop_is_a_frame_off() {
    for frames in [88_199, 88_200, 88_201] {
        let waves = [looping(left(frames))];
        let mut rig = Rig::new(clips(&waves, 120.0), &waves);
        rig.mix(3 * 88_200 - 100);
        let is_beat = |event: &Event| matches!(event, Event::Beat(_));
        let beats = Vec::from_iter(rig.handle.events().filter(is_beat));
        assert_eq!(beats, Vec::from_iter((0..12).map(|it| Event::Beat(it % 4))));
    }
}

#[test]
fn an_equal_power_cross_fade_keeps_the_power() {
    let mut rig = pair(
        120.0,
        Transition {
            fade_curve: Curve::EqualPower,
            ..rule(FromTime::Immediate, ToTime::Start, FadeMode::Cross)
        },
    );
    rig.switch(1);
    let out = rig.mix(30_000);
    assert!(out.iter().all(|[a, b]| (a.hypot(*b) - 0.5).abs() < 1e-5));
    assert_eq!(out.iter().position(|frame| frame[0] == 0.0), Some(22_050));
}

#[test]
fn cancelling_a_request_brings_back_the_auto_advance() {
    let mut rig = pair(120.0, cut_at(FromTime::NextBeat));
    rig.edit(|data| {
        let clip = &mut data.slots_mut()[0];
        (clip.auto_advance, clip.next_clip) = (AutoAdvance::Enabled, 1);
    });
    rig.switch(0);
    rig.mix(200);
    rig.handle.cancel();
    assert_eq!(onset(&rig.mix(100_000)), Some(88_000));
}

#[test]
fn clips_of_no_length_that_lead_to_each_other_do_not_hang() {
    let waves = [left(0), left(0)];
    let mut data = clips(&waves, 0.0);
    for (clip, next) in data.slots_mut().iter_mut().zip([1, 0]) {
        (clip.auto_advance, clip.next_clip) = (AutoAdvance::Enabled, next);
    }
    assert_eq!(Rig::new(data, &waves).mix(5000), [[0.0; 2]; 5000]);
}

#[test]
fn the_allocator_guard_notices_an_allocation() {
    assert_no_alloc::assert_no_alloc(|| drop(std::hint::black_box(Box::new(1))));
    assert!(assert_no_alloc::violation_count() > 0);
    assert_no_alloc::reset_violation_count();
}

#[test]
fn a_looping_filler_plays_once_when_its_destination_is_removed() {
    let waves = [left(9000), looping(right(500)), left(9000)];
    let mut data = clips(&waves, 120.0);
    let through_filler = Transition {
        use_filler: true,
        filler: 1,
        ..cut_at(FromTime::Immediate)
    };
    data.set_transition(ANY, through_filler);
    let mut rig = Rig::new(data, &waves);
    rig.switch(2);
    rig.mix(100);
    rig.edit(|data| data.remove_clip(2));
    let rest = rig.mix(5000);
    assert_eq!(rest[399], [0.0, 0.5]);
    assert_eq!(rest.len(), 400 + 45, "its end, and a cut of a millisecond");
}
