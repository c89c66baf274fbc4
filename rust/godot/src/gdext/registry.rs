//! Weak references that stay safe while another thread frees the object.
//!
//! An instance ID or a `WeakRef` finds an object first and counts a reference afterwards, by when
//! it may be gone. Here an object leaves the list before its memory goes, under the lock that is
//! held while a reference is counted.

#![allow(unsafe_code)]

use std::collections::BTreeMap;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use godot::prelude::*;
use godot::sys;
use parking_lot::Mutex;

/// `RefCounted.reference()`, which fails once the count has reached 0.
static REFERENCE: LazyLock<usize> = LazyLock::new(|| {
    /// Godot's hash of a method that takes nothing and returns a bool.
    const HASH: i64 = 2_240_911_060;
    let (class, method) = (RefCounted::class_id(), StringName::from("reference"));
    // SAFETY: both names outlive the call.
    let bind = unsafe {
        sys::interface_fn!(classdb_get_method_bind)(class.string_sys(), method.string_sys(), HASH)
    };
    assert!(!bind.is_null(), "this Godot lacks RefCounted.reference()");
    bind.expose_provenance()
});

/// Objects that it does not keep alive, each with a note, in the order in which they were added.
pub struct Registry<Note>(Mutex<BTreeMap<Key, (usize, Note)>>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key(u64);

/// Takes an object off its list when dropped.
pub struct Registration<Note: 'static> {
    registry: &'static Registry<Note>,
    pub key: Key,
}

impl<Note> Registry<Note> {
    pub const fn new() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    /// # Safety
    /// `object` is a `RefCounted` whose memory outlives the result.
    pub unsafe fn add(
        &'static self,
        object: sys::GDExtensionObjectPtr,
        note: Note,
    ) -> Registration<Note> {
        static ADDED: AtomicU64 = AtomicU64::new(0);
        let key = Key(ADDED.fetch_add(1, Relaxed));
        self.0
            .lock()
            .insert(key, (object.expose_provenance(), note));
        Registration {
            registry: self,
            key,
        }
    }

    pub fn keys(&self, is_wanted: impl Fn(&Note) -> bool) -> Vec<Key> {
        let entries = self.0.lock();
        let wanted = entries.iter().filter(|(_, (_, note))| is_wanted(note));
        wanted.map(|(key, _)| *key).collect()
    }

    /// `change` runs under the lock, so it must neither call Godot nor free anything.
    pub fn with_note<T>(&self, key: Key, change: impl FnOnce(&mut Note) -> T) -> Option<T> {
        self.0.lock().get_mut(&key).map(|(_, note)| change(note))
    }

    /// The object, unless it has been freed or is being freed.
    pub fn get(&self, key: Key) -> Option<Gd<RefCounted>> {
        let entries = self.0.lock();
        let object = std::ptr::with_exposed_provenance_mut(entries.get(&key)?.0);
        let mut is_counted = false;
        // SAFETY: the memory stays while the entry does, and the method writes one bool.
        unsafe {
            sys::interface_fn!(object_method_bind_ptrcall)(
                std::ptr::with_exposed_provenance(*REFERENCE),
                object,
                std::ptr::null(),
                (&raw mut is_counted).cast(),
            );
        }
        drop(entries);
        if !is_counted {
            return None;
        }
        // SAFETY: the result takes over the reference that was just counted.
        unsafe {
            Gd::from_sys_init_opt(|place| place.cast::<sys::GDExtensionObjectPtr>().write(object))
        }
    }

    /// Every object that still lives.
    pub fn objects(&self) -> Vec<Gd<RefCounted>> {
        let keys = self.keys(|_| true);
        keys.into_iter().filter_map(|key| self.get(key)).collect()
    }
}

impl<Note> Drop for Registration<Note> {
    fn drop(&mut self) {
        let entry = self.registry.0.lock().remove(&self.key);
        // The note may hold other objects, so it goes once the lock is free.
        drop(entry);
    }
}
