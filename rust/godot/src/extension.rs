//! What happens when Godot loads and unloads the library.

#![allow(unsafe_code)]

use godot::prelude::*;

use crate::gdext::trimmed_engine::entry_point;
use crate::{
    bytecode, first_import, help, interactive, music, resource, runtime, sound_effect, sunvox,
    synth,
};

struct BlipKit;

entry_point!(blipkit_init_bindings);

#[gdextension(entry_symbol = blipkit_init_bindings)]
// SAFETY: the classes keep their state behind atomics and locks, so any thread may call them.
unsafe impl ExtensionLibrary for BlipKit {
    fn on_stage_init(stage: InitStage) {
        if stage == InitStage::Scene {
            blipkit_core::realtime::mark_main_thread();
            synth::register();
            bytecode::register();
            music::register();
            sound_effect::register();
            interactive::register();
            sunvox::register();
            runtime::main_thread::start();
        }
        if stage == InitStage::Editor {
            first_import::prepare();
            help::load();
        }
    }

    fn on_stage_deinit(stage: InitStage) {
        if stage == InitStage::Scene {
            resource::formats::remove_all();
            runtime::shutdown::finish();
            sunvox::unregister();
        }
    }
}
