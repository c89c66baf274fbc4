//! The editor's import of `.blip` files. An imported song holds its text and its samples, so an
//! export needs nothing else.

use blipkit_core::formats::blip;
use godot::classes::resource_saver::SaverFlags;
use godot::classes::{
    DirAccess, EditorFileSystem, EditorInterface, EditorPlugin, FileAccess, IEditorImportPlugin,
    IEditorPlugin, ResourceSaver,
};
use godot::global::Error;
use godot::prelude::*;
use godot::register::info::PropertyHint;

use super::files;
use super::properties::AudioStreamBlipKitSong;
use crate::resource::argument;
use crate::resource::import_options::{option, with_tempo};

const SAVE_EXTENSION: &str = "res";

#[derive(GodotClass)]
#[class(init, tool, internal, base = EditorImportPlugin)]
pub struct BlipKitSongImporter;

#[godot_api]
impl IEditorImportPlugin for BlipKitSongImporter {
    fn get_importer_name(&self) -> GString {
        "blipkit.song".into()
    }

    fn get_visible_name(&self) -> GString {
        "BlipKit Song".into()
    }

    fn get_recognized_extensions(&self) -> PackedStringArray {
        [files::EXTENSION.into()].into()
    }

    fn get_save_extension(&self) -> GString {
        SAVE_EXTENSION.into()
    }

    fn get_resource_type(&self) -> GString {
        AudioStreamBlipKitSong::class_id().to_gstring()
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

    fn get_import_options(&self, _path: GString, _preset_index: i32) -> Array<AnyDictionary> {
        let modes = "Detect From Song,Disabled,Enabled";
        with_tempo(option("loop_mode", 0, PropertyHint::ENUM, modes))
    }

    fn import(
        &mut self,
        source_file: GString,
        save_path: GString,
        options: VarDictionary,
        _platform_variants: Array<GString>,
        _gen_files: Array<GString>,
    ) -> Error {
        let (content, built) = files::read_song(&source_file);
        built.log("AudioStreamBlipKitSong", &source_file);
        // The editor does not try a failed import again when the file is corrected, and scenes
        // that use it would break meanwhile. So text with an error is imported, as a silent song.
        if built.error().is_some() && content.source.is_empty() {
            return Error::ERR_FILE_CORRUPT;
        }
        let song = AudioStreamBlipKitSong::from_content(content, built);
        song.bind()._set_overrides(options.clone());
        match options.get("loop_mode").as_ref().and_then(argument::number) {
            Some(1.0) => song.bind().set_loop(false),
            Some(2.0) => song.bind().set_loop(true),
            _ => {}
        }
        let path = format!("{save_path}.{SAVE_EXTENSION}");
        ResourceSaver::singleton()
            .save_ex(&song)
            .path(&path)
            .flags(SaverFlags::COMPRESS)
            .done()
    }
}

/// Imports a song again when one of its samples has changed.
#[derive(GodotClass)]
#[class(init, tool, internal, base = EditorPlugin)]
struct BlipKitSongPlugin {
    stale_songs: PackedStringArray,
    base: Base<EditorPlugin>,
}

#[godot_api]
impl IEditorPlugin for BlipKitSongPlugin {
    fn enter_tree(&mut self) {
        if let Some(mut file_system) = file_system() {
            file_system.connect(
                "resources_reimported",
                &self.base().callable("note_reimported"),
            );
        }
    }

    /// An import cannot begin inside another, nor inside a deferred call, so it waits for a frame.
    #[func(gd_self)]
    fn process(mut this: Gd<Self>, _delta: f64) {
        let Some(mut file_system) = file_system().filter(|file_system| !file_system.is_scanning())
        else {
            return;
        };
        this.set_process(false);
        let songs = std::mem::take(&mut this.bind_mut().stale_songs);
        if !songs.is_empty() {
            file_system.reimport_files(&songs);
        }
    }
}

#[godot_api]
impl BlipKitSongPlugin {
    #[func]
    fn note_reimported(&mut self, paths: PackedStringArray) {
        let samples = paths
            .as_slice()
            .iter()
            .filter(|path| path.get_extension().to_lower() == "wav");
        for song in samples.flat_map(songs_that_name) {
            if !paths.contains(&song) && !self.stale_songs.contains(&song) {
                self.stale_songs.push(&song);
                self.base_mut().set_process(true);
            }
        }
    }
}

fn file_system() -> Option<Gd<EditorFileSystem>> {
    EditorInterface::singleton().get_resource_filesystem()
}

/// The songs in the folders around `sample` whose text holds its name.
fn songs_that_name(sample: &GString) -> impl Iterator<Item = GString> {
    let name = sample.get_file().to_string().to_lowercase();
    let outward = |folder: &GString| Some(folder.get_base_dir()).filter(|outer| outer != folder);
    std::iter::successors(Some(sample.get_base_dir()), outward)
        .flat_map(|folder| {
            DirAccess::get_files_at(&folder)
                .to_vec()
                .into_iter()
                .map(move |file| folder.path_join(&file))
        })
        .filter(files::is_song_path)
        .filter(move |song| {
            blip::decode(FileAccess::get_file_as_bytes(song).as_slice())
                .is_ok_and(|text| text.to_lowercase().contains(&name))
        })
}
