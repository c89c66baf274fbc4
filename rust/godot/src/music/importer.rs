//! The editor's import of every format. An import holds all that it needs, so an export needs no filter.

use godot::classes::resource_saver::SaverFlags;
use godot::classes::{EditorImportPlugin, IEditorImportPlugin, ResourceSaver};
use godot::global::Error;
use godot::prelude::*;

use super::formats::{FORMATS, Format};

const SAVE_EXTENSION: &str = "res";

#[derive(GodotClass)]
#[class(init, tool, internal, base = EditorImportPlugin)]
pub struct BlipKitImporter {
    #[init(val = &FORMATS[0])]
    format: &'static Format,
}

impl BlipKitImporter {
    /// One importer for each format.
    pub fn all() -> impl Iterator<Item = Gd<EditorImportPlugin>> {
        FORMATS
            .iter()
            .map(|format| Gd::from_object(Self { format }).upcast())
    }
}

#[godot_api]
impl IEditorImportPlugin for BlipKitImporter {
    fn get_importer_name(&self) -> GString {
        self.format.importer_name.into()
    }

    fn get_visible_name(&self) -> GString {
        self.format.visible_name.into()
    }

    fn get_recognized_extensions(&self) -> PackedStringArray {
        self.format
            .extensions
            .iter()
            .copied()
            .map(GString::from)
            .collect()
    }

    fn get_save_extension(&self) -> GString {
        SAVE_EXTENSION.into()
    }

    fn get_resource_type(&self) -> GString {
        (self.format.class)().to_gstring()
    }

    fn get_priority(&self) -> f32 {
        1.0
    }

    fn get_import_order(&self) -> i32 {
        0
    }

    fn get_preset_count(&self) -> i32 {
        0
    }

    fn get_preset_name(&self, _preset_index: i32) -> GString {
        GString::new()
    }

    fn can_import_threaded(&self) -> bool {
        false
    }

    fn get_option_visibility(
        &self,
        _path: GString,
        _name: StringName,
        _options: VarDictionary,
    ) -> bool {
        true
    }

    fn get_import_options(&self, path: GString, _preset_index: i32) -> Array<AnyDictionary> {
        (self.format.options)(&path)
    }

    fn import(
        &mut self,
        source_file: GString,
        save_path: GString,
        options: VarDictionary,
        _platform_variants: Array<GString>,
        _gen_files: Array<GString>,
    ) -> Error {
        let Some(resource) = (self.format.import)(&source_file, &options) else {
            return Error::ERR_FILE_CORRUPT;
        };
        ResourceSaver::singleton()
            .save_ex(&resource)
            .path(&format!("{save_path}.{SAVE_EXTENSION}"))
            .flags(SaverFlags::COMPRESS)
            .done()
    }
}
