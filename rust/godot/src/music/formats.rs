//! The table of file formats, which the one importer and the one loader serve.

use godot::meta::ClassId;
use godot::prelude::*;
use godot::register::info::PropertyHint;

use super::{SongStream, loading};
use crate::resource::files;
use crate::resource::import_options::{option, with_tempo};
use crate::song::{AudioStreamBlipKitSong, Notation};
use crate::synth::FM_PATCH_FORMAT;

pub static FORMATS: &[Format] = &[
    Format::song::<AudioStreamBlipKitSong>("blipkit.song", "BlipKit Song", Notation::EXTENSIONS),
    crate::module::FORMAT,
    crate::sunvox::FORMAT,
    crate::sound_effect::FORMAT,
    crate::midi::FORMAT,
    crate::midi::SOUNDFONT_FORMAT,
    FM_PATCH_FORMAT,
];

/// A kind of file, and the resource that it becomes.
pub struct Format {
    /// Projects' `.import` files hold it, so it never changes.
    pub importer_name: &'static str,
    /// What the Import dock calls the importer.
    pub visible_name: &'static str,
    /// In lower case.
    pub extensions: &'static [&'static str],
    pub class: fn() -> ClassId,
    /// What the Import dock offers for the file at a path, which may be empty.
    pub options: fn(&GString) -> Array<AnyDictionary>,
    /// The resource to store for a file and its options. It logs why there is none.
    pub import: fn(&GString, &VarDictionary) -> Option<Gd<Resource>>,
    /// The resource for a file that was not imported. It logs why there is none.
    pub load: fn(&GString) -> Option<Gd<Resource>>,
    /// The file that a path stands for.
    pub file_of: fn(&GString) -> GString,
}

impl Format {
    /// The row of a [`SongStream`].
    pub const fn song<S: SongStream>(
        importer_name: &'static str,
        visible_name: &'static str,
        extensions: &'static [&'static str],
    ) -> Self {
        Self {
            importer_name,
            visible_name,
            extensions,
            class: S::class_id,
            options: song_options::<S>,
            import: |path, options| loading::import::<S>(path, options).map(Gd::upcast),
            load: |path| loading::load::<S>(&S::class_id().to_string(), path).map(Gd::upcast),
            file_of: S::file_of,
        }
    }

    /// The format that a path's extension names, in any letter case.
    pub fn of(path: &GString) -> Option<&'static Self> {
        let names_it = |extension: &&str| files::has_extension(path, extension);
        FORMATS
            .iter()
            .find(|format| format.extensions.iter().any(names_it))
    }
}

fn song_options<S: SongStream>(path: &GString) -> Array<AnyDictionary> {
    let modes = "Detect From Song,Disabled,Enabled";
    let mut options = with_tempo(option("loop_mode", 0, PropertyHint::ENUM, modes));
    options.extend(S::import_options(path));
    options
}
