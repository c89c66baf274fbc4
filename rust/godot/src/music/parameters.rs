//! What a player shows under "Parameters", and hands to each new playback.

use std::ops::RangeInclusive;

use blipkit_core::music::MusicHandle;
use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyUsageFlags};

pub const TEMPO_SCALE: &str = "tempo_scale";
pub const TRANSPOSITION: &str = "transposition";
/// A part's name follows.
pub const PART_VOLUME: &str = "part_volume/";

pub fn list(part_names: &[String]) -> Array<AnyDictionary> {
    let parameter = |name: &str, default: f64, range: RangeInclusive<f64>, style: &str| {
        let range = format!("{},{},{style}", range.start(), range.end());
        vdict! {
            "name" => name,
            "type" => VariantType::FLOAT.ord(),
            "hint" => PropertyHint::RANGE.ord(),
            "hint_string" => range.as_str(),
            "usage" => PropertyUsageFlags::DEFAULT.ord() as i64,
            "default_value" => default,
        }
        .upcast_any_dictionary()
    };
    let volumes = part_names.iter().map(|part| {
        parameter(
            &format!("{PART_VOLUME}{part}"),
            1.0,
            MusicHandle::VOLUMES,
            "0.01,suffix:×",
        )
    });
    [
        parameter(
            TEMPO_SCALE,
            1.0,
            MusicHandle::TEMPO_SCALES,
            "0.0001,exp,suffix:×",
        ),
        parameter(
            TRANSPOSITION,
            0.0,
            MusicHandle::TRANSPOSITIONS,
            "0.01,suffix:st",
        ),
    ]
    .into_iter()
    .chain(volumes)
    .collect()
}
