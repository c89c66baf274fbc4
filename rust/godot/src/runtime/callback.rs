//! Scripts' callables, as the mixer keeps and calls them.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use blipkit_core::realtime::{Shared, SharedList, Swap};
use godot::prelude::*;

use super::report;
use crate::gdext::Held;

type Place = Swap<Held<Callable>>;

/// Every callable that we hold. A lambda that captures its own track would never be freed if
/// quitting did not let go of them all.
static HELD: LazyLock<SharedList<Place>> = LazyLock::new(SharedList::default);
/// About how many places in [`HELD`] are empty.
static VACANT: AtomicUsize = AtomicUsize::new(0);

#[derive(Debug, thiserror::Error)]
#[error("the callback {0} is null or its object was freed; it must be a valid Callable")]
pub struct InvalidCallback(String);

/// A callable that any thread may call.
pub struct Callback {
    callable: Shared<Place>,
    /// Taken early: once its object is freed, a callable no longer tells what it called.
    name: String,
    /// The method that took it, for the error if its object is freed.
    taken_by: &'static str,
    found_invalid: AtomicBool,
}

impl Callback {
    pub fn new(taken_by: &'static str, callable: Callable) -> Result<Self, InvalidCallback> {
        let name = callable.to_string();
        if !callable.is_valid() {
            return Err(InvalidCallback(name));
        }
        let callable = Shared::new(Swap::new(Some(Shared::new(Held::callable(callable)))));
        HELD.push(&callable);
        Ok(Self {
            callable,
            name,
            taken_by,
            found_invalid: AtomicBool::new(false),
        })
    }

    /// The result, or `None` if the callable can no longer be called.
    pub fn call(&self) -> Option<Variant> {
        let callable = self.callable.get()?;
        if !callable.is_valid() {
            self.found_invalid.store(true, Relaxed);
            return None;
        }
        Some(callable.call(&[]))
    }
}

impl Drop for Callback {
    // The mixer hands back what it drops, so this runs on a game thread and may log.
    fn drop(&mut self) {
        self.callable.replace(None);
        // A sweep reads every place, so it waits until half of them are empty.
        if VACANT.fetch_add(1, Relaxed) >= HELD.list().count() / 2 {
            VACANT.store(0, Relaxed);
            HELD.remove(|place| place.get().is_none());
        }
        if self.found_invalid.load(Relaxed) {
            report(
                self.taken_by,
                InvalidCallback(std::mem::take(&mut self.name)),
            );
        }
    }
}

/// Lets go of all callables; later calls find none.
pub(super) fn release_all() {
    for place in HELD.list().iter() {
        place.replace(None);
    }
}

/// As [`release_all`], but without freeing them, which corrupts the heap once GDScript is gone.
pub(super) fn abandon_all() {
    for place in HELD.list().iter() {
        std::mem::forget(place.replace(None));
    }
}
