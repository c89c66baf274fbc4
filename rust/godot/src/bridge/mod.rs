//! What all classes need in order to meet Godot: enums, errors, files, threads and the mix buffer.

pub mod argument;
pub mod callback;
pub mod damage;
pub mod direct;
pub mod files;
pub mod formats;
mod held;
pub mod import_options;
pub mod main_thread;
mod mounted;
pub mod named_enum;
pub mod newborn;
pub mod pace;
pub mod playback;
pub mod property;
mod report;
pub mod shutdown;

pub(crate) use direct::direct_methods;
pub use held::Held;
pub use mounted::Mounted;
pub(crate) use named_enum::named_enum;
pub use playback::Playback;
pub(crate) use playback::register_playback;
pub use report::{OrReport, log_flaw, report};
