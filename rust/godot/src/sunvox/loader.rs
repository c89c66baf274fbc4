//! Lets `load()` open a `.sunvox` file that the editor has not imported, such as one in `user://`.

use godot::classes::{ClassDb, IResourceFormatLoader};
use godot::global::Error;
use godot::prelude::*;

use super::AudioStreamSunVox;
use super::files::Data;
use crate::resource::files;
use crate::runtime::OrReport;

pub const EXTENSION: &str = "sunvox";

#[derive(GodotClass)]
#[class(init, tool, internal, base = ResourceFormatLoader)]
pub struct ResourceFormatLoaderSunVox;

#[godot_api]
impl IResourceFormatLoader for ResourceFormatLoaderSunVox {
    fn get_recognized_extensions(&self) -> PackedStringArray {
        [GString::from(EXTENSION)].into()
    }

    fn handles_type(&self, class: StringName) -> bool {
        ClassDb::singleton().is_parent_class("AudioStreamSunVox", &class)
    }

    fn get_resource_type(&self, path: GString) -> GString {
        let is_song = files::has_extension(&path, EXTENSION);
        if is_song { "AudioStreamSunVox" } else { "" }.into()
    }

    fn load(
        &self,
        path: GString,
        _original_path: GString,
        _use_sub_threads: bool,
        _cache_mode: i32,
    ) -> Variant {
        let stream = Data::read(&path).and_then(|data| AudioStreamSunVox::from_data(&data));
        stream.or_report("AudioStreamSunVox").map_or_else(
            || Error::ERR_FILE_CORRUPT.to_variant(),
            |stream| stream.to_variant(),
        )
    }
}
