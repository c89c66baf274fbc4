//! Sounds from texts and files, at run time and in the Import dock.

use blipkit_core::formats::sfxr::{SfxrData, SfxrError};
use godot::classes::ResourceLoader;
use godot::global::error_string;
use godot::prelude::*;
use godot::register::info::PropertyHint;

use super::class::{AudioStreamBlipKitSfxr, place};
use crate::music::formats::Format;
use crate::music::loading;
use crate::resource::files::{self, Unread};
use crate::resource::import_options::option;
use crate::runtime::OrReport;

pub const FORMAT: Format = Format {
    importer_name: "blipkit.sfxr",
    visible_name: "sfxr Sound",
    extensions: &["sfs"],
    class: AudioStreamBlipKitSfxr::class_id,
    options: |_| {
        [option("variation", 0.0, PropertyHint::RANGE, "0,1,0.01")]
            .into_iter()
            .collect()
    },
    import: |path, options| {
        let mut stream = load(path)?;
        options
            .get("variation")
            .inspect(|value| stream.set("variation", value));
        Some(stream)
    },
    load,
    file_of: loading::absolute,
};

#[derive(Debug, thiserror::Error)]
enum Unloadable {
    #[error("\"{0}\" cannot be read: {1}")]
    Unread(String, String),
    #[error("\"{0}\" holds no sound: {1}")]
    File(String, SfxrError),
    #[error("the text holds no sound: {0}")]
    Text(#[from] SfxrError),
}

#[godot_api(secondary)]
impl AudioStreamBlipKitSfxr {
    #[func]
    fn load_from_string(text: GString) -> Option<Gd<Self>> {
        let sound = SfxrData::from_text(&text.to_string()).map_err(Unloadable::Text);
        sound.or_report(&place("load_from_string")).map(Self::of)
    }

    #[func]
    fn check_string(text: GString) -> GString {
        let problem = SfxrData::from_text(&text.to_string()).err();
        problem.map_or_else(GString::new, |problem| GString::from(&problem.to_string()))
    }

    #[func]
    fn load_from_buffer(buffer: PackedByteArray) -> Option<Gd<Self>> {
        let sound = SfxrData::from_file(buffer.as_slice());
        sound.or_report(&place("load_from_buffer")).map(Self::of)
    }

    #[func]
    fn load_from_file(path: GString) -> Option<Gd<Self>> {
        let sound = imported(&path).map_or_else(|| read(&path), Ok);
        sound.or_report(&place("load_from_file")).map(Self::of)
    }
}

fn load(path: &GString) -> Option<Gd<Resource>> {
    let sound = read(path).or_report("AudioStreamBlipKitSfxr")?;
    Some(AudioStreamBlipKitSfxr::of(sound).upcast())
}

fn read(path: &GString) -> Result<SfxrData, Unloadable> {
    let bytes = files::read(path, SfxrData::MAX_SIZE).map_err(|unread| match unread {
        Unread::Unopened(error) => Unloadable::Unread(
            path.to_string(),
            error_string(error.ord().into()).to_string(),
        ),
        Unread::TooLarge(_) => Unloadable::File(path.to_string(), SfxrError::TooLarge),
    })?;
    SfxrData::from_file(bytes.as_slice()).map_err(|error| Unloadable::File(path.to_string(), error))
}

/// An exported game holds what Godot imported from a file, and not the file.
fn imported(path: &GString) -> Option<SfxrData> {
    let resource =
        files::is_only_imported(path).then(|| ResourceLoader::singleton().load(path))??;
    let stream = resource.try_cast::<AudioStreamBlipKitSfxr>().ok()?;
    Some(stream.bind().sound())
}
