//! Conversion from and to Godot's own `AudioStreamInteractive`.

use blipkit_core::interactive::{self as core, Clip, Transition};
use godot::classes::{AudioStream, AudioStreamInteractive, ClassDb};
use godot::prelude::*;

use super::content::{Refusal, route_ends};
use super::enums::{FadeMode, FromTime, ToTime};
use super::stream::{AudioStreamBlipKitInteractive, place};
use super::stream_info;
use crate::resource::argument;
use crate::runtime::{OrReport, report};

/// The settings of a clip that both classes have, each with a `get_` and a `set_` method.
const CLIP_SETTINGS: [&str; 4] = [
    "clip_name",
    "clip_stream",
    "clip_auto_advance",
    "clip_auto_advance_next_clip",
];

/// The getters for the arguments of `add_transition` that follow the two clips.
const RULE_GETTERS: [&str; 7] = [
    "get_transition_from_time",
    "get_transition_to_time",
    "get_transition_fade_mode",
    "get_transition_fade_beats",
    "is_transition_using_filler_clip",
    "get_transition_filler_clip",
    "is_transition_holding_previous",
];

#[godot_api(secondary)]
impl AudioStreamBlipKitInteractive {
    #[func]
    fn from_interactive(
        stream: Option<Gd<AudioStreamInteractive>>,
    ) -> Option<Gd<AudioStreamBlipKitInteractive>> {
        let mut from = argument::present("stream", stream).or_report(&place("from_interactive"))?;
        let mut ours = Self::new_gd();
        copy_clips(from.clone().upcast(), ours.clone().upcast());
        // Godot's class plays on in silence, and games count on that for a later switch.
        ours.set("keep_alive", &true.to_variant());
        let count = from.get_clip_count();
        for &[a, b] in from.get_transition_list().as_slice().as_chunks().0 {
            // Godot's class keeps the rules of clips that have gone.
            if a < count && b < count {
                let ends = [a, b].map(|end| end.to_variant());
                let settings = RULE_GETTERS.map(|getter| from.call(getter, &ends));
                ours.call("add_transition", &[&ends[..], &settings].concat());
            }
        }
        Some(ours)
    }

    #[func]
    fn to_interactive(&self) -> Option<Gd<AudioStreamInteractive>> {
        if !ClassDb::singleton().class_exists("AudioStreamInteractive") {
            report(&place("to_interactive"), Refusal::NoBuiltInClass);
            return None;
        }
        let mut built_in = AudioStreamInteractive::new_gd();
        copy_clips(self.to_gd().upcast(), built_in.clone().upcast());
        let data = self.content.read(|content| content.data.clone());
        for (route, rule) in data.transitions() {
            let [from, to] = route_ends(route);
            let fade = route.from.map_or(rule.fade_length, |from| {
                let stream = self.content.read(|content| content.stream(from));
                built_in_fade(&rule, &data.clips()[from], stream)
            });
            let from_time = match rule.from_time {
                core::FromTime::NextMarker => core::FromTime::NextBar,
                from_time => from_time,
            };
            let to_time = match rule.to_time {
                core::ToTime::SameBeat => core::ToTime::SamePosition,
                to_time => to_time,
            };
            let arguments = vslice![
                from,
                to,
                FromTime::from(from_time),
                ToTime::from(to_time),
                FadeMode::from(rule.fade_mode),
                fade,
                rule.use_filler,
                rule.filler,
                rule.hold_previous,
            ];
            built_in.call("add_transition", arguments);
        }
        Some(built_in)
    }
}

fn copy_clips(mut from: Gd<Resource>, mut to: Gd<Resource>) {
    to.set_name(&from.get_name());
    to.set_local_to_scene(from.is_local_to_scene());
    let count = from.get("clip_count");
    to.set("clip_count", &count);
    for index in 0..count.to::<i64>() {
        for setting in CLIP_SETTINGS {
            let value = from.call(&format!("get_{setting}"), vslice![index]);
            to.call(&format!("set_{setting}"), vslice![index, value]);
        }
        if from.get("initial_clip") == index.to_variant() {
            to.set("initial_clip", &index.to_variant());
        }
    }
}

/// The `fade_beats` that last as long in Godot's class, which only knows the stream's own tempo.
fn built_in_fade(rule: &Transition, source: &Clip, stream: Option<Gd<AudioStream>>) -> f32 {
    let own = stream.map(|it| stream_info::tempo(&it)).unwrap_or_default();
    let mapped = source
        .timing
        .timeline
        .as_ref()
        .and_then(|it| it.tempo.as_ref());
    let given = core::Tempo {
        bpm: mapped.map_or(own.bpm, |tempo| tempo.bpm_at(0.0)),
        ..own
    };
    let ours = match rule.fade_unit {
        core::FadeUnit::Beats => source.timing.tempo.or(given).bpm,
        core::FadeUnit::Seconds => 0.0,
    };
    let units_per_minute = |bpm: f64| if bpm > 0.0 { bpm } else { 60.0 };
    (f64::from(rule.fade_length) * units_per_minute(own.bpm) / units_per_minute(ours)) as f32
}
