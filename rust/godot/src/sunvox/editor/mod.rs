//! The editor's part: importing songs, and putting the library into exported games.

mod export;
mod import;

use godot::classes::{EditorPlugin, IEditorPlugin};
use godot::prelude::*;

use self::export::SunVoxExportPlugin;
use self::import::SunVoxImportPlugin;

/// Godot adds an extension's plugins by itself, so songs import whether or not BlipKit's is enabled.
#[derive(GodotClass)]
#[class(init, tool, internal, base = EditorPlugin)]
struct SunVoxEditorPlugin {
    parts: Option<(Gd<SunVoxImportPlugin>, Gd<SunVoxExportPlugin>)>,
    base: Base<EditorPlugin>,
}

#[godot_api]
impl IEditorPlugin for SunVoxEditorPlugin {
    fn enter_tree(&mut self) {
        let (import, export) = (SunVoxImportPlugin::new_gd(), SunVoxExportPlugin::new_gd());
        self.base_mut().add_import_plugin(&import);
        self.base_mut().add_export_plugin(&export);
        self.parts = Some((import, export));
    }

    fn exit_tree(&mut self) {
        if let Some((import, export)) = self.parts.take() {
            self.base_mut().remove_import_plugin(&import);
            self.base_mut().remove_export_plugin(&export);
        }
    }
}
