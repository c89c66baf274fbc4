//! What holds for any table of transitions and any sequence of switches.

use std::f32::consts::FRAC_PI_2;
use std::sync::Arc;

use blipkit_core::dsp::Curve;
use blipkit_core::interactive::*;
use blipkit_core::music::{Marker, MeterMap, TempoMap};
use blipkit_core::playback::{Frame, Pace};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::rig::*;

const CLIPS: usize = 4;
const SHORTEST_FADE: f32 = 0.02;

pub fn config() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

#[derive(Clone, Debug)]
pub struct Music {
    pub data: InteractiveData,
    /// The frames of each clip, and where it loops to.
    shapes: Vec<(usize, Option<usize>)>,
    pace: Pace,
}

#[derive(Clone, Copy, Debug)]
enum Action {
    Switch(usize),
    Cancel,
    Stinger(FromTime, bool),
    Move(usize, usize),
    Remove(usize),
    Seek(f64),
    Restart,
    Restore,
    Speed(f64),
}

fn from_time() -> impl Strategy<Value = FromTime> {
    use FromTime::*;
    select(&[Immediate, NextBeat, NextBar, End, NextMarker])
}

fn marker_name() -> impl Strategy<Value = Option<Arc<str>>> {
    prop::option::weighted(0.3, select(&["a", "b"]).prop_map(Arc::from))
}

prop_compose! {
    fn timeline()(
        bpms in prop::collection::vec(200.0..2000.0, 1..4),
        bar_beats in select(&[1.0, 2.5, 3.0]),
        markers in prop::collection::vec((0.0..0.3, select(&["a", "b"])), 0..4),
    ) -> Arc<ClipTimeline> {
        let (mut tempo, mut meter) = (TempoMap::default(), MeterMap::new(2.0));
        bpms.into_iter().zip(0..).for_each(|(bpm, beat)| tempo.push_at_beat(beat.into(), bpm));
        meter.push_at_bar(1, bar_beats);
        let markers = markers.into_iter().map(|(time, name)| Marker { time, name: name.into() });
        Arc::new(ClipTimeline { tempo: Some(tempo), meter: Some(meter), markers: markers.collect() })
    }
}

prop_compose! {
    fn transition()(
        from_time in from_time(),
        to_time in select(&[ToTime::SamePosition, ToTime::Start, ToTime::PreviousPosition, ToTime::SameBeat]),
        fade_mode in select(&[FadeMode::Disabled, FadeMode::In, FadeMode::Out, FadeMode::Cross, FadeMode::Automatic]),
        fade_length in prop_oneof![1 => Just(0.0), 5 => 0.0..2.0_f32],
        fade_unit in select(&[FadeUnit::Beats, FadeUnit::Seconds]),
        fade_curve in select(&[Curve::Linear, Curve::EqualPower]),
        (overlap_end, use_filler, hold_previous) in any::<(bool, bool, bool)>(),
        filler in -1..=CLIPS as i32,
        [from_marker, to_marker] in [marker_name(), marker_name()],
    ) -> Transition {
        Transition {
            from_time, to_time, fade_mode, fade_length, fade_unit, fade_curve,
            overlap_end, use_filler, filler, hold_previous, from_marker, to_marker,
        }
    }
}

prop_compose! {
    fn clip()(
        auto_advance in select(&[AutoAdvance::Disabled, AutoAdvance::Enabled, AutoAdvance::ReturnToHold]),
        next_clip in -1..=CLIPS as i32,
        bpm in prop_oneof![1 => Just(0.0), 3 => 200.0..2000.0],
        bar_beats in 0..5_u32,
        beat_count in 0..6_u32,
        timeline in prop::option::weighted(0.3, timeline()),
        pickup in select(&[0.0, 0.0, 0.0, 0.5, 1.0]),
    ) -> Clip {
        let (name, stream) = (String::new(), Some(StreamId::unique()));
        let timing = TimingSettings { tempo: Tempo { bpm, bar_beats, beat_count }, timeline, pickup };
        Clip { name, stream, auto_advance, next_clip, timing, ..Clip::default() }
    }
}

prop_compose! {
    pub fn music()(
        clips in prop::collection::vec(clip(), CLIPS),
        shapes in prop::collection::vec((500..12_000_usize, prop::option::of(0..400_usize)), CLIPS),
        rules in prop::collection::vec(([prop::option::of(0..CLIPS), prop::option::of(0..CLIPS)], transition()), 0..12),
        initial in 0..CLIPS,
        rate in select(&[8_000, 22_050, 44_100, 48_000]),
        speed in prop_oneof![Just(1.0), 0.5..3.0],
    ) -> Music {
        let mut data = InteractiveData::default();
        data.set_count(CLIPS);
        data.set_initial(initial);
        data.slots_mut()[..CLIPS].clone_from_slice(&clips);
        for ([from, to], rule) in rules {
            data.set_transition(Route { from, to }, rule);
        }
        Music { data, shapes, pace: Pace::new(rate, speed) }
    }
}

/// Actions, each with the number of frames that follow it.
fn script(action: impl Strategy<Value = Action>) -> impl Strategy<Value = Vec<(Action, usize)>> {
    prop::collection::vec((action, prop_oneof![1..300_usize, 1..6000_usize]), 1..24)
}

fn switch() -> impl Strategy<Value = Action> {
    prop_oneof![6 => (0..CLIPS).prop_map(Action::Switch), 1 => Just(Action::Cancel)]
}

fn any_action() -> impl Strategy<Value = Action> {
    prop_oneof![
        20 => switch(),
        3 => (from_time(), any::<bool>()).prop_map(|(when, loops)| Action::Stinger(when, loops)),
        2 => (0..CLIPS, 0..CLIPS).prop_map(|(from, to)| Action::Move(from, to)),
        1 => (0..CLIPS).prop_map(Action::Remove),
        1 => (0.0..0.4).prop_map(Action::Seek),
        1 => Just(Action::Restart),
        1 => Just(Action::Restore),
        1 => (0.5..3.0).prop_map(Action::Speed),
    ]
}

impl Music {
    fn rig(&self, frame: impl Fn(usize, usize) -> [i16; 2]) -> Rig {
        let make = |(clip, &(frames, start)): (usize, &(usize, Option<usize>))| -> Wave {
            let wave = wave(frames, |at| frame(clip, at));
            start.map_or(wave.clone(), |start| wave.looping(start..frames))
        };
        let waves = Vec::from_iter(self.shapes.iter().enumerate().map(make));
        let mut rig = Rig::new(self.data.clone(), &waves);
        rig.pace = self.pace;
        rig
    }

    /// Makes every clip loop, so that only the scheduler takes one away.
    fn loop_all(&mut self) {
        self.shapes.iter_mut().for_each(|it| it.1 = Some(0));
    }
}

fn noise(clip: usize, at: usize) -> [i16; 2] {
    [7919, 104_729].map(|prime| ((at + clip * 977) * prime % 8000) as i16)
}

fn perform(rig: &mut Rig, script: &[(Action, usize)]) -> Vec<Frame> {
    let mut out = Vec::new();
    for &(action, frames) in script {
        let count = rig.data().clips().len();
        match action {
            Action::Switch(clip) => rig.switch(clip % count),
            Action::Cancel => rig.handle.cancel(),
            Action::Stinger(when, loops) => {
                let wave = if loops { looping(left(700)) } else { left(700) };
                let _may_be_full = rig.handle.play_stinger(instance(&wave), when, 0.5);
            }
            Action::Move(from, to) => rig.edit(|it| it.move_clip(from % count, to % count)),
            Action::Remove(clip) if count > 1 => rig.edit(|it| it.remove_clip(clip % count)),
            Action::Remove(_) => {}
            Action::Seek(seconds) => rig.transport.seek(seconds),
            Action::Restore => rig
                .handle
                .restore(rig.handle.state(&rig.transport), &rig.transport),
            Action::Restart => rig.transport.start(0.0),
            Action::Speed(speed) => rig.pace = Pace::new(rig.pace.mix_rate(), speed),
        }
        out.extend(rig.mix(frames));
    }
    out
}

/// The changes of the left channel from frame to frame.
fn steps(frames: &[Frame]) -> impl Iterator<Item = f32> {
    frames.windows(2).map(|pair| pair[1][0] - pair[0][0])
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_output_does_not_depend_on_the_block_size(
        music in music(),
        script in script(any_action()),
        block in prop_oneof![1..8_usize, 1..700_usize],
    ) {
        let [small, large] = [block, 10_000].map(|block| {
            let mut rig = music.rig(noise);
            rig.block = block;
            let out = perform(&mut rig, &script);
            let is_timed = |event: &Event| !matches!(event, Event::ClipEnded { .. });
            (out, Vec::from_iter(rig.handle.events().filter(is_timed)))
        });
        prop_assert_eq!(small.0.len(), large.0.len());
        prop_assert_eq!(small.0.iter().zip(&large.0).position(|(a, b)| a != b), None);
        prop_assert_eq!(small.1, large.1);
    }

    #[test]
    fn gains_do_not_jump_during_cross_fades(mut music in music(), script in script(switch())) {
        music.loop_all();
        music.data.set_transition(ANY, Transition::default());
        for (route, rule) in music.data.transitions() {
            music.data.set_transition(route, Transition {
                fade_mode: FadeMode::Cross,
                fade_unit: FadeUnit::Seconds,
                fade_length: rule.fade_length.max(SHORTEST_FADE * 5.0),
                use_filler: false,
                overlap_end: false,
                ..rule
            });
        }
        let out = perform(&mut music.rig(|clip, _| [if clip == 0 { 16_384 } else { 0 }, 0]), &script);
        // Several voices of the clip may fade at once, and one may be making way in 256 frames.
        let slope = music.pace.seconds_per_frame() as f32 / SHORTEST_FADE;
        let most = 0.5 * (slope * FRAC_PI_2 + 1.0 / 256.0);
        prop_assert_eq!(steps(&out).find(|step| step.abs() > most), None);
    }

    #[test]
    fn no_rule_takes_a_clip_away_faster_than_a_cut(mut music in music(), script in script(switch())) {
        music.loop_all();
        music.pace = Pace::new(RATE, music.pace.speed());
        let out = perform(&mut music.rig(|clip, _| [if clip == 0 { 16_384 } else { 0 }, 0]), &script);
        // At its steepest, an equal-power curve falls faster than a line.
        let three_cuts = 3.0 * 0.5 / 44.1 * FRAC_PI_2;
        prop_assert_eq!(steps(&out).find(|step| -step > three_cuts), None);
    }

    #[test]
    fn nothing_is_left_sounding(music in music(), script in script(any_action())) {
        let mut rig = music.rig(noise);
        perform(&mut rig, &script);
        rig.edit(|data| data.slots_mut().iter_mut().for_each(|it| it.auto_advance = AutoAdvance::Disabled));
        rig.pace = Pace::new(8_000, 4.0);
        rig.mix(20_000);

        // What remains is one looping clip at full gain, or the playback has ended.
        let status = rig.status();
        prop_assert_eq!(status.seconds_to_switch, None);
        prop_assert_eq!(rig.busy(), usize::from(rig.transport.is_playing()));
        let current = status.current.and_then(|stream| music.data.index_of(stream));
        let loops = current.is_some_and(|clip| music.shapes[clip].1.is_some());
        // A filler plays once, also if the clip that it led to has been removed.
        let fills = |(_, rule): &(Route, Transition)| rule.use_filler && Some(rule.filler as usize) == current;
        let may_be_stranded = rig.data().clips().len() < CLIPS && music.data.transitions().iter().any(fills);
        prop_assert!(rig.transport.is_playing() == loops || (loops && may_be_stranded));
    }

    #[test]
    fn each_clip_that_starts_ends_or_is_current(music in music(), script in script(switch())) {
        let mut rig = music.rig(noise);
        let mut sounding = 0;
        for step in &script {
            perform(&mut rig, &[*step]);
            for event in rig.handle.events() {
                sounding += matches!(event, Event::ClipStarted { .. }) as usize;
                sounding -= matches!(event, Event::ClipEnded { .. }) as usize;
            }
            prop_assert_eq!(sounding, rig.busy());
        }
    }
}
