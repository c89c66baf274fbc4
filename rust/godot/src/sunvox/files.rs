//! Files by Godot's paths. The library never sees a path, so packs work and names may be any text.

use std::fmt::Display;

use blipkit_sunvox::file::{BadFile, MAX_SIZE};
use godot::classes::{AudioStreamWav, ResourceLoader};
use godot::global::{Error, error_string};
use godot::prelude::*;

use super::{AudioStreamSunVox, Failure, imported_wav};
use crate::resource::files::{self, Unread};

/// The bytes of a file, or of an argument, and what to call them if they are bad.
pub struct Data {
    bytes: PackedByteArray,
    path: Option<GString>,
}

impl From<PackedByteArray> for Data {
    fn from(bytes: PackedByteArray) -> Self {
        Self { bytes, path: None }
    }
}

impl Data {
    pub fn read(path: &GString) -> Result<Self, Failure> {
        let bytes = files::read(path, MAX_SIZE).or_else(|unread| match unread {
            Unread::Unopened(error) => {
                imported(path).unwrap_or_else(|| Err(cannot("read", path, error)))
            }
            Unread::TooLarge(_) => Err(failure(
                path,
                BadFile::TooLarge {
                    things: "bytes",
                    limit: MAX_SIZE,
                },
            )),
        })?;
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
    files::write(path, &bytes.into()).map_err(|error| cannot("written", path, error))
}

/// An exported game holds what Godot imported from a file, and not the file.
fn imported(path: &GString) -> Option<Result<PackedByteArray, Failure>> {
    let mut loader = ResourceLoader::singleton();
    let resource = files::is_only_imported(path).then(|| loader.load(path))??;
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
