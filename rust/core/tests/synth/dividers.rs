use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use blipkit_core::live::{Reply, StreamHandle, TrackHandle};
use blipkit_core::synth::Command::Attack;
use blipkit_core::synth::{InstructionSet, Ticks};

use crate::rig::{Rig, TICK};

/// Notes on which tick of a rig each callback runs.
#[derive(Clone, Default)]
struct Diary {
    tick: Arc<AtomicUsize>,
    calls: Arc<Mutex<Vec<String>>>,
}

impl Diary {
    fn callback(&self, name: &'static str, reply: Reply) -> impl Fn() -> Reply + use<> {
        let diary = self.clone();
        move || {
            diary
                .calls
                .lock()
                .unwrap()
                .push(format!("{name}{}", diary.tick.load(Relaxed)));
            reply
        }
    }

    fn run(&self, rig: &Rig, ticks: usize) -> String {
        for _ in 0..ticks {
            rig.frames(TICK);
            self.tick.fetch_add(1, Relaxed);
        }
        std::mem::take(&mut *self.calls.lock().unwrap()).join(" ")
    }
}

#[test]
fn callbacks_run_in_the_order_added_and_their_reply_sets_the_interval() {
    let (rig, diary) = (Rig::sine(), Diary::default());
    let slow = rig
        .track
        .add_divider(Ticks(3), diary.callback("a", Reply::GoOn));
    let quick = rig
        .track
        .add_divider(Ticks(9), diary.callback("b", Reply::Every(Ticks(2))));
    rig.track
        .add_divider(Ticks(1), diary.callback("c", Reply::Stop));
    assert_eq!(diary.run(&rig, 5), "a0 b0 c0 b2 a3 b4");
    assert_eq!(rig.track.dividers(), [slow, quick]);

    assert!(rig.track.restart_divider(slow, Some(Ticks(1))) && rig.track.remove_divider(quick));
    assert!(!rig.track.remove_divider(quick));
    assert_eq!(diary.run(&rig, 2), "a5 a6");
}

#[test]
fn a_detached_track_is_muted_and_its_dividers_pause() {
    let (rig, diary) = (Rig::sine(), Diary::default());
    rig.track
        .add_divider(Ticks(4), diary.callback("a", Reply::GoOn));
    assert_eq!(diary.run(rig.send([Attack(72.0)]), 2), "a0");
    rig.track.detach();
    assert_eq!(diary.run(&rig, 10), "");
    rig.track.attach(&rig.stream);
    assert_eq!(diary.run(&rig, 4), "a14");
    assert_eq!(rig.levels(1), [0]);
}

#[test]
fn a_track_moves_to_a_second_stream_with_its_note_and_leaves_a_freed_one() {
    let (first, mut second) = (Rig::sine(), Rig::sine());
    first.send([Attack(72.0)]).track.attach(&second.stream);
    assert_eq!((first.levels(1), second.levels(1)), (vec![0], vec![100]));
    second.stream = StreamHandle::new(InstructionSet::best());
    assert_eq!(first.track.settings().note(), None);
}

#[test]
fn what_a_callback_attaches_adds_and_sets_sounds_in_that_tick() {
    let rig = Arc::new(Rig::sine());
    rig.track.detach();
    let (conductor, theirs) = (TrackHandle::default(), rig.clone());
    conductor.attach(&rig.stream);
    conductor.add_divider(Ticks(1), move || {
        let track = theirs.track.clone();
        theirs.track.attach(&theirs.stream);
        theirs.track.add_divider(Ticks(1), move || {
            track.send(Attack(72.0));
            Reply::Stop
        });
        Reply::Stop
    });
    assert_eq!(rig.levels(1), [100]);
}

#[test]
fn a_callback_may_free_its_own_track_or_mix_its_own_stream() {
    let (rig, diary) = (Arc::new(Rig::sine()), Diary::default());
    let owner = Arc::new(Mutex::new(Some(TrackHandle::default())));
    let (theirs, nested) = (owner.clone(), rig.clone());
    owner.lock().unwrap().as_ref().inspect(|track| {
        track.attach(&rig.stream);
        track.add_divider(Ticks(1), move || {
            assert_eq!(nested.frames(8), [[0.0; 2]; 8]);
            theirs.lock().unwrap().take();
            Reply::GoOn
        });
        track.add_divider(Ticks(1), diary.callback("late", Reply::GoOn));
    });
    assert_eq!(diary.run(&rig, 2), "");
    assert!(owner.lock().unwrap().is_none());
}

#[test]
fn dividers_that_breed_without_end_do_not_hang_the_mix() {
    fn breed(track: Arc<TrackHandle>, count: Arc<AtomicUsize>) {
        track.clone().add_divider(Ticks(1), move || {
            count.fetch_add(1, Relaxed);
            breed(track.clone(), count.clone());
            Reply::Stop
        });
    }
    let (rig, count) = (Rig::sine(), Arc::new(AtomicUsize::new(0)));
    breed(rig.track.clone(), count.clone());
    rig.frames(2 * TICK);
    assert_eq!(count.load(Relaxed), 32);
    rig.track.clear_dividers();
}

#[test]
fn synced_calls_wait_for_the_next_mix_unless_stopped_or_nested() {
    let (rig, diary) = (Arc::new(Rig::sine()), Diary::default());
    let call = |name| {
        let callback = diary.callback(name, Reply::GoOn);
        move || _ = callback()
    };
    let (theirs, inner, outer) = (rig.clone(), Arc::new(call("inner")), call("outer"));
    let nesting = move || {
        let inner = inner.clone();
        theirs.stream.call_synced(move || inner()).unwrap();
        outer();
    };
    rig.stream.call_synced(nesting).unwrap();
    assert_eq!(diary.run(&rig, 0), "");
    assert_eq!(diary.run(&rig, 2), "inner0 outer0");

    rig.stream.call_synced(call("waiting")).unwrap();
    rig.stream.transport().stop();
    rig.stream.call_synced(call("stopped")).unwrap();
    assert_eq!(diary.run(&rig, 0), "waiting2 stopped2");
}

#[test]
fn synced_calls_run_at_once_while_a_stream_is_idle() {
    let (rig, diary) = (Rig::sine(), Diary::default());
    let call = |name| {
        let callback = diary.callback(name, Reply::GoOn);
        rig.stream.call_synced(move || _ = callback()).unwrap();
    };
    diary.run(&rig, 1);
    call("waiting");
    assert_eq!(diary.run(&rig, 0), "");
    rig.stream.mark_idle();
    call("idle");
    assert_eq!(diary.run(&rig, 0), "waiting1 idle1");

    diary.run(&rig, 1);
    call("resumed");
    assert_eq!(diary.run(&rig, 0), "");
}

#[test]
fn a_paused_stream_keeps_a_bounded_number_of_synced_calls() {
    let (rig, count) = (Rig::sine(), Arc::new(AtomicUsize::new(0)));
    let call = || {
        let count = count.clone();
        rig.stream
            .call_synced(move || _ = count.fetch_add(1, Relaxed))
    };
    assert_eq!(
        std::iter::repeat_with(call).position(|result| result.is_err()),
        Some(StreamHandle::MAX_WAITING_CALLS)
    );
    rig.frames(1);
    assert_eq!(count.load(Relaxed), StreamHandle::MAX_WAITING_CALLS);
}
