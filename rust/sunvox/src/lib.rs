//! A safe wrapper over the SunVox library, which it loads at run time.
//!
//! The library trusts its caller and its files, and keeps all state in globals. So:
//!
//! - [`mod@file`] checks bytes before the library sees them. It is pure and needs no library.
//! - An [`Engine`] is a private copy of the library, where the system allows one. Its [`Slot`], [`Module`], [`Controller`] and
//!   [`Pattern`] handles exist only for things that exist, and check every number.
//! - [`stream`] plays one song on one engine as a `Source`, which a game thread steers without a lock.

mod api;
mod engine;
mod error;
mod event;
pub mod file;
mod library;
pub mod stream;

pub use engine::{
    Controller, Engine, Input, Module, Pattern, Placement, Position, Scale, Settings, Slot, flags,
};
pub use error::{Error, Result};
pub use event::{Event, notes};
pub use library::Library;
