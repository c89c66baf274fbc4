//! Keeps a song's file usable while Godot's Script editor has it open.
//!
//! That editor makes a `TextFile` of any file and gives it the file's place in the resource cache.
//! The song that had the place loses its path, so a scene would embed it, and `load()` would return
//! the text. A `TextFile` only needs to know its path, so it is taken out of the cache again.

use std::collections::HashMap;

use godot::classes::{
    AudioStream, DirAccess, EditorFileSystemDirectory, Engine, FileAccess, ResourceLoader,
};
use godot::prelude::*;
use parking_lot::Mutex;

use super::notation::Notation;

/// The songs that the editor has loaded from their files, each with the last path that it had.
static LOADED: Mutex<Vec<(InstanceId, String)>> = Mutex::new(Vec::new());

/// The files of songs that are open as text.
#[derive(Default)]
pub struct TextTabs {
    /// Each path with its `TextFile` and the digest of the file as it was last imported.
    open: HashMap<String, (InstanceId, GString)>,
}

/// Notes a song that is being loaded. Any thread may call it.
pub fn remember(song: &Gd<AudioStream>) {
    if !Engine::singleton().is_editor_hint() {
        return;
    }
    let (path, id) = (song.get_path(), song.instance_id());
    let mut loaded = LOADED.lock();
    if Notation::of_file(&path).is_some() && loaded.iter().all(|&(known, _)| known != id) {
        loaded.push((id, path.to_string()));
    }
}

impl TextTabs {
    /// Gives each song that has lost its path that path again.
    pub fn restore_songs(&mut self) {
        let mut songs = std::mem::take(&mut *LOADED.lock());
        songs.retain_mut(|(id, path)| {
            let Ok(mut song) = Gd::<Resource>::try_from_instance_id(*id) else {
                return false;
            };
            if !song.get_path().is_empty() {
                *path = song.get_path().to_string();
                return true;
            }
            self.release(path);
            // A song also loses its path when its file is removed, or when another song takes over.
            let is_free = !ResourceLoader::singleton().has_cached(&*path);
            let is_restored = is_free && FileAccess::file_exists(&*path);
            if is_restored {
                song.take_over_path(&*path);
            }
            is_restored
        });
        LOADED.lock().append(&mut songs);
    }

    /// Looks for songs that are open as text among the files that the editor knows.
    pub fn search_project(&mut self, folder: &Gd<EditorFileSystemDirectory>) {
        (0..folder.get_file_count())
            .for_each(|index| self.release(&folder.get_file_path(index).to_string()));
        for index in 0..folder.get_subdir_count() {
            folder
                .get_subdir(index)
                .iter()
                .for_each(|inner| self.search_project(inner));
        }
    }

    /// The same on disk, since the editor is not told of a file that New > TextFile makes.
    pub fn search_disk(&mut self, folder: &GString) {
        let Some(listing) = DirAccess::open(folder) else {
            return;
        };
        for file in listing.get_files().as_slice() {
            self.release(&folder.path_join(file).to_string());
        }
        for inner in listing.get_directories().as_slice() {
            if !inner.begins_with(".") && !listing.is_link(inner) {
                self.search_disk(&folder.path_join(inner));
            }
        }
    }

    /// The open files that are new, or have been saved since the last call.
    pub fn take_saved(&mut self) -> Vec<GString> {
        let mut saved = Vec::new();
        self.open.retain(|path, (text, digest)| {
            let now = FileAccess::get_md5(path);
            if !now.is_empty() && std::mem::replace(digest, now.clone()) != now {
                saved.push(path.into());
            }
            text.lookup_validity()
        });
        saved
    }

    /// Takes the `TextFile` at `path` out of the cache, if there is one and it is a song's.
    fn release(&mut self, path: &str) {
        let cached = Notation::of_file(&path.into())
            .and_then(|_| ResourceLoader::singleton().get_cached_ref(path));
        let Some(mut text) = cached.filter(|cached| cached.is_class("TextFile")) else {
            return;
        };
        text.take_over_path("");
        text.set_path_cache(path);
        let is_imported = FileAccess::file_exists(&format!("{path}.import"));
        let digest = if is_imported {
            FileAccess::get_md5(path)
        } else {
            GString::new()
        };
        self.open.insert(path.into(), (text.instance_id(), digest));
    }
}
