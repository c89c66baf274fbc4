//! Running scripts from inside a method, although they may drop the last reference to its object.
//!
//! GDScript holds no reference to the object that it calls, and gdext aborts if an object is freed
//! while one of its methods runs.

use blipkit_core::realtime;
use godot::obj::{Inherits, WithBaseField};
use godot::prelude::*;

use super::main_thread;
use crate::gdext::{self, Held};

pub fn emit_changed<T>(object: &T)
where
    T: WithBaseField + Inherits<Resource> + Inherits<RefCounted>,
{
    keep_alive_during(object, || {
        object.to_gd().upcast::<Resource>().emit_changed()
    });
}

/// This emits a signal too.
pub fn notify_property_list_changed<T: WithBaseField + Inherits<RefCounted>>(object: &T) {
    keep_alive_during(object, || {
        object
            .to_gd()
            .upcast::<RefCounted>()
            .notify_property_list_changed();
    });
}

pub fn emit<T: WithBaseField + Inherits<RefCounted>>(
    object: &T,
    signal: &str,
    arguments: &[Variant],
) {
    keep_alive_during(object, || {
        object
            .to_gd()
            .upcast::<RefCounted>()
            .emit_signal(signal, arguments);
    });
}

/// Runs `scripts`. If they let go of `object`, it lasts until a frame at which its methods have ended.
pub fn keep_alive_during<T: WithBaseField + Inherits<RefCounted>>(
    object: &T,
    scripts: impl FnOnce(),
) {
    let object = object.to_gd();
    let references = || object.upcast_ref::<RefCounted>().get_reference_count();
    let before = references();
    scripts();
    // A reference that the scripts gave up may still be among the garbage.
    realtime::collect();
    if references() < before {
        let object = Held::object(object);
        main_thread::every_frame(move || gdext::is_borrowed(&object));
    }
}
