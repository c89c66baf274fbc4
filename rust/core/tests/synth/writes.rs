//! The order of writes, too many of them, and writes from several threads.

use blipkit_core::synth::Command::{Attack, Release, Reset, Set, Time};
use blipkit_core::synth::Setting::{MasterVolume, Panning, Volume};
use blipkit_core::synth::{Command, Shape, Ticks, Timbre, Timer};

use crate::rig::Rig;

#[test]
fn writes_between_two_ticks_keep_their_order() {
    let (rig, slide) = (Rig::sine(), |ticks| Time(Timer::VolumeSlide, Ticks(ticks)));
    rig.send([Attack(72.0), Set(Volume, 0.2)]).levels(1);
    rig.send([slide(0), Set(Volume, 1.0), slide(4), Set(Volume, 0.0)]);
    assert_eq!(rig.levels(5), [100, 75, 50, 25, 0]);
}

#[test]
fn the_last_state_wins_after_more_writes_than_the_queue_holds() {
    let rig = Rig::new(Timbre::Shape(Shape::Noise));
    for count in 0..10_000 {
        rig.send([
            Release,
            Attack((count % 60) as f32),
            Set(Panning, 0.5),
            Time(Timer::Portamento, Ticks(99)),
        ]);
    }
    rig.send([
        Reset,
        Command::Timbre(Timbre::Shape(Shape::Sine)),
        Set(MasterVolume, 0.5),
        Set(Volume, 0.8),
        Attack(75.0),
    ]);
    assert_eq!(
        (rig.stereo_levels(1), rig.notes(1)),
        (vec![[40, 40]], vec![75.0])
    );
    assert_eq!(rig.send([Attack(70.0)]).notes(1), [70.0]);
}

#[test]
fn after_threads_race_the_sound_is_what_the_getters_say() {
    let rig = Rig::sine();
    for _ in 0..40 {
        std::thread::scope(|scope| {
            for thread in 1..=3 {
                let rig = &rig;
                scope.spawn(move || {
                    for _ in 0..20 * thread {
                        rig.send([
                            Attack(70.0 + thread as f32),
                            Set(Volume, thread as f32 / 4.0),
                        ]);
                    }
                });
            }
            rig.levels(3);
        });
        let settings = rig.track.settings();
        assert_eq!(rig.levels(1), [(settings.level(Volume) * 100.0) as i32]);
        assert_eq!(rig.notes(1), [settings.note().unwrap().into()]);
    }
}
