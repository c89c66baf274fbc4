//! Reference counting that never frees where it lets go.
//!
//! The last holder of a value only links it into a list of garbage, which [`collect`] frees on a
//! game thread. That delay also makes [`Swap`] safe without a lock: a reader may still be looking
//! at a value that was just replaced, so garbage is only freed at a moment with no reader.
//!
//! `models.rs` checks it with loom.

#![allow(unsafe_code)]

use std::cell::Cell;
use std::fmt;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::{self, NonNull};

use super::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use super::atomic::{AtomicPtr, AtomicUsize};
use super::is_mixing;

#[cfg(not(all(test, loom)))]
static GARBAGE: AtomicPtr<Header> = AtomicPtr::new(ptr::null_mut());
/// How many threads are between reading a [`Swap`]'s pointer and counting their reference.
#[cfg(not(all(test, loom)))]
static READERS: AtomicUsize = AtomicUsize::new(0);
#[cfg(not(all(test, loom)))]
thread_local!(static COLLECTING: Cell<bool> = const { Cell::new(false) });

#[cfg(all(test, loom))]
loom::lazy_static! {
    static ref GARBAGE: AtomicPtr<Header> = AtomicPtr::new(ptr::null_mut());
    static ref READERS: AtomicUsize = AtomicUsize::new(0);
}
#[cfg(all(test, loom))]
loom::thread_local!(static COLLECTING: Cell<bool> = Cell::new(false));

struct Header {
    holders: AtomicUsize,
    next_garbage: AtomicPtr<Header>,
    free: unsafe fn(*mut Header),
}

#[repr(C)] // The header comes first, so a pointer to it is a pointer to the node.
struct Node<T> {
    header: Header,
    value: T,
}

/// Like `Arc`, but safe to drop while mixing: the value lives until the next [`collect`].
pub struct Shared<T>(NonNull<Node<T>>, PhantomData<T>);

// SAFETY: a `Shared` only hands out `&T`, and `new` asks for a `T` that is `Send` and `Sync`.
unsafe impl<T: Send + Sync> Send for Shared<T> {}
// SAFETY: as above.
unsafe impl<T: Send + Sync> Sync for Shared<T> {}

impl<T: Send + Sync + 'static> Shared<T> {
    /// Allocates, so it is not for use while mixing.
    pub fn new(value: T) -> Self {
        unsafe fn free<T>(header: *mut Header) {
            // SAFETY: the caller owns the node, which `new` boxed as a `Node<T>`.
            drop(unsafe { Box::from_raw(header.cast::<Node<T>>()) });
        }
        let header = Header {
            holders: AtomicUsize::new(1),
            next_garbage: AtomicPtr::new(ptr::null_mut()),
            free: free::<T>,
        };
        Self(
            NonNull::from(Box::leak(Box::new(Node { header, value }))),
            PhantomData,
        )
    }
}

impl<T> Shared<T> {
    /// Whether both are the same value, not merely equal ones.
    pub fn same(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn node(&self) -> &Node<T> {
        // SAFETY: a node is not freed while it has a holder.
        unsafe { self.0.as_ref() }
    }

    fn as_raw(shared: Option<&Self>) -> *mut Node<T> {
        shared.map_or(ptr::null_mut(), |shared| shared.0.as_ptr())
    }

    fn into_raw(shared: Option<Self>) -> *mut Node<T> {
        Self::as_raw(ManuallyDrop::new(shared).as_ref())
    }

    /// # Safety
    /// `node` is null, or the caller gives up one counted reference to it.
    unsafe fn from_raw(node: *mut Node<T>) -> Option<Self> {
        NonNull::new(node).map(|node| Self(node, PhantomData))
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.node().value
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        self.node().header.holders.fetch_add(1, Relaxed);
        Self(self.0, PhantomData)
    }
}

impl<T> Drop for Shared<T> {
    fn drop(&mut self) {
        if self.node().header.holders.fetch_sub(1, AcqRel) == 1 {
            // SAFETY: this was the last holder, and a count of 0 never rises again.
            unsafe { discard(self.0.as_ptr().cast()) };
        }
    }
}

impl<T: fmt::Debug> fmt::Debug for Shared<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        T::fmt(self, formatter)
    }
}

/// # Safety
/// The caller owns `header`'s node, which has no holders, and gives it up.
unsafe fn discard(header: *mut Header) {
    let mut first = GARBAGE.load(Relaxed);
    loop {
        // SAFETY: the node is the caller's until the exchange succeeds.
        unsafe { &*header }.next_garbage.store(first, Relaxed);
        match GARBAGE.compare_exchange(first, header, Release, Relaxed) {
            Ok(_) => return,
            Err(current) => first = current,
        }
    }
}

/// Frees the values that nobody holds any more. It does nothing on a thread that is mixing.
///
/// Any value's destructor may run in here, so hold no lock.
pub fn collect() {
    // Destructors may call this again. The outer call gets to their garbage without recursion.
    if GARBAGE.load(Relaxed).is_null() || is_mixing() || COLLECTING.with(|flag| flag.replace(true))
    {
        return;
    }
    let mut unread = true;
    while unread && !GARBAGE.load(Relaxed).is_null() {
        let mut next = GARBAGE.swap(ptr::null_mut(), Acquire);
        // A write, unlike a load, makes every later reader see the replacements behind this garbage.
        unread = READERS.fetch_add(0, AcqRel) == 0;
        while !next.is_null() {
            let header = next;
            // SAFETY: the swap made the whole list ours, and no reader can reach it if `unread`.
            unsafe {
                next = (*header).next_garbage.load(Relaxed);
                if unread {
                    // A destructor that panics has been reported, and must not cost the rest.
                    _ = catch_unwind(AssertUnwindSafe(|| ((*header).free)(header)));
                } else {
                    discard(header)
                }
            }
        }
    }
    COLLECTING.with(|flag| flag.set(false));
}

/// A place for a [`Shared`] value, or for none, that any thread may read or replace at any time.
pub struct Swap<T>(AtomicPtr<Node<T>>, PhantomData<Shared<T>>);

impl<T> Swap<T> {
    /// Starts with `value`.
    pub fn new(value: Option<Shared<T>>) -> Self {
        Self(AtomicPtr::new(Shared::into_raw(value)), PhantomData)
    }

    /// The current value.
    pub fn get(&self) -> Option<Shared<T>> {
        READERS.fetch_add(1, AcqRel);
        let node = loop {
            let node = self.0.load(Acquire);
            // SAFETY: even if the node has just become garbage, it stays while `READERS` is raised.
            let Some(holders) = unsafe { node.as_ref() }.map(|node| &node.header.holders) else {
                break node;
            };
            // A count of 0 means that the value was replaced, so the next lap finds a newer one.
            let one_more = |count: usize| (count > 0).then_some(count + 1);
            if holders.fetch_update(Acquire, Acquire, one_more).is_ok() {
                break node;
            }
        };
        READERS.fetch_sub(1, Release);
        // SAFETY: the loop counted a reference.
        unsafe { Shared::from_raw(node) }
    }

    /// Whether `value` is the current one. This is cheaper than [`Self::get`].
    pub fn holds(&self, value: Option<&Shared<T>>) -> bool {
        self.0.load(Acquire) == Shared::as_raw(value)
    }

    /// Puts `value` in and returns what was there.
    pub fn replace(&self, value: Option<Shared<T>>) -> Option<Shared<T>> {
        // SAFETY: the cell held a counted reference to what it pointed at.
        unsafe { Shared::from_raw(self.0.swap(Shared::into_raw(value), AcqRel)) }
    }

    /// Replaces the value by what `change` makes of it, anew if another thread came between.
    /// An error leaves the value as it is.
    pub fn update<E>(
        &self,
        mut change: impl FnMut(Option<&T>) -> Result<Option<Shared<T>>, E>,
    ) -> Result<(), E> {
        loop {
            // Holding the old value keeps its address from being used again.
            let old = self.get();
            let new = Shared::into_raw(change(old.as_deref())?);
            let outcome =
                self.0
                    .compare_exchange(Shared::as_raw(old.as_ref()), new, AcqRel, Acquire);
            // SAFETY: the cell gave up its reference to the old value, or never took the new one.
            drop(unsafe { Shared::from_raw(outcome.unwrap_or(new)) });
            if outcome.is_ok() {
                return Ok(());
            }
        }
    }
}

impl<T> Default for Swap<T> {
    fn default() -> Self {
        Self::new(None)
    }
}

impl<T> Drop for Swap<T> {
    fn drop(&mut self) {
        self.replace(None);
    }
}

impl<T: fmt::Debug> fmt::Debug for Swap<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.get().fmt(formatter)
    }
}
