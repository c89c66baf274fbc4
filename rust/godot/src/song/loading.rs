//! Loading `.blip` songs at run time.

use godot::classes::{Engine, FileAccess, IResourceFormatLoader};
use godot::global::Error;
use godot::prelude::*;

use super::content::{Built, Content};
use super::files;
use super::properties::AudioStreamBlipKitSong;
use crate::resource::files::is_only_imported;

#[godot_api(secondary)]
impl AudioStreamBlipKitSong {
    #[func]
    fn load_from_file(path: GString) -> Option<Gd<AudioStreamBlipKitSong>> {
        let path = files::text_path(&path);
        if is_only_imported(&path) {
            return copy_of_imported(&path);
        }
        Self::read("AudioStreamBlipKitSong.load_from_file", &path)
    }

    #[func]
    fn load_from_buffer(buffer: PackedByteArray) -> Option<Gd<AudioStreamBlipKitSong>> {
        let no_folder = |_: &str| {
            Err(
                "a buffer has no folder; use load_from_file(), or set sample_files and source"
                    .into(),
            )
        };
        let (content, built) = Content::from_blip(buffer.as_slice(), no_folder);
        Self::unless_failed(
            "AudioStreamBlipKitSong.load_from_buffer",
            &"<buffer>".into(),
            content,
            built,
        )
    }

    #[func]
    fn check_file(path: GString) -> Array<VarDictionary> {
        files::read_song(&files::text_path(&path)).1.problem_list()
    }
}

impl AudioStreamBlipKitSong {
    /// The song in the file at `path`. Its problems are logged under `place`.
    fn read(place: &str, path: &GString) -> Option<Gd<Self>> {
        let (content, built) = files::read_song(path);
        Self::unless_failed(place, path, content, built)
    }

    fn unless_failed(
        place: &str,
        path: &GString,
        content: Content,
        built: Built,
    ) -> Option<Gd<Self>> {
        built.log(place, path);
        built
            .error()
            .is_none()
            .then(|| Self::from_content(content, built))
    }
}

fn copy_of_imported(path: &GString) -> Option<Gd<AudioStreamBlipKitSong>> {
    Some(
        try_load::<AudioStreamBlipKitSong>(path)
            .ok()?
            .duplicate_resource(),
    )
}

/// Lets `load()` read songs that the editor has not imported, such as those in `user://`.
#[derive(GodotClass)]
#[class(init, tool, internal, base = ResourceFormatLoader)]
pub struct BlipKitSongLoader;

#[godot_api]
impl IResourceFormatLoader for BlipKitSongLoader {
    /// The editor never imports a file that it has once seen without an importer, but with a loader.
    fn get_recognized_extensions(&self) -> PackedStringArray {
        if Engine::singleton().is_editor_hint() {
            PackedStringArray::new()
        } else {
            [files::EXTENSION.into()].into()
        }
    }

    fn recognize_path(&self, path: GString, _type_name: StringName) -> bool {
        files::is_song_path(&path)
    }

    fn handles_type(&self, type_name: StringName) -> bool {
        type_name == "AudioStream"
            || type_name == AudioStreamBlipKitSong::class_id().to_string_name()
    }

    fn get_resource_type(&self, path: GString) -> GString {
        if files::is_song_path(&path) {
            AudioStreamBlipKitSong::class_id().to_gstring()
        } else {
            GString::new()
        }
    }

    fn exists(&self, path: GString) -> bool {
        let path = files::text_path(&path);
        FileAccess::file_exists(&path) || is_only_imported(&path)
    }

    fn load(
        &self,
        path: GString,
        _original_path: GString,
        _use_sub_threads: bool,
        _cache_mode: i32,
    ) -> Variant {
        let text_path = files::text_path(&path);
        let song = if text_path != path && is_only_imported(&text_path) {
            copy_of_imported(&text_path)
        } else {
            AudioStreamBlipKitSong::read("AudioStreamBlipKitSong", &text_path)
        };
        song.map_or_else(
            || Error::ERR_PARSE_ERROR.to_variant(),
            |song| song.to_variant(),
        )
    }
}
