//! The editor asks every stream for a playback, to draw its thumbnail. That is no use of the stream.

use blipkit_core::realtime::is_main_thread;
use godot::classes::{AudioStreamPlayback, Engine};
use godot::obj::Inherits;
use godot::prelude::*;

use super::main_thread;

/// Runs `action`, such as logging why the stream is silent, unless `playback` is for a thumbnail.
///
/// A thumbnail is drawn on another thread or within one frame, so in the editor this waits a frame.
pub fn unless_for_thumbnail<T: Inherits<AudioStreamPlayback> + Inherits<RefCounted>>(
    playback: &Gd<T>,
    action: impl FnOnce() + Send + 'static,
) {
    if !Engine::singleton().is_editor_hint() {
        action();
    } else if is_main_thread() {
        let mut action = Some(action);
        main_thread::every_frame_for(playback, move |_| _ = action.take().map(|action| action()));
    }
}
