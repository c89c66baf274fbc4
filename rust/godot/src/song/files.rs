//! Reads a song and its samples from Godot's file system.

use std::path::PathBuf;

use blipkit_core::formats::blip;
use godot::classes::{DirAccess, FileAccess, ProjectSettings, ResourceUid};
use godot::prelude::*;

use super::content::{Built, Content};
use super::problem::Problem;
use crate::resource::files::{self, Unread};

pub const EXTENSION: &str = "blip";
/// The text of a song that is a folder.
const FOLDER_TEXT: &str = "DATA.blip";

pub fn is_song_path(path: &GString) -> bool {
    files::has_extension(path, EXTENSION)
}

/// The file that holds the text of the song at `path`, which may be a folder or a `uid://`.
pub fn text_path(path: &GString) -> GString {
    let ids = ResourceUid::singleton();
    let id = ids.text_to_id(path);
    if ids.has_id(id) {
        return ids.get_id_path(id);
    }
    let path = if path.is_relative_path() {
        GString::from("res://").path_join(path)
    } else {
        path.clone()
    };
    if DirAccess::dir_exists_absolute(&path) {
        find(&path, FOLDER_TEXT).unwrap_or_else(|| path.path_join(FOLDER_TEXT))
    } else {
        path
    }
}

/// Reads the text at `path`, and the samples that it names.
pub fn read_song(path: &GString) -> (Content, Built) {
    let folder = path.get_base_dir();
    match read(path, blip::MAX_SIZE) {
        Ok(bytes) => Content::from_blip(bytes.as_slice(), |name| read_sample(&folder, name)),
        Err(reason) => (
            Content::default(),
            Built::failed(Problem::error(format_args!(
                "cannot load the song: {reason}"
            ))),
        ),
    }
}

fn read_sample(folder: &GString, name: &str) -> Result<Vec<u8>, String> {
    let path =
        find(folder, name).ok_or_else(|| format!("there is no such file in \"{folder}\""))?;
    if let (Some(file), Some(folder)) = (on_disk(&path), on_disk(folder))
        && !file.starts_with(folder)
    {
        return Err("it is a link that leaves the song's folder; put the file itself there".into());
    }
    read(&path, blip::MAX_SAMPLE_BYTES).map(|bytes| bytes.to_vec())
}

/// Where `path` really is, unless it is in a pack.
fn on_disk(path: &GString) -> Option<PathBuf> {
    let global = ProjectSettings::singleton().globalize_path(path);
    PathBuf::from(global.to_string()).canonicalize().ok()
}

/// The file at the relative path `name`, in any letter case, since songs travel between systems.
fn find(folder: &GString, name: &str) -> Option<GString> {
    let exact = folder.path_join(name);
    if FileAccess::file_exists(&exact) {
        return Some(exact);
    }
    name.split('/').try_fold(folder.clone(), |path, step| {
        let listing = DirAccess::open(&path)?;
        let mut entries = listing.get_files();
        entries.extend_array(&listing.get_directories());
        let step = GString::from(step).to_lower();
        Some(
            path.path_join(
                entries
                    .as_slice()
                    .iter()
                    .find(|entry| entry.to_lower() == step)?,
            ),
        )
    })
}

fn read(path: &GString, limit: usize) -> Result<PackedByteArray, String> {
    files::read(path, limit).map_err(|unread| match unread {
        Unread::Unopened(_) if !FileAccess::file_exists(path) => "there is no such file".into(),
        Unread::Unopened(error) => format!("it cannot be opened ({error:?})"),
        Unread::TooLarge(size) => format!("it has {size} bytes, and may have {} MiB", limit >> 20),
    })
}
