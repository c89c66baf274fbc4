//! `AudioStreamBlipKitSong`: songs of `.blip` or MML text, or of byte code.

mod content;
mod editing;
mod editor;
mod files;
mod notation;
mod plugin;
mod properties;
mod stream;
mod text_tabs;

pub use notation::Notation;
pub use properties::AudioStreamBlipKitSong;
