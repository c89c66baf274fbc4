//! The work that the audio thread leaves for the main thread: signals, errors and freeing.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use blipkit_core::realtime;
use godot::classes::{Engine, SceneTree};
use godot::prelude::*;
use parking_lot::Mutex;

use super::{report, shutdown};

type Chore = Box<dyn FnMut() -> bool + Send>;

static CHORES: Mutex<Vec<Chore>> = Mutex::new(Vec::new());
static STARTED: AtomicBool = AtomicBool::new(false);

/// Runs `chore` on the main thread at the start of each frame, until it returns false.
/// Call this from a game thread.
pub fn every_frame(chore: impl FnMut() -> bool + Send + 'static) {
    CHORES.lock().push(Box::new(chore));
    start();
}

/// Joins the scene tree's frames as soon as there is a tree. Calling it again does no harm.
pub fn start() {
    if !STARTED.load(Relaxed) {
        Callable::from_sync_fn("BlipKit start", |_| join_tree()).call_deferred(&[]);
    }
}

fn join_tree() {
    let main_loop = Engine::singleton().get_main_loop();
    let Some(mut tree) = main_loop.and_then(|main_loop| main_loop.try_cast::<SceneTree>().ok())
    else {
        return;
    };
    if !STARTED.swap(true, Relaxed) {
        connect(tree.upcast_mut(), "process_frame", run_frame);
        if let Some(mut root) = tree.get_root() {
            connect(root.upcast_mut(), "tree_exited", shutdown::begin);
        }
    }
}

/// gdext's own `connect` makes the editor log a warning about hot reloading at every exit.
/// This library is never reloaded.
fn connect(object: &mut Object, signal: &'static str, action: fn()) {
    let callable = Callable::from_fn(format!("BlipKit {signal}"), move |_| action());
    object.call("connect", vslice![signal, callable]);
}

fn run_frame() {
    // Chores emit signals, whose receivers may add chores, so the lock is not held meanwhile.
    let mut chores = std::mem::take(&mut *CHORES.lock());
    chores.retain_mut(|chore| chore());
    let mut list = CHORES.lock();
    chores.append(&mut list);
    *list = chores;
    drop(list);
    tidy();
}

/// Logs held-back errors and frees what the audio thread let go of.
pub(super) fn tidy() {
    report::flush();
    realtime::collect();
}

pub(super) fn drop_chores() {
    let chores = std::mem::take(&mut *CHORES.lock());
    drop(chores);
}

/// As an object's last field, frees what the object held right away instead of a frame later.
#[derive(Default)]
pub struct CollectOnDrop;

impl Drop for CollectOnDrop {
    fn drop(&mut self) {
        realtime::collect();
    }
}
