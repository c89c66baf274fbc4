//! Starting in an engine that was built without some of its classes.
//!
//! The `godot` crate looks up every method that it has bindings for, and panics on the first that is
//! missing. So it gets a look-up function that answers with a stand-in instead. No object of a missing
//! class exists to call one on, but our code must ask `ClassDB` before it makes an object of a class
//! from a module, or calls one's static method.

#![allow(unsafe_code)]

use std::ffi::{CStr, c_char};
use std::mem::transmute;
use std::sync::OnceLock;

use godot::classes::Engine;
use godot::prelude::*;
use godot::sys;

/// Defines the entry point that `blipkit.gdextension` names, around the one that gdext made.
macro_rules! entry_point {
    ($init_bindings:ident) => {
        /// # Safety
        /// Only Godot may call this, and only once.
        #[unsafe(no_mangle)]
        unsafe extern "C" fn gdext_rust_init(
            get_proc_address: godot::sys::GDExtensionInterfaceGetProcAddress,
            library: godot::sys::GDExtensionClassLibraryPtr,
            initialization: *mut godot::sys::GDExtensionInitialization,
        ) -> godot::sys::GDExtensionBool {
            // SAFETY: these are Godot's arguments, but for a function that answers as Godot's does.
            unsafe {
                let get_proc_address = $crate::gdext::trimmed_engine::tolerate(get_proc_address);
                $init_bindings(get_proc_address, library, initialization)
            }
        }
    };
}

pub(crate) use entry_point;

type Function = unsafe extern "C" fn();
type GetMethod = sys::GDExtensionInterfaceClassdbGetMethodBind;

const GET_METHOD: &CStr = c"classdb_get_method_bind";
/// A harmless method that every engine has, with its class and its hash.
const STAND_IN: (&str, &str, i64) = ("Object", "notify_property_list_changed", 3_218_959_716);

static GODOT_GET_PROC_ADDRESS: OnceLock<sys::GDExtensionInterfaceGetProcAddress> = OnceLock::new();
static GODOT_GET_METHOD: OnceLock<GetMethod> = OnceLock::new();

/// Returns the function to hand to the crate in place of Godot's `get_proc_address`.
pub fn tolerate(
    godot: sys::GDExtensionInterfaceGetProcAddress,
) -> sys::GDExtensionInterfaceGetProcAddress {
    GODOT_GET_PROC_ADDRESS.get_or_init(|| godot);
    Some(get_proc_address)
}

unsafe extern "C" fn get_proc_address(name: *const c_char) -> Option<Function> {
    // SAFETY: the name is a C string, and the interface gives the function of that name this type.
    unsafe {
        let function = (*GODOT_GET_PROC_ADDRESS.get()?)?(name)?;
        if CStr::from_ptr(name) != GET_METHOD {
            return Some(function);
        }
        GODOT_GET_METHOD.get_or_init(|| transmute::<Function, GetMethod>(function));
        Some(transmute::<GetMethod, Function>(get_method))
    }
}

unsafe extern "C" fn get_method(
    class: sys::GDExtensionConstStringNamePtr,
    method: sys::GDExtensionConstStringNamePtr,
    hash: sys::GDExtensionInt,
) -> sys::GDExtensionMethodBindPtr {
    let Some(godot) = GODOT_GET_METHOD.get() else {
        return std::ptr::null();
    };
    // SAFETY: the names are the caller's, or live until the call returns.
    unsafe {
        // Godot tells the debugger of each failed look-up, so do not try those that must fail.
        if !sys::interface_fn!(classdb_get_class_tag)(class).is_null() {
            let found = without_errors(|| godot(class, method, hash));
            if !found.is_null() {
                return found;
            }
        }
        let (class, method) = (StringName::from(STAND_IN.0), StringName::from(STAND_IN.1));
        godot(class.string_sys(), method.string_sys(), STAND_IN.2)
    }
}

/// A class may be there without some methods, such as `Viewport` without those for 3D.
fn without_errors<T>(look_up: impl FnOnce() -> T) -> T {
    let is_loading_tables =
        godot::init::is_class_available::<Engine>() && !godot::init::is_class_available::<Node>();
    if !is_loading_tables {
        return look_up();
    }
    let mut engine = Engine::singleton();
    let was_printing = engine.is_printing_error_messages();
    engine.set_print_error_messages(false);
    let found = look_up();
    engine.set_print_error_messages(was_printing);
    found
}
