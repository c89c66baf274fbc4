//! What the importers show in the Import dock.

use godot::prelude::*;
use godot::register::info::PropertyHint;

/// `loop_option`, then the tempo as Godot's own importers offer it. There, 0 follows the song.
pub fn with_tempo(loop_option: AnyDictionary) -> Array<AnyDictionary> {
    Array::from_iter([
        loop_option,
        option("bpm", 0.0, PropertyHint::RANGE, "0,400,0.01,or_greater"),
        option("beat_count", 0, PropertyHint::RANGE, "0,512,1,or_greater"),
        option("bar_beats", 0, PropertyHint::RANGE, "0,32,1,or_greater"),
    ])
}

pub fn option(
    name: &str,
    default: impl ToGodot,
    hint: PropertyHint,
    hint_string: &str,
) -> AnyDictionary {
    vdict! {
        "name" => name,
        "default_value" => &default.to_variant(),
        "property_hint" => hint.ord(),
        "hint_string" => hint_string,
    }
    .upcast_any_dictionary()
}
