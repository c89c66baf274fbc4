use godot::classes::{IEditorImportPlugin, ResourceSaver};
use godot::global::Error;
use godot::prelude::*;
use godot::register::info::PropertyHint;

use crate::resource::import_options::{option, with_tempo};
use crate::runtime::OrReport;
use crate::sunvox::AudioStreamSunVox;
use crate::sunvox::files::Data;
use crate::sunvox::loader::EXTENSION;

/// The properties of the stream that the Import dock sets.
const OPTIONS: [&str; 4] = ["loop", "bpm", "beat_count", "bar_beats"];

#[derive(GodotClass)]
#[class(init, tool, internal, base = EditorImportPlugin)]
pub struct SunVoxImportPlugin;

#[godot_api]
impl IEditorImportPlugin for SunVoxImportPlugin {
    fn get_importer_name(&self) -> GString {
        "blipkit.sunvox".into()
    }

    fn get_visible_name(&self) -> GString {
        "SunVox Song".into()
    }

    fn get_recognized_extensions(&self) -> PackedStringArray {
        [GString::from(EXTENSION)].into()
    }

    fn get_save_extension(&self) -> GString {
        "res".into()
    }

    fn get_resource_type(&self) -> GString {
        "AudioStreamSunVox".into()
    }

    fn get_preset_count(&self) -> i32 {
        0
    }

    fn get_preset_name(&self, _preset: i32) -> GString {
        GString::new()
    }

    fn get_priority(&self) -> f32 {
        1.0
    }

    fn get_import_order(&self) -> i32 {
        0
    }

    fn get_import_options(&self, _path: GString, _preset: i32) -> Array<AnyDictionary> {
        with_tempo(option("loop", false, PropertyHint::NONE, ""))
    }

    fn get_option_visibility(
        &self,
        _path: GString,
        _option: StringName,
        _options: VarDictionary,
    ) -> bool {
        true
    }

    fn can_import_threaded(&self) -> bool {
        false
    }

    fn import(
        &mut self,
        source_file: GString,
        save_path: GString,
        options: VarDictionary,
        _platform_variants: Array<GString>,
        _gen_files: Array<GString>,
    ) -> Error {
        let stream = Data::read(&source_file).and_then(|data| AudioStreamSunVox::from_data(&data));
        let Some(mut stream) = stream.or_report("AudioStreamSunVox") else {
            return Error::ERR_FILE_CORRUPT;
        };
        for name in OPTIONS {
            if let Some(value) = options.get(name) {
                stream.set(name, &value);
            }
        }
        let path = format!("{save_path}.{}", self.get_save_extension());
        ResourceSaver::singleton()
            .save_ex(&stream)
            .path(&path)
            .done()
    }
}
