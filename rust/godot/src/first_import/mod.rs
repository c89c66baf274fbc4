//! A project's first import, in which the editor discovers the extension after it has started.

mod help;
mod importers;

use godot::classes::Engine;
use godot::prelude::*;

pub use self::help::wait_for_help;

/// Call this at the editor stage of initialisation.
pub fn prepare() {
    let engine = Engine::singleton();
    if engine.is_editor_hint() && engine.get_main_loop().is_some() {
        help::guard();
        importers::add_early();
    }
}
