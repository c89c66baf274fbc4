//! How `.sunvox` files are imported and loaded.

use godot::prelude::*;
use godot::register::info::PropertyHint;

use super::AudioStreamSunVox;
use super::files::Data;
use crate::music::formats::Format;
use crate::music::loading;
use crate::resource::import_options::{option, with_tempo};
use crate::runtime::OrReport;

pub const FORMAT: Format = Format {
    importer_name: "blipkit.sunvox",
    visible_name: "SunVox Song",
    extensions: &["sunvox"],
    class: AudioStreamSunVox::class_id,
    options: |_| with_tempo(option("loop", false, PropertyHint::NONE, "")),
    import,
    load,
    file_of: loading::absolute,
};

fn load(path: &GString) -> Option<Gd<Resource>> {
    let stream = Data::read(path).and_then(|data| AudioStreamSunVox::from_data(&data));
    stream.or_report("AudioStreamSunVox").map(Gd::upcast)
}

fn import(path: &GString, options: &VarDictionary) -> Option<Gd<Resource>> {
    let mut stream = load(path)?;
    for name in ["loop", "bpm", "beat_count", "bar_beats"] {
        options.get(name).inspect(|value| stream.set(name, value));
    }
    Some(stream)
}
