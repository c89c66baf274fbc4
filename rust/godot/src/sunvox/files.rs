//! Files by Godot's paths. The library never sees a path, so packs work and names may be any text.

use std::fmt::Display;

use blipkit_sunvox::file::{BadFile, MAX_SIZE};
use godot::classes::file_access::ModeFlags;
use godot::classes::{AudioStreamWav, FileAccess, ResourceLoader};
use godot::global::{Error, error_string};
use godot::prelude::*;

use super::{AudioStreamSunVox, Failure, imported_wav};

/// The bytes of a file, or of an argument, and what to call them if they are bad.
pub struct Data {
    bytes: PackedByteArray,
    path: Option<GString>,
}

impl Data {
    pub fn given(bytes: PackedByteArray) -> Result<Self, Failure> {
        Ok(Self { bytes, path: None })
    }

    pub fn read(path: &GString) -> Result<Self, Failure> {
        let bytes = match FileAccess::open(path, ModeFlags::READ) {
            Some(file) if file.get_length() > MAX_SIZE as u64 => {
                return Err(failure(
                    path,
                    BadFile::TooLarge {
                        things: "bytes",
                        limit: MAX_SIZE,
                    },
                ));
            }
            Some(mut file) => {
                let size = file.get_length() as i64;
                file.get_buffer(size)
            }
            None => {
                let error = FileAccess::get_open_error();
                imported(path).unwrap_or_else(|| Err(cannot("read", path, error)))?
            }
        };
        Ok(Self {
            bytes,
            path: Some(path.clone()),
        })
    }

    /// The result of `check`, with the path in its error.
    pub fn check<'a, T>(
        &'a self,
        check: impl FnOnce(&'a [u8]) -> Result<T, BadFile>,
    ) -> Result<T, Failure> {
        check(self.bytes.as_slice()).map_err(|problem| match &self.path {
            Some(path) => failure(path, problem),
            None => problem.into(),
        })
    }
}

pub fn write(path: &GString, bytes: &[u8]) -> Result<(), Failure> {
    let mut file = FileAccess::open(path, ModeFlags::WRITE)
        .ok_or_else(|| cannot("written", path, FileAccess::get_open_error()))?;
    if !file.store_buffer(&PackedByteArray::from(bytes)) {
        return Err(cannot("written", path, Error::ERR_FILE_CANT_WRITE));
    }
    Ok(())
}

/// An exported game holds what Godot imported from a file, and not the file.
fn imported(path: &GString) -> Option<Result<PackedByteArray, Failure>> {
    let mut loader = ResourceLoader::singleton();
    let is_imported = FileAccess::file_exists(&format!("{path}.import"));
    let resource = is_imported.then(|| loader.load(path))??;
    Some(match_class! { resource,
        song @ AudioStreamSunVox => Ok(song.bind().get_data()),
        sample @ AudioStreamWav => imported_wav::to_file(&sample).map(Into::into).map_err(|error| failure(path, error)),
        _ => Err(failure(path, "the game only has its imported form; set Import As to Keep File")),
    })
}

fn cannot(action: &str, path: &GString, error: Error) -> Failure {
    failure(
        path,
        format!(
            "the file cannot be {action}: {}",
            error_string(error.ord().into())
        ),
    )
}

fn failure(path: &GString, problem: impl Display) -> Failure {
    Failure::File {
        path: path.to_string(),
        problem: problem.to_string(),
    }
}
