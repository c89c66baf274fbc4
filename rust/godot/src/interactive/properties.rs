//! The properties of `AudioStreamBlipKitInteractive`, under the names that Godot's own class stores.
//!
//! Every slot's properties are registered once and hidden while unused.

use blipkit_core::interactive::{AutoAdvance, MAX_CLIPS, Score};
use godot::classes::AudioStream;
use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyInfo, PropertyUsageFlags};

use super::playback::SWITCH_PARAMETER;
use super::stream::AudioStreamBlipKitInteractive;
use crate::resource::property::{self, hinted};

/// Makes the inspector show the clips as one array.
const CLIP_ARRAY: &str = "Clips,clip_,page_size=999,unfoldable,numbered,\
    swap_method=_inspector_array_swap_clip,add_button_text=Add Clip";

/// Registers the properties in the order in which they are saved and must be loaded.
pub fn register() {
    use PropertyHint as Hint;
    use PropertyUsageFlags as Usage;

    let count = PropertyInfo {
        class_name: CLIP_ARRAY.into(),
        usage: Usage::DEFAULT | Usage::ARRAY,
        ..hinted::<i64>("clip_count", Hint::RANGE, &format!("0,{MAX_CLIPS}"))
    };
    add(&count, "set_clip_count", "get_clip_count", None);

    let modes = "Disabled,Enabled,Return to Hold";
    let stream = PropertyInfo::new_export::<Option<Gd<AudioStream>>>("stream");
    let settings = [
        (hinted::<StringName>("name", Hint::NONE, ""), "name"),
        (stream, "stream"),
        (
            hinted::<i64>("auto_advance", Hint::ENUM, modes),
            "auto_advance",
        ),
        (
            hinted::<i64>("next_clip", Hint::ENUM, ""),
            "auto_advance_next_clip",
        ),
        (
            hinted::<f64>("bpm", Hint::RANGE, "0,400,0.001,or_greater"),
            "bpm",
        ),
        (
            hinted::<i64>("bar_beats", Hint::RANGE, "0,32,1,or_greater"),
            "bar_beats",
        ),
        (
            hinted::<i64>("beat_count", Hint::RANGE, "0,512,1,or_greater"),
            "beat_count",
        ),
    ];
    for slot in 0..MAX_CLIPS {
        for (setting, method) in &settings {
            let property = PropertyInfo {
                property_name: (&format!("clip_{slot}/{}", setting.property_name)).into(),
                usage: Usage::DEFAULT | Usage::INTERNAL,
                ..setting.clone()
            };
            let [setter, getter] = ["set", "get"].map(|verb| format!("{verb}_clip_{method}"));
            add(&property, &setter, &getter, Some(slot));
        }
    }

    let initial = hinted::<i64>("initial_clip", Hint::ENUM, "");
    add(&initial, "set_initial_clip", "get_initial_clip", None);
    let transitions = PropertyInfo {
        usage: Usage::STORAGE | Usage::INTERNAL,
        ..PropertyInfo::new_var::<VarDictionary>("_transitions")
    };
    add(&transitions, "_set_transitions", "_get_transitions", None);
}

/// Fits a property to the score: what is unused is neither shown nor stored.
pub fn adjust(property: &mut PropertyInfo, score: &Score) {
    use PropertyUsageFlags as Usage;

    let name = property.property_name.to_string();
    if name == "initial_clip" {
        property.hint_info.hint_string = clip_choices(score);
    }
    let parts = name.strip_prefix("clip_").and_then(|it| it.split_once('/'));
    let Some((Ok(slot), setting)) = parts.map(|(slot, it)| (slot.parse::<usize>(), it)) else {
        return;
    };
    let Some(clip) = score.clips().get(slot) else {
        property.usage = Usage::INTERNAL;
        return;
    };
    let unstored = Usage::EDITOR | Usage::INTERNAL;
    match setting {
        "next_clip" if clip.auto_advance != AutoAdvance::Enabled => property.usage = Usage::NONE,
        "next_clip" => property.hint_info.hint_string = clip_choices(score),
        "bpm" if clip.tempo.bpm == 0.0 => property.usage = unstored,
        "bar_beats" if clip.tempo.bar_beats == 0 => property.usage = unstored,
        "beat_count" if clip.tempo.beat_count == 0 => property.usage = unstored,
        _ => {}
    }
}

/// The description of the player's `parameters/switch_to_clip`.
pub fn switch_parameter(score: &Score) -> VarDictionary {
    let names = score.clips().iter().map(|clip| format!(",{}", clip.name));
    vdict! {
        "name" => SWITCH_PARAMETER,
        "type" => VariantType::STRING.ord(),
        "hint" => PropertyHint::ENUM.ord(),
        "hint_string" => String::from_iter(names),
        "usage" => PropertyUsageFlags::EDITOR.ord() as i64,
        "default_value" => "",
    }
}

fn clip_choices(score: &Score) -> GString {
    let choices = score.clips().iter().enumerate().map(|(index, clip)| {
        // Commas and colons are the syntax of a hint.
        match clip.name.replace([',', ':'], " ") {
            name if name.is_empty() => format!("Clip {index}"),
            name => name,
        }
    });
    (&Vec::from_iter(choices).join(",")).into()
}

fn add(property: &PropertyInfo, setter: &str, getter: &str, slot: Option<usize>) {
    property::register(
        AudioStreamBlipKitInteractive::class_id(),
        property,
        setter,
        getter,
        slot,
    );
}
