//! The rows of MIDI files and SoundFonts in the table of formats.
//!
//! The import options name other resources by their paths. A resource in an `.import` file would
//! be loaded whenever that file is read, and would make it unreadable if it were missing.

use godot::classes::{FileAccess, ResourceLoader};
use godot::prelude::*;
use godot::register::info::PropertyHint;

use super::soundfont::BlipKitSoundFont;
use super::stream::AudioStreamBlipKitMidi;
use crate::music::formats::Format;
use crate::music::loading;
use crate::resource::argument;
use crate::resource::import_options::option;

const CHOICES: [&str; 2] = ["part_waveforms", "part_instruments"];

const SONG: Format = Format::song::<AudioStreamBlipKitMidi>(
    "blipkit.midi",
    "BlipKit MIDI",
    &["mid", "midi", "rmi", "kar"],
);

pub const FORMAT: Format = Format {
    import: |path, options| (SONG.import)(path, &with_resources(path, options)),
    ..SONG
};

pub const SOUNDFONT_FORMAT: Format = Format {
    importer_name: "blipkit.soundfont",
    visible_name: "BlipKit SoundFont",
    extensions: &["sf2", "sf3"],
    class: BlipKitSoundFont::class_id,
    options: |_| Array::new(),
    import: |path, _| load_soundfont(path),
    load: load_soundfont,
    file_of: loading::absolute,
};

pub fn options() -> Vec<AnyDictionary> {
    let mut options = vec![
        option(
            "soundfont",
            "",
            PropertyHint::FILE,
            "*.sf2,*.sf3,*.tres,*.res",
        ),
        option("effects_enabled", true, PropertyHint::NONE, ""),
    ];
    options.extend(CHOICES.map(|name| option(name, VarDictionary::new(), PropertyHint::NONE, "")));
    options
}

fn load_soundfont(path: &GString) -> Option<Gd<Resource>> {
    BlipKitSoundFont::load("BlipKitSoundFont", path).map(Gd::upcast)
}

/// The options of the song at `song`, with resources in place of paths.
fn with_resources(song: &GString, options: &VarDictionary) -> VarDictionary {
    let resolved = |value: Variant, open: fn(&GString) -> Option<Gd<Resource>>| {
        let Some(path) = argument::text(&value) else {
            return value;
        };
        let file = loading::absolute(&GString::from(&path));
        if !FileAccess::file_exists(&file) {
            if !path.is_empty() {
                godot_warn!(
                    "AudioStreamBlipKitMidi: {song}: its import options name {path}, which does not exist"
                );
            }
            return Variant::nil();
        }
        open(&file).to_variant()
    };

    let mut options = options.duplicate_shallow();
    options.set(
        "soundfont",
        &resolved(options.get_or_nil("soundfont"), reference_to_soundfont),
    );
    for name in CHOICES {
        if let Ok(stored) = options.get_or_nil(name).try_to::<VarDictionary>() {
            let mut choices = VarDictionary::new();
            for (part, value) in stored.iter_shared() {
                choices.set(
                    &part,
                    &resolved(value, |path| ResourceLoader::singleton().load(path)),
                );
            }
            options.set(name, &choices);
        }
    }
    options
}

/// An empty font that is saved as a link to `path`. The real one is large, and may not have been
/// imported yet.
fn reference_to_soundfont(path: &GString) -> Option<Gd<Resource>> {
    let mut font = BlipKitSoundFont::new_gd().upcast::<Resource>();
    font.set_path_cache(path);
    Some(font)
}
