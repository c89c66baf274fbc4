//! Finds what the audio thread needs of an object without borrowing the object.

use std::any::Any;
use std::ops::Deref;
use std::sync::LazyLock;

use blipkit_core::realtime::{Shared, SharedList};
use godot::prelude::*;

/// A prime, since objects lie at multiples of powers of two.
const BUCKETS: usize = 251;

/// The address of an object, and a `Shared` of its state.
type Entry = (usize, Box<dyn Any + Send + Sync>);

static STATES: LazyLock<[SharedList<Entry>; BUCKETS]> =
    LazyLock::new(|| std::array::from_fn(|_| SharedList::default()));

/// What direct methods use of an object, which [`Self::of`] finds for as long as this lives. An object has one at most.
pub struct DirectState<T> {
    object: usize,
    state: Shared<T>,
}

impl<T: Send + Sync + 'static> DirectState<T> {
    pub fn new<Class: GodotClass>(base: &Base<Class>, state: Shared<T>) -> Self {
        let object = base.obj_sys().addr();
        STATES[object % BUCKETS].push(&Shared::new((object, Box::new(state.clone()))));
        Self { object, state }
    }

    /// `None` if the object is not one of ours with such a state.
    pub fn of<Class: GodotClass>(object: &Gd<Class>) -> Option<Shared<T>> {
        Self::at(object.obj_sys().addr())
    }

    /// As [`Self::of`], for the object that has this base.
    pub fn behind<Class: GodotClass>(base: &Base<Class>) -> Option<Shared<T>> {
        Self::at(base.obj_sys().addr())
    }

    fn at(object: usize) -> Option<Shared<T>> {
        let bucket = STATES[object % BUCKETS].list();
        bucket
            .iter()
            .find(|entry| entry.0 == object)?
            .1
            .downcast_ref()
            .cloned()
    }
}

impl<T> Deref for DirectState<T> {
    type Target = Shared<T>;

    fn deref(&self) -> &Shared<T> {
        &self.state
    }
}

impl<T> Drop for DirectState<T> {
    fn drop(&mut self) {
        STATES[self.object % BUCKETS].remove(|entry| entry.0 == self.object);
    }
}
