//! Whole files, by Godot's paths.

use godot::classes::FileAccess;
use godot::classes::file_access::ModeFlags;
use godot::global::Error;
use godot::prelude::*;

pub enum Unread {
    Unopened(Error),
    /// It has this many bytes.
    TooLarge(u64),
}

pub fn read(path: &GString, most_bytes: usize) -> Result<PackedByteArray, Unread> {
    let file = FileAccess::open(path, ModeFlags::READ);
    let mut file = file.ok_or_else(|| Unread::Unopened(FileAccess::get_open_error()))?;
    match file.get_length() {
        size if size > most_bytes as u64 => Err(Unread::TooLarge(size)),
        size => Ok(file.get_buffer(size as i64)),
    }
}

pub fn write(path: &GString, bytes: &PackedByteArray) -> Result<(), Error> {
    let mut file =
        FileAccess::open(path, ModeFlags::WRITE).ok_or_else(FileAccess::get_open_error)?;
    let is_stored = file.store_buffer(bytes);
    is_stored.then_some(()).ok_or(Error::ERR_FILE_CANT_WRITE)
}

/// Whether `path` ends in `extension`, in any letter case.
pub fn has_extension(path: &GString, extension: &str) -> bool {
    path.get_extension().to_lower() == extension
}

/// Whether an export has put what Godot imported from the file in its place.
pub fn is_only_imported(path: &GString) -> bool {
    !FileAccess::file_exists(path) && FileAccess::file_exists(&format!("{path}.import"))
}
