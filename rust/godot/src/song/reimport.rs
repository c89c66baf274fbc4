//! An imported song holds its samples, so it must follow their files.

use blipkit_core::formats::blip;
use godot::classes::{
    DirAccess, EditorFileSystem, EditorInterface, EditorPlugin, FileAccess, IEditorPlugin,
};
use godot::prelude::*;

use crate::resource::files::has_extension;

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
        .filter(|file| has_extension(file, "blip"))
        .filter(move |song| {
            blip::decode(FileAccess::get_file_as_bytes(song).as_slice())
                .is_ok_and(|text| text.to_lowercase().contains(&name))
        })
}
