#![allow(unsafe_code)]

use godot::obj::WithBaseField;
use godot::prelude::*;
use godot::private::{Storage, as_storage};
use godot::sys;

/// Whether a method of the object is under way, on any thread. Freeing it then aborts the process.
pub fn is_borrowed<T: WithBaseField>(object: &Gd<T>) -> bool {
    // SAFETY: `object` keeps the object alive, and gdext binds an instance of ours to its storage.
    unsafe {
        let instance = sys::interface_fn!(object_get_instance_binding)(
            object.obj_sys(),
            sys::get_library().cast(),
            std::ptr::null(),
        );
        !instance.is_null() && as_storage::<T>(instance.cast()).is_bound()
    }
}
