//! Mixing under an allocator that counts every call.

use std::sync::Arc;

use assert_no_alloc::{AllocDisabler, assert_no_alloc, reset_violation_count, violation_count};
use blipkit_core::live::{InterpreterHandle, Reply, TrackHandle};
use blipkit_core::playback::SILENCE;
use blipkit_core::realtime::{self, Shared};
use blipkit_core::synth::{Asset, Command, Editable, Instrument, Setting, Ticks, Timbre, Waveform};
use proptest::prelude::*;

use crate::bytecode::assemble;
use crate::rig::Rig;
use crate::scripts::{perform, script};

#[global_allocator]
static ALLOCATOR: AllocDisabler = AllocDisabler;

/// How often `work` allocates or frees, on a thread that has never mixed before.
fn allocator_calls(work: impl FnOnce() + Send) -> u32 {
    let count = || {
        reset_violation_count();
        assert_no_alloc(work);
        violation_count()
    };
    std::thread::scope(|scope| scope.spawn(count).join().unwrap())
}

fn allocator_calls_in_mix(rig: &Rig) -> u32 {
    allocator_calls(|| {
        let transport = rig.stream.transport();
        transport.stop();
        transport.start(1.0);
        transport.seek(2.0);
        (0..20).for_each(|_| _ = transport.mix(&mut [SILENCE; 512], rig.pace));
    })
}

#[test]
fn the_guard_notices_allocating_and_freeing() {
    assert_eq!(
        allocator_calls(|| drop(std::hint::black_box(Box::new(1)))),
        2
    );
}

#[test]
fn the_mixer_frees_nothing_even_as_its_last_holder() {
    let rig = Rig::sine();
    let (other, waveform) = (TrackHandle::default(), Editable::new(Waveform::default()));
    other.attach(&rig.stream);
    rig.send([Command::Instrument(Some(Asset::fixed(
        Instrument::default(),
    )))]);
    rig.send([
        Command::Timbre(Timbre::Custom(waveform.asset(vec![1]))),
        Command::Attack(60.0),
    ])
    .frames(512);

    drop(other);
    waveform.set(Waveform::new(&[1.0, 0.0, -1.0], None).unwrap());
    rig.send([Command::Instrument(None)])
        .send((0..1000).map(|_| Command::Set(Setting::Volume, 0.5)));
    let witness = Arc::new(());
    let (in_divider, in_call) = (witness.clone(), witness.clone());
    rig.track.add_divider(Ticks(1), move || {
        Reply::from(-(Arc::strong_count(&in_divider) as i64))
    });
    rig.stream
        .call_synced(move || _ = Arc::strong_count(&in_call))
        .unwrap();
    assert_eq!(allocator_calls_in_mix(&rig), 0);

    // Other tests collect too, and may be in the middle of this garbage.
    let is_freed = |_| {
        realtime::collect();
        std::thread::sleep(std::time::Duration::from_millis(1));
        Arc::strong_count(&witness) == 1
    };
    assert!(
        (0..10_000).any(is_freed),
        "what the mixer let go of is freed elsewhere"
    );
}

#[test]
fn byte_code_in_a_callback_allocates_nothing() {
    let (rig, interpreter) = (Rig::sine(), InterpreterHandle::<()>::default());
    let program = assemble(
        "top: INSTRUMENT 0; CUSTOM_WAVEFORM 0; ARPEGGIO 0 3; ATTACK 60; DELAY_TICK 1; RESET; TICK 2; JUMP top",
    );
    interpreter
        .slots
        .instruments
        .set(0, Some(Asset::fixed(Instrument::default())));
    interpreter
        .slots
        .waveforms
        .set(0, Some(Asset::fixed(Waveform::default())));
    interpreter.start(Shared::new(program), Default::default());
    let track = Arc::downgrade(&rig.track);
    rig.track.add_divider(Ticks(1), move || {
        interpreter.advance(&track.upgrade().unwrap()).unwrap();
        Reply::GoOn
    });
    assert_eq!(allocator_calls_in_mix(&rig), 0);
    assert!(crate::listen::peak(&rig.left(2000)) > 0.5);
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn no_command_makes_a_mix_allocate_or_free(script in script()) {
        prop_assert_eq!(allocator_calls_in_mix(&perform(&script)), 0);
    }
}

#[test]
fn a_destructor_that_panics_keeps_nothing_else_from_being_freed() {
    struct Faulty;

    impl Drop for Faulty {
        fn drop(&mut self) {
            std::panic::resume_unwind(Box::new(()));
        }
    }

    let witness = Arc::new(());
    let held = || Shared::new(witness.clone());
    drop((held(), Shared::new(Faulty), held()));
    // Another test's thread may be the one that collects them.
    for _ in 0..10_000 {
        realtime::collect();
        if Arc::strong_count(&witness) == 1 {
            return;
        }
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    panic!("the garbage was lost");
}
