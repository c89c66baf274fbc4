//! Properties that `#[var]` cannot declare: those with a slash in their name, an index, or a setter
//! that does not borrow the object.
//!
//! gdext's way to list properties on demand takes `&mut self`, which would clash with any call that
//! is under way, on another thread or further up the stack.

#![allow(unsafe_code)]

use godot::meta::ClassId;
use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyHintInfo, PropertyInfo};
use godot::sys;

pub fn hinted<T: Export>(name: &str, hint: PropertyHint, hint_string: &str) -> PropertyInfo {
    let hint_string = hint_string.into();
    PropertyInfo::new_export::<T>(name).with_hint_info(PropertyHintInfo { hint, hint_string })
}

/// With an `index`, Godot passes that to the accessors first.
pub fn register(
    class: ClassId,
    property: &PropertyInfo,
    setter: &str,
    getter: &str,
    index: Option<usize>,
) {
    let class = class.to_string_name();
    let (setter, getter) = (StringName::from(setter), StringName::from(getter));
    // SAFETY: the class and its accessors are registered, and every pointer outlives the call.
    unsafe {
        sys::interface_fn!(classdb_register_extension_class_property_indexed)(
            sys::get_library(),
            class.string_sys(),
            &property.property_sys(),
            setter.string_sys(),
            getter.string_sys(),
            index.map_or(-1, |index| index as i64),
        );
    }
}

/// The inspector folds the next properties that begin with `prefix` under `name`.
pub fn begin_group(class: ClassId, name: &str, prefix: &str) {
    let (class, name, prefix) = (
        class.to_string_name(),
        GString::from(name),
        GString::from(prefix),
    );
    // SAFETY: the class is registered, and every pointer outlives the call.
    unsafe {
        sys::interface_fn!(classdb_register_extension_class_property_group)(
            sys::get_library(),
            class.string_sys(),
            name.string_sys(),
            prefix.string_sys(),
        );
    }
}
