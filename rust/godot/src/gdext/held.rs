#![allow(unsafe_code)]

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use blipkit_core::realtime::is_mixing;
use godot::obj::Inherits;
use godot::prelude::*;

use super::registry::{Registration, Registry};

static OBJECTS: Registry<()> = Registry::new();

/// A counted reference to a Godot value that may be kept where any thread can reach it.
#[derive(Clone)]
pub struct Held<T> {
    /// First, so that it goes before the reference does.
    _registration: Option<Arc<Registration<()>>>,
    value: T,
}

/// The objects that are [`Held`], but for those that a callback took: it may not wait for the list.
pub fn held_objects() -> Vec<Gd<RefCounted>> {
    OBJECTS.objects()
}

impl<T: Inherits<RefCounted>> Held<Gd<T>> {
    pub fn object(object: Gd<T>) -> Self {
        // SAFETY: each holder of the registration also holds the object, and for longer.
        let register = || Arc::new(unsafe { OBJECTS.add(object.obj_sys(), ()) });
        Self {
            _registration: (!is_mixing()).then(register),
            value: object,
        }
    }
}

impl Held<Callable> {
    pub fn callable(callable: Callable) -> Self {
        Self {
            _registration: None,
            value: callable,
        }
    }
}

impl<T> Deref for Held<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: fmt::Debug> fmt::Debug for Held<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.value.fmt(formatter)
    }
}

// SAFETY: the constructors only admit values whose references Godot counts atomically. Calling
// them from another thread is what Godot's own audio classes do, and what the manual announces.
unsafe impl<T> Send for Held<T> {}
// SAFETY: as above.
unsafe impl<T> Sync for Held<T> {}
