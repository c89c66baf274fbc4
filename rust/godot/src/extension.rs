//! What happens when Godot loads and unloads the library.

#![allow(unsafe_code)]

use godot::prelude::*;
use godot::sys;

use crate::gdext::trimmed_engine;
use crate::{
    bytecode, first_import, help, interactive, music, resource, runtime, sound_effect, sunvox,
    synth,
};

struct BlipKit;

/// The entry point that `blipkit.gdextension` names.
///
/// # Safety
/// Only Godot may call this, and only once.
#[unsafe(no_mangle)]
unsafe extern "C" fn gdext_rust_init(
    get_proc_address: sys::GDExtensionInterfaceGetProcAddress,
    library: sys::GDExtensionClassLibraryPtr,
    initialization: *mut sys::GDExtensionInitialization,
) -> sys::GDExtensionBool {
    // SAFETY: these are Godot's arguments, but for a function that answers as Godot's does.
    unsafe {
        blipkit_init_bindings(
            trimmed_engine::tolerate(get_proc_address),
            library,
            initialization,
        )
    }
}

#[gdextension(entry_symbol = blipkit_init_bindings)]
// SAFETY: the classes keep their state behind atomics and locks, so any thread may call them.
unsafe impl ExtensionLibrary for BlipKit {
    fn on_stage_init(stage: InitStage) {
        if stage == InitStage::Scene {
            blipkit_core::realtime::mark_main_thread();
            synth::register();
            bytecode::register();
            music::register();
            sound_effect::Kind::register();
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
