//! Finds a song's text and its samples in Godot's file system.

use std::path::PathBuf;

use blipkit_core::formats::blip;
use godot::classes::{DirAccess, FileAccess, ProjectSettings};
use godot::prelude::*;

use crate::music::loading::{self, Unreadable};

/// The text of a song that is a folder.
const FOLDER_TEXT: &str = "DATA.blip";

/// Why a sample that a text names is not to be had.
#[derive(Debug, thiserror::Error)]
pub enum NoSample {
    #[error("there is no such file in \"{0}\"")]
    NotInFolder(GString),
    #[error(
        "it is not in sample_files; put it in the song's folder, or in code add it there first"
    )]
    NotStored,
    #[error("a buffer has no folder; use load_from_file(), or set sample_files and source")]
    NoFolder,
    #[error("it is a link that leaves the song's folder; put the file itself there")]
    Link,
    #[error(transparent)]
    Unreadable(#[from] Unreadable),
}

/// The file that holds the text of the song at `path`, which may be a folder or a `uid://`.
pub fn text_path(path: &GString) -> GString {
    let path = loading::absolute(path);
    if DirAccess::dir_exists_absolute(&path) {
        find(&path, FOLDER_TEXT).unwrap_or_else(|| path.path_join(FOLDER_TEXT))
    } else {
        path
    }
}

pub fn read_sample(folder: &GString, name: &str) -> Result<Vec<u8>, NoSample> {
    let path = find(folder, name).ok_or_else(|| NoSample::NotInFolder(folder.clone()))?;
    if let (Some(file), Some(folder)) = (on_disk(&path), on_disk(folder))
        && !file.starts_with(folder)
    {
        return Err(NoSample::Link);
    }
    Ok(loading::read(&path, blip::MAX_SAMPLE_BYTES)?.to_vec())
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
