//! Keeps `godot --headless --import` from crashing at exit in a fresh checkout.
//!
//! When the editor discovers an extension it reloads its help on a thread, which ends by queueing
//! a call for the main thread. A headless import quits before that, frees the help, and then runs
//! the call (godotengine/godot#111048). Waiting for the thread lets the call run in time.

use godot::classes::{DisplayServer, EditorInterface};
use godot::prelude::*;

pub fn guard() {
    if DisplayServer::singleton().get_name() == "headless" {
        Callable::from_fn("BlipKit first import", |_| wait_for_help()).call_deferred(&[]);
    }
}

/// No method does just this, but the inspector waits for the help before it shows a property.
pub fn wait_for_help() {
    if let Some(mut inspector) = EditorInterface::singleton().get_inspector() {
        let shown = inspector.get_edited_object();
        let any_resource = Resource::new_gd();
        inspector.edit(&any_resource);
        inspector.edit(shown.as_ref());
    }
}
