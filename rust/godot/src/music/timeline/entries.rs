//! Checks what scripts, files and the inspector put into a timeline.

use std::ops::RangeInclusive;

use blipkit_core::music::{Marker, Note, Overrides, Timeline};
use godot::prelude::*;

use crate::resource::argument::{self, ArrayOf, BadArgument};

/// A song's own tempo may lie far outside what a user may state for one, and must load again.
const BPMS: RangeInclusive<f64> = 1e-6..=1e9;
const BAR_BEATS: RangeInclusive<f64> = 1e-6..=Overrides::MAX_BEATS;
/// Beats, bars and seconds.
const PLACES: RangeInclusive<f64> = 0.0..=1e9;
/// The numbers that are stored of each note.
const NOTE_NUMBERS: usize = 5;

#[derive(Debug, thiserror::Error)]
pub enum BadEntry {
    #[error(transparent)]
    Argument(#[from] BadArgument),
    #[error("the stored notes are damaged; take the timeline from its song again")]
    Notes,
}

pub fn tempo(beat: f64, bpm: f64) -> Result<(f64, f64), BadEntry> {
    Ok((
        argument::within("beat", beat, PLACES)?,
        argument::within("bpm", bpm, BPMS)?,
    ))
}

pub fn meter(bar: f64, beats: f64) -> Result<(u32, f64), BadEntry> {
    Ok((
        argument::within("bar", bar, PLACES)? as u32,
        argument::within("beats", beats, BAR_BEATS)?,
    ))
}

pub fn marker(time: f64, name: String) -> Result<Marker, BadEntry> {
    let time = argument::within("time", time, PLACES)?;
    Ok(Marker { time, name })
}

pub fn tempos(list: &ArrayOf<VarDictionary>) -> Result<Vec<(f64, f64)>, BadEntry> {
    each(list, |entry, last: Option<&(f64, f64)>| {
        let (beat, bpm) = last.map_or((0.0, 120.0), |last| (last.0 + 4.0, last.1));
        tempo(number(entry, "beat", beat)?, number(entry, "bpm", bpm)?)
    })
}

pub fn meters(list: &ArrayOf<VarDictionary>) -> Result<Vec<(u32, f64)>, BadEntry> {
    each(list, |entry, last: Option<&(u32, f64)>| {
        let (bar, beats) = last.map_or((0, 4.0), |last| (last.0 + 1, last.1));
        meter(
            number(entry, "bar", bar.into())?,
            number(entry, "beats", beats)?,
        )
    })
}

pub fn markers(list: &ArrayOf<VarDictionary>) -> Result<Vec<Marker>, BadEntry> {
    each(list, |entry, last: Option<&Marker>| {
        let name = entry.get("name").unwrap_or_else(|| "marker".to_variant());
        let name =
            argument::text(&name).ok_or_else(|| argument::wrong_type("name", &name, "a String"))?;
        marker(
            number(entry, "time", last.map_or(0.0, |last| last.time + 1.0))?,
            name,
        )
    })
}

pub fn store_notes(timeline: &Timeline) -> VarDictionary {
    if timeline.notes().is_empty() {
        return VarDictionary::new();
    }
    let numbers = |note: &Note| -> [f64; NOTE_NUMBERS] {
        [
            note.part.into(),
            note.key.into(),
            note.velocity.into(),
            note.time,
            note.duration,
        ]
    };
    vdict! {
        "parts" => &PackedStringArray::from_iter(timeline.part_names().iter().map(GString::from)),
        "numbers" => &PackedFloat64Array::from_iter(timeline.notes().iter().flat_map(numbers)),
    }
}

pub fn notes(stored: &VarDictionary) -> Result<(Vec<String>, Vec<Note>), BadEntry> {
    if stored.is_empty() {
        return Ok(Default::default());
    }
    // gdext makes a packed array of any value.
    let packed = |key, kind| {
        stored
            .get(key)
            .filter(|value| value.get_type() == kind)
            .ok_or(BadEntry::Notes)
    };
    let parts: PackedStringArray = packed("parts", VariantType::PACKED_STRING_ARRAY)?.to();
    let numbers: PackedFloat64Array = packed("numbers", VariantType::PACKED_FLOAT64_ARRAY)?.to();
    let (notes, []) = numbers.as_slice().as_chunks::<NOTE_NUMBERS>() else {
        return Err(BadEntry::Notes);
    };
    let note = |&[part, key, velocity, time, duration]: &[f64; NOTE_NUMBERS]| {
        let is_sound = (0.0..parts.len() as f64).contains(&part)
            && (key as f32).is_finite()
            && [velocity, time, duration]
                .iter()
                .all(|number| PLACES.contains(number));
        let (part, key, velocity) = (part as u32, key as f32, velocity as f32);
        is_sound.then_some(Note {
            time,
            duration,
            key,
            velocity,
            part,
        })
    };
    let notes = notes
        .iter()
        .map(note)
        .collect::<Option<_>>()
        .ok_or(BadEntry::Notes)?;
    Ok((
        parts.as_slice().iter().map(GString::to_string).collect(),
        notes,
    ))
}

/// Reads each entry. `read` also gets the one before, from which it fills in the empty entry that
/// the inspector adds.
fn each<T>(
    list: &ArrayOf<VarDictionary>,
    read: impl Fn(&VarDictionary, Option<&T>) -> Result<T, BadEntry>,
) -> Result<Vec<T>, BadEntry> {
    let mut entries = Vec::new();
    for entry in list.elements("a Dictionary")? {
        entries.push(read(&entry, entries.last())?);
    }
    Ok(entries)
}

fn number(entry: &VarDictionary, key: &'static str, default: f64) -> Result<f64, BadArgument> {
    entry.get(key).map_or(Ok(default), |value| {
        argument::number(&value).ok_or_else(|| argument::wrong_type(key, &value, "a number"))
    })
}
