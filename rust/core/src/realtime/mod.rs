//! The ways in which the mixing thread and game threads share things. None of them ever waits.
//!
//! | Need | Use |
//! |---|---|
//! | Share a value that the mixing thread may be the last to hold | [`Shared`] |
//! | Replace a shared value while others read it | [`Swap`] |
//! | Keep an ordered list that any thread may change | [`SharedList`] |
//! | Send ordered messages, in either direction | [`Queue`] |
//! | Give whichever thread mixes sole use of a processor | [`TryLock`] |

mod atomic_float;
mod prefetch;
mod queue;
mod shared;
mod shared_list;
mod thread_role;
mod try_lock;

#[cfg(all(test, loom))]
mod models;

#[cfg(all(test, loom))]
use loom::sync::atomic;
#[cfg(not(all(test, loom)))]
use std::sync::atomic;

pub use atomic_float::{AtomicF32, AtomicF64};
pub(crate) use prefetch::prefetch;
pub use queue::Queue;
pub use shared::{Shared, Swap, collect};
pub use shared_list::{SharedList, Snapshot};
pub use thread_role::{Mixing, is_main_thread, is_mixing, mark_main_thread};
pub use try_lock::TryLock;
