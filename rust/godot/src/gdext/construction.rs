//! Setting a resource's defaults while it is being constructed.

#![allow(unsafe_code)]

use std::mem::ManuallyDrop;

use godot::obj::Inherits;
use godot::prelude::*;
use godot::sys::GDExtensionObjectPtr;

/// Does what `base.to_init_gd()` would allow, but that keeps the resource alive until the frame
/// ends, and panics on the threads that load scenes.
pub fn make_local_to_scene<T: Inherits<Resource>>(base: &Base<T>) {
    // SAFETY: the object is a live `Resource`. The pointer counts as no reference, and is not dropped.
    let resource = unsafe {
        Gd::<Resource>::from_sys_init_opt(|place| {
            place.cast::<GDExtensionObjectPtr>().write(base.obj_sys())
        })
    };
    if let Some(mut resource) = resource.map(ManuallyDrop::new) {
        resource.set_local_to_scene(true);
    }
}
