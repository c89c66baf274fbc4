//! What happens when Godot loads and unloads the library.

#![allow(unsafe_code)]

use godot::prelude::*;

use crate::{bridge, bytecode, song, synth};

struct BlipKit;

#[gdextension]
// SAFETY: the classes keep their state behind atomics and locks, so any thread may call them.
unsafe impl ExtensionLibrary for BlipKit {
    fn on_stage_init(stage: InitStage) {
        if stage == InitStage::Scene {
            synth::register_enums();
            bytecode::register_enums();
            bridge::formats::add_loader::<bytecode::files::BlipKitBytecodeLoader>();
            bridge::formats::add_saver::<bytecode::files::BlipKitBytecodeSaver>();
            song::register_enums();
            crate::sound_effect::Kind::register();
            bridge::formats::add_loader::<song::BlipKitSongLoader>();
            crate::interactive::register();
            bridge::main_thread::start();
            crate::sunvox::register();
        }
        if stage == InitStage::Editor {
            crate::first_import::prepare();
            crate::help::load();
        }
    }

    fn on_stage_deinit(stage: InitStage) {
        if stage == InitStage::Scene {
            bridge::formats::remove_all();
            bridge::shutdown::finish();
            crate::sunvox::unregister();
        }
    }
}
