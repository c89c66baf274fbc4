//! Every use of the `godot` crate's hidden API.

pub mod direct;
mod held;
mod mounted;
pub mod named_enum;
pub mod newborn;
pub mod pace;
pub mod playback;

pub(crate) use direct::direct_methods;
pub use held::Held;
pub use mounted::Mounted;
pub(crate) use named_enum::named_enum;
pub use playback::Playback;
pub(crate) use playback::register_playback;
