//! Adds the importers, whether or not the BlipKit plugin is enabled.

use std::cell::RefCell;

use godot::classes::{EditorImportPlugin, EditorPlugin, IEditorPlugin};
use godot::prelude::*;

use crate::music::BlipKitImporter;

thread_local! {
    static ADDED: RefCell<Vec<Gd<EditorImportPlugin>>> = const { RefCell::new(Vec::new()) };
}

/// The editor adds an extension's plugins only after the scan that discovers it, which is too late
/// for the files that this scan finds.
pub fn add_early() {
    let mut any_plugin = EditorPlugin::new_alloc();
    add(&mut any_plugin);
    any_plugin.free();
}

fn add(plugin: &mut EditorPlugin) {
    if ADDED.with_borrow(Vec::is_empty) {
        let importers = Vec::from_iter(BlipKitImporter::all());
        for importer in &importers {
            plugin.add_import_plugin(importer);
        }
        ADDED.set(importers);
    }
}

#[derive(GodotClass)]
#[class(init, tool, internal, base = EditorPlugin)]
struct BlipKitImportersPlugin {
    base: Base<EditorPlugin>,
}

#[godot_api]
impl IEditorPlugin for BlipKitImportersPlugin {
    fn enter_tree(&mut self) {
        add(&mut self.base_mut());
    }

    fn exit_tree(&mut self) {
        for importer in ADDED.take() {
            self.base_mut().remove_import_plugin(&importer);
        }
    }
}
