//! The work that the audio thread leaves for the main thread: signals, errors and freeing.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use blipkit_core::realtime;
use godot::classes::{AudioStreamPlayback, Engine, SceneTree};
use godot::obj::Inherits;
use godot::prelude::*;

use super::{frames, shutdown};
use crate::gdext::playback_state::{Activity, PLAYBACKS, Task};

/// A player stops a playback without telling it. One that is not mixed for this long counts as left.
const LONGEST_PAUSE: Duration = Duration::from_millis(500);

static STARTED: AtomicBool = AtomicBool::new(false);

/// Runs `task` on the main thread at the start of each frame, until it returns false or panics.
/// Call this from a game thread.
pub fn every_frame(task: impl FnMut() -> bool + Send + 'static) {
    frames::add(Box::new(task));
    start();
}

/// Runs `task` on the main thread at the start of each frame for as long as `playback` exists, and
/// once after its player has seen it end. This is where a playback emits its signals.
///
/// The task is freed with the playback, so it must not hold that. Call this from a game thread.
pub fn every_frame_for<T: Inherits<AudioStreamPlayback> + Inherits<RefCounted>>(
    playback: &Gd<T>,
    mut task: impl FnMut(&Gd<T>) + Send + 'static,
) {
    let activity = Activity::of(playback).expect("a playback of ours has a PlaybackState");
    let key = activity.key;
    let (mut mixes, mut last_mixed) = (0, Instant::now());
    let task: Task = Box::new(move |playback| {
        let now_mixes = activity.mixes_off_main_thread();
        if std::mem::replace(&mut mixes, now_mixes) != now_mixes {
            last_mixed = Instant::now();
        }
        // It may end at any moment, and its player lets go of it before the next frame.
        let may_end_unseen = activity.transport.is_playing()
            && (mixes > 0 || activity.transport.is_starting())
            && last_mixed.elapsed() < LONGEST_PAUSE;
        task(&playback.clone().cast());
        may_end_unseen
    });
    PLAYBACKS.with_note(key, |tasks| tasks.push(task));
    start();
}

/// Joins the scene tree's frames as soon as there is a tree. Calling it again does no harm.
pub fn start() {
    // One request at a time: a script that runs no frames would pile them up.
    if !STARTED.swap(true, Relaxed) {
        Callable::from_sync_fn("BlipKit start", |_| join_tree()).call_deferred(&[]);
    }
}

fn join_tree() {
    let main_loop = Engine::singleton().get_main_loop();
    let Some(mut tree) = main_loop.and_then(|main_loop| main_loop.try_cast::<SceneTree>().ok())
    else {
        return STARTED.store(false, Relaxed);
    };
    // No signal tells that the tree is being freed, but it frees its connections.
    let tree_end = shutdown::OnTreeFreed;
    connect(tree.upcast_mut(), "process_frame", move || {
        let _kept = &tree_end;
        frames::run();
    });
    if let Some(mut root) = tree.get_root() {
        let id = root.instance_id();
        connect(root.upcast_mut(), "tree_exited", move || {
            shutdown::begin(Gd::from_instance_id(id));
        });
    }
}

/// gdext's own `connect` makes the editor log a warning about hot reloading at every exit.
/// This library is never reloaded.
fn connect(object: &mut Object, signal: &'static str, action: impl Fn() + 'static) {
    let callable = Callable::from_fn(format!("BlipKit {signal}"), move |_| action());
    object.call("connect", vslice![signal, callable]);
}

/// As an object's last field, frees what the object held right away instead of a frame later.
#[derive(Default)]
pub struct CollectOnDrop;

impl Drop for CollectOnDrop {
    fn drop(&mut self) {
        realtime::collect();
    }
}
