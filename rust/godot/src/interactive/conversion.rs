//! Conversion from and to Godot's own `AudioStreamInteractive`.

use blipkit_core::interactive::{self as core, Transition};
use godot::classes::AudioStreamInteractive;
use godot::prelude::*;

use super::book::{Pages, route_ends};
use super::enums::{FadeMode, FromTime, ToTime};
use super::stream::{AudioStreamBlipKitInteractive, place};
use super::survey;
use crate::resource::argument;
use crate::runtime::OrReport;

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
    fn to_interactive(&self) -> Gd<AudioStreamInteractive> {
        let mut built_in = AudioStreamInteractive::new_gd();
        copy_clips(self.to_gd().upcast(), built_in.clone().upcast());
        let pages = self.book.read(Pages::clone);
        for (route, rule) in pages.score.transitions() {
            let [from, to] = route_ends(*route);
            let to_time = match rule.to_time {
                core::ToTime::SameBeat => core::ToTime::SamePosition,
                to_time => to_time,
            };
            let arguments = vslice![
                from,
                to,
                FromTime::from(rule.from_time),
                ToTime::from(to_time),
                FadeMode::from(rule.fade_mode),
                route
                    .from
                    .map_or(rule.fade_length, |from| built_in_fade(rule, &pages, from)),
                rule.use_filler,
                rule.filler,
                rule.hold_previous,
            ];
            built_in.call("add_transition", arguments);
        }
        built_in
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
fn built_in_fade(rule: &Transition, pages: &Pages, source: usize) -> f32 {
    let own = pages
        .stream(source)
        .map(|it| survey::tempo(&it))
        .unwrap_or_default();
    let ours = match rule.fade_unit {
        core::FadeUnit::Beats => pages.score.clips()[source].tempo.or(own).bpm,
        core::FadeUnit::Seconds => 0.0,
    };
    let units_per_minute = |bpm: f64| if bpm > 0.0 { bpm } else { 60.0 };
    (f64::from(rule.fade_length) * units_per_minute(own.bpm) / units_per_minute(ours)) as f32
}
