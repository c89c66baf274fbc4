//! The ways in which the mixing thread and game threads share things. None of them ever waits.
//!
//! | Need | Use |
//! |---|---|
//! | Share a value that the mixing thread may be the last to hold | [`Shared`] |
//! | Replace a shared value while others read it | [`Swap`] |
//! | Keep an ordered list that any thread may change | [`Roster`] |
//! | Send ordered messages, in either direction | [`Queue`] |
//! | Give whichever thread mixes sole use of a processor | [`Turn`] |

mod atomic_float;
mod queue;
mod roster;
mod shared;
mod thread_role;
mod turn;

#[cfg(all(test, loom))]
mod models;

#[cfg(all(test, loom))]
use loom::sync::atomic;
#[cfg(not(all(test, loom)))]
use std::sync::atomic;

pub use atomic_float::{AtomicF32, AtomicF64};
pub use queue::Queue;
pub use roster::{Listing, Roster};
pub use shared::{Shared, Swap, collect};
pub use thread_role::{Mixing, is_mixing};
pub use turn::Turn;
