//! The methods for the transitions of `AudioStreamBlipKitInteractive`.

use std::sync::Arc;

use blipkit_core::interactive::{InteractiveData, Route, Transition};
use godot::prelude::*;

use super::content::{Refusal, route, route_ends};
use super::enums::{FadeCurve, FadeMode, FadeUnit, FromTime, ToTime};
use super::stream::{AudioStreamBlipKitInteractive, loose_index, place};
use crate::resource::argument;
use crate::runtime::OrReport;

pub const LONGEST_FADE: f64 = 1_000_000.0;

/// A rule of the four settings that every rule has.
pub fn basic_rule(
    from_time: FromTime,
    to_time: ToTime,
    fade_mode: FadeMode,
    fade_beats: f64,
) -> Result<Transition, Refusal> {
    Ok(Transition {
        from_time: from_time.checked("from_time")?,
        to_time: to_time.checked("to_time")?,
        fade_mode: fade_mode.checked("fade_mode")?,
        fade_length: argument::within("fade_beats", fade_beats, 0.0..=LONGEST_FADE)? as f32,
        ..Transition::default()
    })
}

/// An empty name stands for none.
pub fn marker_name(name: &str) -> Option<Arc<str>> {
    (!name.is_empty()).then(|| name.into())
}

fn find(
    data: &InteractiveData,
    from_clip: i64,
    to_clip: i64,
) -> Result<(Route, Transition), Refusal> {
    let route = route(data, from_clip, to_clip).ok();
    let found = route.and_then(|route| Some((route, data.transition(route)?.clone())));
    found.ok_or(Refusal::NoTransition(from_clip, to_clip))
}

// A getter answers for a missing rule as Godot's own class does.
#[godot_api(secondary)]
impl AudioStreamBlipKitInteractive {
    #[func]
    #[allow(clippy::too_many_arguments, reason = "Godot's own class has these")]
    fn add_transition(
        &self,
        from_clip: i64,
        to_clip: i64,
        from_time: FromTime,
        to_time: ToTime,
        fade_mode: FadeMode,
        fade_beats: f64,
        #[opt(default = false)] use_filler_clip: bool,
        #[opt(default = -1)] filler_clip: i64,
        #[opt(default = false)] hold_previous: bool,
    ) {
        self.edit("add_transition", |content| {
            let route = route(&content.data, from_clip, to_clip)?;
            let rule = Transition {
                use_filler: use_filler_clip,
                filler: loose_index(filler_clip),
                hold_previous,
                ..basic_rule(from_time, to_time, fade_mode, fade_beats)?
            };
            content.data.set_transition(route, rule);
            Ok(())
        });
    }

    #[func]
    fn has_transition(&self, from_clip: i64, to_clip: i64) -> bool {
        self.content
            .read(|it| find(&it.data, from_clip, to_clip).is_ok())
    }

    #[func]
    fn erase_transition(&self, from_clip: i64, to_clip: i64) {
        self.edit("erase_transition", |content| {
            let (route, _) = find(&content.data, from_clip, to_clip)?;
            content.data.erase_transition(route);
            Ok(())
        });
    }

    #[func]
    fn get_transition_list(&self) -> PackedInt32Array {
        self.content.read(|content| {
            let rules = content.data.transitions().into_iter();
            rules.flat_map(|(route, _)| route_ends(route)).collect()
        })
    }

    #[func]
    fn get_transition_from_time(&self, from_clip: i64, to_clip: i64) -> FromTime {
        let rule = self.rule("get_transition_from_time", from_clip, to_clip);
        rule.map_or(FromTime(3), |rule| rule.from_time.into())
    }

    #[func]
    fn get_transition_to_time(&self, from_clip: i64, to_clip: i64) -> ToTime {
        let rule = self.rule("get_transition_to_time", from_clip, to_clip);
        rule.unwrap_or_default().to_time.into()
    }

    #[func]
    fn get_transition_fade_mode(&self, from_clip: i64, to_clip: i64) -> FadeMode {
        let rule = self.rule("get_transition_fade_mode", from_clip, to_clip);
        rule.map_or(FadeMode(0), |rule| rule.fade_mode.into())
    }

    #[func]
    fn get_transition_fade_beats(&self, from_clip: i64, to_clip: i64) -> f64 {
        let rule = self.rule("get_transition_fade_beats", from_clip, to_clip);
        rule.map_or(-1.0, |rule| rule.fade_length.into())
    }

    #[func]
    fn is_transition_using_filler_clip(&self, from_clip: i64, to_clip: i64) -> bool {
        let rule = self.rule("is_transition_using_filler_clip", from_clip, to_clip);
        rule.unwrap_or_default().use_filler
    }

    #[func]
    fn get_transition_filler_clip(&self, from_clip: i64, to_clip: i64) -> i64 {
        let rule = self.rule("get_transition_filler_clip", from_clip, to_clip);
        rule.unwrap_or_default().filler.into()
    }

    #[func]
    fn is_transition_holding_previous(&self, from_clip: i64, to_clip: i64) -> bool {
        let rule = self.rule("is_transition_holding_previous", from_clip, to_clip);
        rule.unwrap_or_default().hold_previous
    }

    #[func]
    fn set_transition_fade_unit(&self, from_clip: i64, to_clip: i64, unit: FadeUnit) {
        self.edit_rule("set_transition_fade_unit", from_clip, to_clip, |rule| {
            rule.fade_unit = unit.checked("unit")?;
            Ok(())
        });
    }

    #[func]
    fn get_transition_fade_unit(&self, from_clip: i64, to_clip: i64) -> FadeUnit {
        let rule = self.rule("get_transition_fade_unit", from_clip, to_clip);
        rule.unwrap_or_default().fade_unit.into()
    }

    #[func]
    fn set_transition_fade_curve(&self, from_clip: i64, to_clip: i64, curve: FadeCurve) {
        self.edit_rule("set_transition_fade_curve", from_clip, to_clip, |rule| {
            rule.fade_curve = curve.checked("curve")?;
            Ok(())
        });
    }

    #[func]
    fn get_transition_fade_curve(&self, from_clip: i64, to_clip: i64) -> FadeCurve {
        let rule = self.rule("get_transition_fade_curve", from_clip, to_clip);
        rule.unwrap_or_default().fade_curve.into()
    }

    #[func]
    fn set_transition_overlap_end(&self, from_clip: i64, to_clip: i64, enable: bool) {
        self.edit_rule("set_transition_overlap_end", from_clip, to_clip, |rule| {
            rule.overlap_end = enable;
            Ok(())
        });
    }

    #[func]
    fn is_transition_overlapping_end(&self, from_clip: i64, to_clip: i64) -> bool {
        let rule = self.rule("is_transition_overlapping_end", from_clip, to_clip);
        rule.unwrap_or_default().overlap_end
    }

    #[func]
    fn set_transition_from_marker(&self, from_clip: i64, to_clip: i64, name: GString) {
        self.edit_rule("set_transition_from_marker", from_clip, to_clip, |rule| {
            rule.from_marker = marker_name(&name.to_string());
            Ok(())
        });
    }

    #[func]
    fn get_transition_from_marker(&self, from_clip: i64, to_clip: i64) -> GString {
        let rule = self.rule("get_transition_from_marker", from_clip, to_clip);
        rule.unwrap_or_default()
            .from_marker
            .as_deref()
            .unwrap_or("")
            .into()
    }

    #[func]
    fn set_transition_to_marker(&self, from_clip: i64, to_clip: i64, name: GString) {
        self.edit_rule("set_transition_to_marker", from_clip, to_clip, |rule| {
            rule.to_marker = marker_name(&name.to_string());
            Ok(())
        });
    }

    #[func]
    fn get_transition_to_marker(&self, from_clip: i64, to_clip: i64) -> GString {
        let rule = self.rule("get_transition_to_marker", from_clip, to_clip);
        rule.unwrap_or_default()
            .to_marker
            .as_deref()
            .unwrap_or("")
            .into()
    }
}

impl AudioStreamBlipKitInteractive {
    fn rule(&self, member: &str, from_clip: i64, to_clip: i64) -> Option<Transition> {
        let found = self.content.read(|it| find(&it.data, from_clip, to_clip));
        Some(found.or_report(&place(member))?.1)
    }

    fn edit_rule(
        &self,
        member: &str,
        from_clip: i64,
        to_clip: i64,
        change: impl FnOnce(&mut Transition) -> Result<(), Refusal>,
    ) {
        self.edit(member, |content| {
            let (route, mut rule) = find(&content.data, from_clip, to_clip)?;
            change(&mut rule)?;
            content.data.set_transition(route, rule);
            Ok(())
        });
    }
}
