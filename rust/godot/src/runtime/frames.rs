//! Runs the tasks of `main_thread`. One that panics is reported by gdext's hook, and the rest go on.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use blipkit_core::realtime;
use godot::prelude::*;
use parking_lot::Mutex;

use super::report;
use crate::gdext::playback_state::{Key, PLAYBACKS};

type Task = Box<dyn FnMut() -> bool + Send>;

static TASKS: Mutex<Vec<Task>> = Mutex::new(Vec::new());

thread_local! {
    /// The playbacks that must last until the next frame, for the sake of their last signals.
    static KEPT: RefCell<Vec<Gd<RefCounted>>> = const { RefCell::new(Vec::new()) };
}

pub fn add(task: Task) {
    TASKS.lock().push(task);
}

pub fn run() {
    let kept = KEPT.take();
    let mut keys = PLAYBACKS.keys(|tasks| !tasks.is_empty());
    keys.retain(|&key| run_playback_tasks(key));
    // Letting go first frees each playback that nothing else holds.
    drop(kept);
    KEPT.set(keys.iter().filter_map(|&key| PLAYBACKS.get(key)).collect());

    // Tasks emit signals, whose receivers may add tasks, so the lock is not held meanwhile.
    let mut tasks = std::mem::take(&mut *TASKS.lock());
    tasks.retain_mut(|task| catch_unwind(AssertUnwindSafe(task)).unwrap_or(false));
    let mut added = TASKS.lock();
    tasks.append(&mut added);
    *added = tasks;
    drop(added);
    tidy();
}

/// Returns whether the playback must last until the next frame.
fn run_playback_tasks(key: Key) -> bool {
    let Some(playback) = PLAYBACKS.get(key) else {
        return false;
    };
    let mut tasks = PLAYBACKS.with_note(key, std::mem::take).unwrap_or_default();
    let mut must_last = false;
    for task in &mut tasks {
        must_last |= catch_unwind(AssertUnwindSafe(|| task(&playback))).unwrap_or(false);
    }
    PLAYBACKS.with_note(key, |added| {
        tasks.append(added);
        *added = tasks;
    });
    must_last
}

/// Logs held-back errors and frees what the audio thread let go of.
pub fn tidy() {
    report::flush();
    realtime::collect();
}

/// Lets go of all that was waiting for a frame.
pub fn clear() {
    let tasks = std::mem::take(&mut *TASKS.lock());
    drop((tasks, KEPT.take()));
    tidy();
}
