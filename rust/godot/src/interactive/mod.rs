//! `AudioStreamBlipKitInteractive` and its playback.
//!
//! The stream edits a [`content::Content`]. Each playback has a [`supplier::Supplier`], which turns
//! the clips' streams into the instances that the core mixes.

mod clip_timing;
mod content;
mod conversion;
mod engine_reader;
mod enums;
mod files;
mod instance;
mod nesting;
mod playback;
mod properties;
mod state;
mod storage;
mod stream;
mod stream_info;
mod supplier;
mod synchronized;
mod transitions;

pub use instance::{gain, transport_for};

/// Registers what `#[godot_api]` cannot: named enums and indexed properties.
pub fn register() {
    enums::register();
    properties::register();
}
