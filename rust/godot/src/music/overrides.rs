//! A song's tempo and loop: worked out from its data, unless the user sets them.

use blipkit_core::music::{Overrides, Timeline};
use godot::prelude::*;

use super::SongStream;
use crate::resource::argument;
use crate::runtime::{OrReport, report};

/// A stream whose tempo and loop the user can set.
pub trait Overridable: GodotClass {
    /// Changes the overrides, and tells who listens.
    fn edit_overrides(&self, edit: impl FnOnce(&mut Overrides));
}

impl<S: SongStream> Overridable for S {
    fn edit_overrides(&self, edit: impl FnOnce(&mut Overrides)) {
        self.state().edit_overrides(edit);
        self.announce_change();
    }
}

pub fn edit(stream: &impl Overridable, edit: impl FnOnce(&mut Overrides)) {
    stream.edit_overrides(edit);
}

pub fn set_bpm<S: Overridable>(stream: &S, bpm: f64) {
    if let Some(bpm) = checked::<S>("bpm", bpm, Overrides::MAX_BPM) {
        edit(stream, |overrides| overrides.bpm = bpm);
    }
}

pub fn set_beat_count<S: Overridable>(stream: &S, count: i64) {
    if let Some(count) = checked_count::<S>("beat_count", count) {
        edit(stream, |overrides| overrides.beat_count = count);
    }
}

pub fn set_bar_beats<S: Overridable>(stream: &S, count: i64) {
    if let Some(count) = checked_count::<S>("bar_beats", count) {
        edit(stream, |overrides| overrides.bar_beats = count);
    }
}

/// The first meter as a whole number, which is all that Godot's containers know.
pub fn bar_beats(timeline: &Timeline) -> i64 {
    timeline.bar_beats_at(0.0).round().max(1.0) as i64
}

/// Those that were set, as they are stored. The others must go on following the song.
pub fn to_dictionary(overrides: Overrides) -> VarDictionary {
    let values = [
        ("bpm", overrides.bpm.map(Variant::from)),
        ("beat_count", overrides.beat_count.map(Variant::from)),
        ("bar_beats", overrides.bar_beats.map(Variant::from)),
        ("loop", overrides.loops.map(Variant::from)),
    ];
    let mut stored = VarDictionary::new();
    for (key, value) in values {
        value.inspect(|value| stored.set(key, value));
    }
    stored
}

pub fn set_stored<S: Overridable>(stream: &S, stored: &VarDictionary) {
    let place = &format!("{}._overrides", S::class_id());
    let number = |key| {
        let value = stored.get(key)?;
        let number =
            argument::number(&value).ok_or_else(|| argument::wrong_type(key, &value, "a number"));
        number.or_report(place)
    };
    let loops = stored.get("loop").and_then(|value| {
        let loops = value
            .try_to()
            .map_err(|_| argument::wrong_type("loop", &value, "a bool"));
        loops.or_report(place)
    });
    set_bpm(stream, number("bpm").unwrap_or(0.0));
    set_beat_count(stream, number("beat_count").unwrap_or(0.0) as i64);
    set_bar_beats(stream, number("bar_beats").unwrap_or(0.0) as i64);
    edit(stream, |overrides| overrides.loops = loops);
}

/// What the inspector's revert arrow sets. It only shows while that differs from the value.
pub fn revert_value(stream: &impl SongStream, property: &str) -> Option<Variant> {
    let (set, timeline) = (stream.state().overrides(), || stream.timeline());
    Some(match property {
        "bpm" => set
            .bpm
            .map_or_else(|| timeline().bpm_at(0.0), |_| 0.0)
            .to_variant(),
        "beat_count" => set
            .beat_count
            .map_or_else(|| timeline().beat_count(), |_| 0)
            .to_variant(),
        "bar_beats" => set
            .bar_beats
            .map_or_else(|| bar_beats(&timeline()), |_| 0)
            .to_variant(),
        "loop" => stream.built().song.data().timeline().loops().to_variant(),
        _ => return None,
    })
}

fn checked_count<S: Overridable>(name: &str, count: i64) -> Option<Option<u32>> {
    checked::<S>(name, count as f64, Overrides::MAX_BEATS)
        .map(|count| count.map(|count| count as u32))
}

/// The override that `value` stands for, unless it is refused.
fn checked<S: Overridable>(name: &str, value: f64, most: f64) -> Option<Option<f64>> {
    let is_allowed = (0.0..=most).contains(&value);
    if !is_allowed {
        let error =
            format_args!("{name} is {value}; it must be at most {most}, or 0 to follow the score");
        report(&format!("{}.{name}", S::class_id()), error);
    }
    is_allowed.then_some(Some(value).filter(|&value| value > 0.0))
}
