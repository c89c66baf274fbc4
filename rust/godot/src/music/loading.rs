//! The ways from a file or a buffer to a song stream.

use godot::classes::{FileAccess, ResourceUid};
use godot::global::Error;
use godot::prelude::*;

use super::{Build, Problem, SongStream, overrides};
use crate::resource::argument;
use crate::resource::files::{self, Unread, is_only_imported};

/// Why the bytes of a file are not to be had.
#[derive(Debug, thiserror::Error)]
pub enum Unreadable {
    #[error("there is no such file")]
    Missing,
    #[error("it cannot be opened ({0:?})")]
    Unopened(Error),
    #[error("it has {size} bytes, and may have {} MiB", limit >> 20)]
    TooLarge { size: u64, limit: usize },
}

/// The path that a `uid://` or a relative path stands for.
pub fn absolute(path: &GString) -> GString {
    let ids = ResourceUid::singleton();
    let id = ids.text_to_id(path);
    if ids.has_id(id) {
        ids.get_id_path(id)
    } else if path.is_relative_path() {
        GString::from("res://").path_join(path)
    } else {
        path.clone()
    }
}

pub fn read(path: &GString, limit: usize) -> Result<PackedByteArray, Unreadable> {
    files::read(path, limit).map_err(|unread| match unread {
        Unread::Unopened(_) if !FileAccess::file_exists(path) => Unreadable::Missing,
        Unread::Unopened(error) => Unreadable::Unopened(error),
        Unread::TooLarge(size) => Unreadable::TooLarge { size, limit },
    })
}

/// `load_from_file`.
pub fn from_file<S: SongStream>(path: &GString) -> Option<Gd<S>> {
    load(&S::place("load_from_file"), path)
}

/// `load_from_buffer`.
pub fn from_buffer<S: SongStream>(bytes: &[u8]) -> Option<Gd<S>> {
    let stream = holding::<S>(Ok(bytes), None);
    log(&stream, &S::place("load_from_buffer"), &"<buffer>".into()).then_some(stream)
}

/// A new stream whose content `member` has just set, unless that does not play.
pub fn from_content<S: SongStream>(stream: Gd<S>, member: &str) -> Option<Gd<S>> {
    stream.bind().state().outdate();
    log(&stream, &S::place(member), &"<string>".into()).then_some(stream)
}

/// `check_file`.
pub fn check_file<S: SongStream>(path: &GString) -> Array<VarDictionary> {
    Problem::list(&open::<S>(&S::file_of(path)).bind().built().problems)
}

/// The song at `path`, which may be one that an export has replaced with its import.
/// Its problems are logged under `place`.
pub(super) fn load<S: SongStream>(place: &str, path: &GString) -> Option<Gd<S>> {
    let path = S::file_of(path);
    if is_only_imported(&path) {
        return Some(try_load::<S>(&path).ok()?.duplicate_resource());
    }
    let stream = open::<S>(&path);
    log(&stream, place, &path).then_some(stream)
}

/// The song at `path` with the Import dock's `options`. One that is no tempo and no loop sets the
/// property of its name.
pub(super) fn import<S: SongStream>(path: &GString, options: &VarDictionary) -> Option<Gd<S>> {
    let stream = open::<S>(path);
    let mut resource = stream.clone().upcast::<Resource>();
    let mut overridden = VarDictionary::new();
    for (name, value) in options.iter_shared() {
        match (name.to_string().as_str(), argument::number(&value)) {
            ("loop_mode", Some(0.0)) => {}
            ("loop_mode", mode) => overridden.set("loop", mode == Some(2.0)),
            ("bpm" | "beat_count" | "bar_beats", _) => overridden.set(&name, &value),
            (name, _) if resource.get(name) != value => resource.set(name, &value),
            _ => {}
        }
    }
    overrides::set_stored(&*stream.bind(), &overridden);
    log(&stream, &S::class_id().to_string(), path);
    let is_worth_importing = stream.bind().is_worth_importing();
    is_worth_importing.then_some(stream)
}

fn open<S: SongStream>(path: &GString) -> Gd<S> {
    match read(path, S::MAX_FILE_SIZE) {
        Ok(bytes) => holding(Ok(bytes.as_slice()), Some(path)),
        Err(reason) => holding(Err(reason), Some(path)),
    }
}

fn holding<S: SongStream>(bytes: Result<&[u8], Unreadable>, path: Option<&GString>) -> Gd<S> {
    let stream = S::new_gd();
    let song = stream.bind();
    song.state().outdate();
    match bytes {
        Ok(bytes) => song.take_file(bytes, path),
        Err(reason) => {
            let problem = Problem::error(format_args!("cannot load the song: {reason}"));
            song.state().replace(Build::failed(problem));
        }
    }
    drop(song);
    stream
}

/// Logs the stream's problems, and returns whether it plays.
fn log<S: SongStream>(stream: &Gd<S>, place: &str, path: &GString) -> bool {
    let built = stream.bind().built();
    Problem::log_all(&built.problems, place, path);
    built.error().is_none()
}
