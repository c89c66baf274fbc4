//! Methods that Godot calls on an object's [`DirectState`], without any of gdext's locks.
//!
//! A `#[func]` with `&self` locks the object's borrow state and ends in a system call. One with
//! `gd_self` locks the table of class names, which every thread's calls share. Neither suits a mix.

#![allow(unsafe_code)]

use std::panic::AssertUnwindSafe;

use blipkit_core::realtime::Shared;
use godot::prelude::*;
use godot::private::{CallContext, Signature, Storage, as_storage};
use godot::register::info::MethodFlags;
use godot::register::private::method::ClassMethodInfo;
use godot::sys;
use godot_core::meta::{EngineToGodot, InParamTuple};

use super::DirectState;

pub type Instance = sys::GDExtensionClassInstancePtr;
pub type Body<Params, Return> = fn(Instance, Params) -> Return;

/// Registers functions as methods of a class. Each takes a reference to the state first.
/// `const` marks a method that changes nothing.
///
/// ```ignore
/// direct_methods!(BlipKitTrack: release(), set_vibrato(ticks, delta, slide_ticks = 0));
/// direct_methods!(const BlipKitTrack: get_note());
/// ```
macro_rules! direct_methods {
    (const $class:ident: $($methods:tt)+) => {
        direct_methods!(@each $class, true, $($methods)+)
    };
    ($class:ident: $($methods:tt)+) => {
        direct_methods!(@each $class, false, $($methods)+)
    };
    (@each $class:ident, $is_const:literal, $($name:ident($($argument:ident $(= $default:literal)?),*)),+ $(,)?) => {$(
        #[allow(unsafe_code)]
        {
            use godot::sys;
            use $crate::gdext::direct::{self, Instance};

            const NAME: [&str; 2] = [stringify!($class), stringify!($name)];
            macro_rules! body {
                () => {
                    |instance, ($($argument,)*)| $name(&direct::state::<$class, _>(instance), $($argument),*)
                };
            }

            unsafe extern "C" fn by_variants(
                _: *mut std::ffi::c_void,
                instance: Instance,
                arguments: *const sys::GDExtensionConstVariantPtr,
                count: sys::GDExtensionInt,
                result: sys::GDExtensionVariantPtr,
                error: *mut sys::GDExtensionCallError,
            ) {
                let defaults = [$($($default.to_variant(),)?)*];
                // SAFETY: these are Godot's arguments for this method.
                unsafe { direct::by_variants(NAME, body!(), instance, (arguments, count, &defaults), result, error) }
            }

            unsafe extern "C" fn by_pointers(
                _: *mut std::ffi::c_void,
                instance: Instance,
                arguments: *const sys::GDExtensionConstTypePtr,
                result: sys::GDExtensionTypePtr,
            ) {
                // SAFETY: these are Godot's arguments for this method.
                unsafe { direct::by_pointers(NAME, body!(), instance, arguments, result, sys::PtrcallType::Standard) }
            }

            let (names, defaults) = ([$(stringify!($argument)),*], vec![$($($default.to_variant(),)?)*]);
            // SAFETY: both entries run this body, which is only given here for its types.
            unsafe {
                direct::register::<$class, _, _>(NAME[1], body!(), (Some(by_variants), Some(by_pointers)), &names, defaults, $is_const);
            }
        }
    )+};
}

pub(crate) use direct_methods;

/// # Safety
/// `instance` is what Godot passed to a method of `Class`.
pub unsafe fn state<Class: GodotClass, T: Send + Sync + 'static>(instance: Instance) -> Shared<T> {
    // SAFETY: the caller vouches for it.
    let storage = unsafe { as_storage::<Class>(instance) };
    DirectState::behind(storage.base()).expect("a class with direct methods has their state")
}

/// # Safety
/// Both `entries` take the arguments and give the result of `_body`.
pub unsafe fn register<Class: GodotClass, Params: InParamTuple, Return: GodotConvert>(
    name: &str,
    _body: Body<Params, Return>,
    entries: (
        sys::GDExtensionClassMethodCall,
        sys::GDExtensionClassMethodPtrCall,
    ),
    arguments: &[&str],
    defaults: Vec<Variant>,
    is_const: bool,
) {
    let mut flags = MethodFlags::NORMAL;
    if is_const {
        flags |= MethodFlags::CONST;
    }
    // SAFETY: the caller vouches for the entries.
    let method = unsafe {
        ClassMethodInfo::from_signature::<Class, Params, Return>(
            name.into(),
            entries.0,
            entries.1,
            flags,
            arguments,
            defaults,
        )
    };
    method.register_extension_class_method();
}

/// Serves a call whose arguments are not checked yet. A panic becomes an error.
///
/// # Safety
/// The pointers are those of Godot's call to this method.
pub unsafe fn by_variants<Params: InParamTuple, Return: EngineToGodot>(
    [class, method]: [&str; 2],
    body: Body<Params, Return>,
    instance: Instance,
    (arguments, count, defaults): (*const sys::GDExtensionConstVariantPtr, i64, &[Variant]),
    result: sys::GDExtensionVariantPtr,
    error: *mut sys::GDExtensionCallError,
) {
    let context = &CallContext::func(class, method);
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        let call = move || {
            Signature::in_varcall(
                instance, context, arguments, count, defaults, result, error, body,
            )
        };
        godot::private::handle_fallible_varcall(context, &mut *error, AssertUnwindSafe(call));
    }
}

/// Serves a call whose arguments have the method's own types. A panic becomes an error.
///
/// # Safety
/// The pointers are those of Godot's call to this method.
pub unsafe fn by_pointers<Params: InParamTuple, Return: EngineToGodot>(
    [class, method]: [&str; 2],
    body: Body<Params, Return>,
    instance: Instance,
    arguments: *const sys::GDExtensionConstTypePtr,
    result: sys::GDExtensionTypePtr,
    kind: sys::PtrcallType,
) {
    let context = CallContext::func(class, method);
    // SAFETY: the caller vouches for the pointers.
    let call =
        || unsafe { Signature::in_ptrcall(instance, &context, arguments, result, body, kind) };
    godot::private::handle_fallible_ptrcall(&context, AssertUnwindSafe(call));
}
