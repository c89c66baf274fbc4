#![allow(unsafe_code)]

use std::ops::Deref;

use godot::obj::Inherits;
use godot::prelude::*;

/// A counted reference to a Godot value that may be kept where any thread can reach it.
#[derive(Clone, Debug)]
pub struct Held<T>(T);

impl<T: Inherits<RefCounted>> Held<Gd<T>> {
    pub fn object(object: Gd<T>) -> Self {
        Self(object)
    }
}

impl Held<Callable> {
    pub fn callable(callable: Callable) -> Self {
        Self(callable)
    }
}

impl<T> Deref for Held<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

// SAFETY: the constructors only admit values whose references Godot counts atomically. Calling
// them from another thread is what Godot's own audio classes do, and what the manual announces.
unsafe impl<T> Send for Held<T> {}
// SAFETY: as above.
unsafe impl<T> Sync for Held<T> {}
