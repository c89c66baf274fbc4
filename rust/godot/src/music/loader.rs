//! Lets `load()` read files that the editor has not imported, such as those in `user://`.

use godot::classes::{ClassDb, Engine, FileAccess, IResourceFormatLoader};
use godot::global::Error;
use godot::prelude::*;

use super::formats::{FORMATS, Format};
use crate::resource::files::is_only_imported;

#[derive(GodotClass)]
#[class(init, tool, internal, base = ResourceFormatLoader)]
pub struct BlipKitLoader;

#[godot_api]
impl IResourceFormatLoader for BlipKitLoader {
    /// The editor never imports a file that it has once seen without an importer, but with a loader.
    fn get_recognized_extensions(&self) -> PackedStringArray {
        if Engine::singleton().is_editor_hint() {
            return PackedStringArray::new();
        }
        let extensions = FORMATS.iter().flat_map(|format| format.extensions);
        extensions.copied().map(GString::from).collect()
    }

    fn recognize_path(&self, path: GString, _type_name: StringName) -> bool {
        Format::of(&path).is_some()
    }

    fn handles_type(&self, type_name: StringName) -> bool {
        let is_a = |format: &Format| {
            ClassDb::singleton().is_parent_class(&(format.class)().to_string_name(), &type_name)
        };
        FORMATS.iter().any(is_a)
    }

    fn get_resource_type(&self, path: GString) -> GString {
        Format::of(&path).map_or_else(GString::new, |format| (format.class)().to_gstring())
    }

    fn exists(&self, path: GString) -> bool {
        Format::of(&path).is_some_and(|format| {
            let file = (format.file_of)(&path);
            FileAccess::file_exists(&file) || is_only_imported(&file)
        })
    }

    fn load(
        &self,
        path: GString,
        _original_path: GString,
        _use_sub_threads: bool,
        _cache_mode: i32,
    ) -> Variant {
        // Godot has already failed to load the import, and asking it again would never end.
        let format = Format::of(&path).filter(|_| !is_only_imported(&path));
        format.and_then(|format| (format.load)(&path)).map_or_else(
            || Error::ERR_PARSE_ERROR.to_variant(),
            |resource| resource.to_variant(),
        )
    }
}
