//! What happens when Godot loads and unloads the library.

#![allow(unsafe_code)]

use godot::prelude::*;

use crate::bridge;

struct BlipKit;

#[gdextension]
// SAFETY: the classes keep their state behind atomics and locks, so any thread may call them.
unsafe impl ExtensionLibrary for BlipKit {
    fn on_stage_init(stage: InitStage) {
        if stage == InitStage::Scene {
            bridge::main_thread::start();
        }
        if stage == InitStage::Editor {
            crate::first_import::guard();
        }
    }

    fn on_stage_deinit(stage: InitStage) {
        if stage == InitStage::Scene {
            bridge::shutdown::finish();
        }
    }
}
