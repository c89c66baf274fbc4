//! The properties of `AudioStreamBlipKitInteractive`, under the names that Godot's own class stores.
//!
//! Every slot's properties are registered once and hidden while unused.

use std::sync::LazyLock;

use blipkit_core::interactive::{AutoAdvance, InteractiveData, MAX_CLIPS};
use godot::classes::{AudioStream, ClassDb};
use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyInfo, PropertyUsageFlags};

use super::content::label;
use super::playback::SWITCH_PARAMETER;
use super::stream::AudioStreamBlipKitInteractive;
use crate::gdext::property::{self, hinted};
use crate::music::BlipKitTimeline;

/// Makes the inspector show the clips as one array.
const CLIP_ARRAY: &str = "Clips,clip_,page_size=999,unfoldable,numbered,\
    swap_method=_inspector_array_swap_clip,add_button_text=Add Clip";

/// What may be put into a clip's timeline: a timeline, or any stream that gives one.
static TIMELINE_TYPES: LazyLock<String> = LazyLock::new(|| {
    let class_db = ClassDb::singleton();
    let streams = class_db.get_inheriters_from_class("AudioStream");
    let has_timeline =
        |class: &&GString| class_db.class_has_method(&StringName::from(*class), "get_timeline");
    let songs = streams.as_slice().iter().filter(has_timeline);
    songs.fold("BlipKitTimeline".into(), |list, song| {
        format!("{list},{song}")
    })
});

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
        (
            hinted::<f64>("pickup_beats", Hint::RANGE, "0,16,0.001,or_greater"),
            "pickup_beats",
        ),
        (
            PropertyInfo::new_export::<Option<Gd<BlipKitTimeline>>>("timeline"),
            "timeline",
        ),
    ];
    for slot in 0..MAX_CLIPS {
        for (setting, method) in &settings {
            let property = PropertyInfo {
                property_name: (&format!("clip_{slot}/{}", setting.property_name)).into(),
                usage: Usage::DEFAULT | Usage::INTERNAL,
                ..setting.clone()
            };
            let set = if *method == "timeline" { "_set" } else { "set" };
            let [setter, getter] = [set, "get"].map(|verb| format!("{verb}_clip_{method}"));
            add(&property, &setter, &getter, Some(slot));
        }
    }

    let initial = hinted::<i64>("initial_clip", Hint::ENUM, "");
    add(&initial, "set_initial_clip", "get_initial_clip", None);
    let keep_alive = hinted::<bool>("keep_alive", Hint::NONE, "");
    add(&keep_alive, "set_keep_alive", "is_kept_alive", None);
    let transitions = PropertyInfo {
        usage: Usage::STORAGE | Usage::INTERNAL,
        ..PropertyInfo::new_var::<VarDictionary>("_transitions")
    };
    add(&transitions, "_set_transitions", "_get_transitions", None);
}

/// Fits a property to the clips: what is unused is neither shown nor stored.
pub fn adjust(property: &mut PropertyInfo, data: &InteractiveData) {
    use PropertyUsageFlags as Usage;

    let name = property.property_name.to_string();
    if name == "initial_clip" {
        property.hint_info.hint_string = clip_choices(data);
    }
    if name == "keep_alive" && !data.keeps_alive {
        property.usage = Usage::EDITOR;
    }
    let parts = name.strip_prefix("clip_").and_then(|it| it.split_once('/'));
    let Some((Ok(slot), setting)) = parts.map(|(slot, it)| (slot.parse::<usize>(), it)) else {
        return;
    };
    let Some(clip) = data.clips().get(slot) else {
        property.usage = Usage::INTERNAL;
        return;
    };
    let unstored = Usage::EDITOR | Usage::INTERNAL;
    match setting {
        "next_clip" if clip.auto_advance != AutoAdvance::Enabled => property.usage = Usage::NONE,
        "next_clip" => property.hint_info.hint_string = clip_choices(data),
        "bpm" if clip.timing.tempo.bpm == 0.0 => property.usage = unstored,
        "bar_beats" if clip.timing.tempo.bar_beats == 0 => property.usage = unstored,
        "beat_count" if clip.timing.tempo.beat_count == 0 => property.usage = unstored,
        "pickup_beats" if clip.timing.pickup == 0.0 => property.usage = unstored,
        "timeline" => {
            property.hint_info.hint_string = TIMELINE_TYPES.as_str().into();
            if clip.timing.timeline.is_none() {
                property.usage = unstored;
            }
        }
        _ => {}
    }
}

/// The description of the player's `parameters/switch_to_clip`.
pub fn switch_parameter(data: &InteractiveData) -> VarDictionary {
    let names = (0..data.clips().len()).map(|index| format!(",{}", label(data, index)));
    vdict! {
        "name" => SWITCH_PARAMETER,
        "type" => VariantType::STRING.ord(),
        "hint" => PropertyHint::ENUM.ord(),
        "hint_string" => String::from_iter(names),
        "usage" => PropertyUsageFlags::EDITOR.ord() as i64,
        "default_value" => "",
    }
}

fn clip_choices(data: &InteractiveData) -> GString {
    let choices = data.clips().iter().enumerate().map(|(index, clip)| {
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
