//! The editor's part: putting the library into exported games.

mod export;

use godot::classes::{EditorPlugin, IEditorPlugin};
use godot::prelude::*;

use self::export::SunVoxExportPlugin;

/// Godot adds an extension's plugins by itself, so exports work whether or not BlipKit's is enabled.
#[derive(GodotClass)]
#[class(init, tool, internal, base = EditorPlugin)]
struct SunVoxEditorPlugin {
    export: Option<Gd<SunVoxExportPlugin>>,
    base: Base<EditorPlugin>,
}

#[godot_api]
impl IEditorPlugin for SunVoxEditorPlugin {
    fn enter_tree(&mut self) {
        let export = SunVoxExportPlugin::new_gd();
        self.base_mut().add_export_plugin(&export);
        self.export = Some(export);
    }

    fn exit_tree(&mut self) {
        if let Some(export) = self.export.take() {
            self.base_mut().remove_export_plugin(&export);
        }
    }
}
