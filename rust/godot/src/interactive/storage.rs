//! The stored property `_transitions`: Godot's own format, with keys added for our settings.

use blipkit_core::interactive::{InteractiveData, Route, Transition};
use godot::prelude::*;

use super::content::{Refusal, route, route_ends};
use super::enums::{FadeCurve, FadeMode, FadeUnit, FromTime, ToTime};
use super::stream::{AudioStreamBlipKitInteractive, loose_index, place};
use super::transitions::{LONGEST_FADE, basic_rule, marker_name};
use crate::resource::argument::{number, text, wrong_type};
use crate::runtime::report;

#[godot_api(secondary)]
impl AudioStreamBlipKitInteractive {
    /// Adds to the rules, as Godot's own class does. A bad entry is reported and left out.
    #[func]
    fn _set_transitions(&self, transitions: AnyDictionary) {
        let mut refusals = Vec::new();
        self.edit("_transitions", |content| {
            for (key, value) in transitions.iter_shared() {
                match read_entry(&content.data, &key, &value) {
                    Ok((route, rule)) => content.data.set_transition(route, rule),
                    Err(refusal) => refusals.push((key, refusal)),
                }
            }
            Ok(())
        });
        for (key, refusal) in refusals {
            let place = place(&format!("_transitions[{key}]"));
            match refusal {
                // Godot's own class saves the rules of clips that have gone.
                Refusal::NoRouteEnd { .. } => {
                    godot_warn!("{place}: {refusal}. The rule is skipped")
                }
                refusal => report(&place, refusal),
            }
        }
    }

    #[func]
    fn _get_transitions(&self) -> VarDictionary {
        let mut rules = self.content.read(|content| content.data.transitions());
        rules.sort_by_key(|(route, _)| *route);
        let mut stored = VarDictionary::new();
        for (route, rule) in rules {
            stored.set(Vector2i::from_array(route_ends(route)), &write_rule(&rule));
        }
        stored
    }
}

fn read_entry(
    data: &InteractiveData,
    key: &Variant,
    value: &Variant,
) -> Result<(Route, Transition), Refusal> {
    let ends = key.try_to_relaxed::<Vector2i>();
    let ends = ends.map_err(|_| wrong_type("the key", key, "a Vector2i"))?;
    let entry = value.try_to::<AnyDictionary>();
    let entry = entry.map_err(|_| wrong_type("the entry", value, "a Dictionary"))?;

    let field = |name: &str| entry.get(&name.to_variant());
    let flag = |name| field(name).is_some_and(|value| value.booleanize());
    let figure = |name: &'static str| {
        let value = field(name).unwrap_or_default();
        number(&value).ok_or_else(|| wrong_type(name, &value, "a number"))
    };
    let optional = |name| field(name).map_or(Ok(0), |_| figure(name).map(|it| it as i64));
    let marker = |name: &'static str| match field(name) {
        None => Ok(None),
        Some(value) => (text(&value).map(|it| marker_name(&it)))
            .ok_or_else(|| wrong_type(name, &value, "a String")),
    };

    let has_filler = field("use_filler_clip").is_some() && field("filler_clip").is_some();
    let rule = Transition {
        use_filler: has_filler && flag("use_filler_clip"),
        filler: loose_index(if has_filler {
            optional("filler_clip")?
        } else {
            0
        }),
        hold_previous: flag("hold_previous"),
        fade_unit: FadeUnit(optional("fade_unit")?).checked("fade_unit")?,
        fade_curve: FadeCurve(optional("fade_curve")?).checked("fade_curve")?,
        overlap_end: flag("overlap_end"),
        from_marker: marker("from_marker")?,
        to_marker: marker("to_marker")?,
        ..basic_rule(
            FromTime(figure("from_time")? as i64),
            ToTime(figure("to_time")? as i64),
            FadeMode(figure("fade_mode")? as i64),
            // Godot's own class takes any length.
            figure("fade_beats")?.clamp(0.0, LONGEST_FADE),
        )?
    };
    Ok((route(data, ends.x.into(), ends.y.into())?, rule))
}

fn write_rule(rule: &Transition) -> VarDictionary {
    let default = Transition::default();
    let mut entry = VarDictionary::new();
    entry.set("from_time", FromTime::from(rule.from_time).0);
    entry.set("to_time", ToTime::from(rule.to_time).0);
    entry.set("fade_mode", FadeMode::from(rule.fade_mode).0);
    entry.set("fade_beats", rule.fade_length);
    if rule.use_filler {
        entry.set("use_filler_clip", true);
        entry.set("filler_clip", rule.filler);
    }
    if rule.hold_previous {
        entry.set("hold_previous", true);
    }
    if rule.fade_unit != default.fade_unit {
        entry.set("fade_unit", FadeUnit::from(rule.fade_unit).0);
    }
    if rule.fade_curve != default.fade_curve {
        entry.set("fade_curve", FadeCurve::from(rule.fade_curve).0);
    }
    if rule.overlap_end {
        entry.set("overlap_end", true);
    }
    for (key, name) in [
        ("from_marker", &rule.from_marker),
        ("to_marker", &rule.to_marker),
    ] {
        if let Some(name) = name {
            entry.set(key, &**name);
        }
    }
    entry
}
