//! `AudioStreamBlipKitInteractive` and its playback.
//!
//! The stream edits a [`book::Book`]. Each playback has a [`stage::Stage`], which turns the book's
//! streams into the performers that the core's scheduler mixes.

mod audition;
mod book;
mod conversion;
mod engine_reader;
mod enums;
mod nesting;
mod playback;
mod properties;
mod stage;
mod storage;
mod stream;
mod survey;
mod transitions;

pub use audition::{gain, transport_for};

/// Registers what `#[godot_api]` cannot: named enums and indexed properties.
pub fn register() {
    enums::register();
    properties::register();
}
