//! A song as plain data for the editor's controls. Times are in the document's units.

use blipkit_core::formats::blip::document::{
    Document, Level, Section, SongSetting, Track, UNITS_PER_STEP,
};
use blipkit_core::music::Timeline;
use godot::prelude::*;

const UNITS_PER_BEAT: f64 = 4.0 * UNITS_PER_STEP as f64;

/// The start, the length, the key, and 1 if it can be edited.
type RollNote = [i32; 4];

pub fn describe(song: Option<&Document>, timeline: &Timeline) -> VarDictionary {
    let tracks = song.map_or(&[][..], Document::tracks);
    let mut played = played_notes(timeline);
    let mut described = VarArray::new();
    for (index, track) in tracks.iter().enumerate() {
        let part = timeline
            .part_names()
            .iter()
            .position(|name| *name == track.name);
        let played = part
            .and_then(|part| played[part].take())
            .unwrap_or_default();
        let mut entry = describe_track(track, played);
        entry.set("index", index as i64);
        described.push(&entry.to_variant());
    }
    for (name, notes) in timeline.part_names().iter().zip(played) {
        described.extend(
            notes.map(|notes| with_notes(vdict! { "name" => name.as_str() }, notes).to_variant()),
        );
    }

    let mut description = vdict! { "tracks" => &described };
    if let Some(song) = song {
        let strings =
            |names: Vec<String>| PackedStringArray::from_iter(names.iter().map(GString::from));
        let mut markers = VarDictionary::new();
        song.markers()
            .for_each(|marker| markers.set(marker.column as i64, marker.name));
        description.set("markers", &markers);
        description.set("is_arranged", song.columns().is_some());
        description.set("swing", song.setting(SongSetting::Swing).unwrap_or(50.0));
        description.set("instruments", &strings(song.instrument_names()));
        description.set("waves", &strings(song.wave_names()));
        description.set("patches", &strings(song.patch_names()));
    }
    description
}

fn describe_track(track: &Track, mut notes: Vec<RollNote>) -> VarDictionary {
    let is_editable = |time: i32| {
        track
            .section_at(time as u32)
            .is_some_and(|it| track.sections[it].is_editable())
    };
    // A drum grid has no row for a key.
    notes.retain(|note| track.kit.is_empty() && !is_editable(note[0]));
    notes.extend(
        track
            .notes()
            .map(|note| [note.start as i32, note.length as i32, note.key.into(), 1]),
    );
    notes.sort_unstable();

    let section = |section: &Section| {
        let name = section.name.as_deref().unwrap_or_default();
        vdict! { "start" => section.start, "length" => section.length, "name" => name, "is_editable" => section.is_editable() }
    };
    let drums = track.kit.iter().map(|drum| {
        vdict! { "name" => drum.name.as_str(), "instrument" => drum.instrument.as_deref().unwrap_or_default() }
    });
    let entry = vdict! {
        "name" => track.name.as_str(),
        "waveform" => track.waveform(),
        "instrument" => track.instrument().unwrap_or_default(),
        "volume" => track.level(Level::Volume),
        "panning" => track.level(Level::Panning),
        "kit" => &Array::from_iter(drums),
        "sections" => &Array::from_iter(track.sections.iter().map(section)),
        "loop_start" => track.loop_start.map_or(-1, |section| section as i64),
    };
    with_notes(entry, notes)
}

fn with_notes(mut entry: VarDictionary, notes: Vec<RollNote>) -> VarDictionary {
    entry.set(
        "longest",
        notes.iter().map(|note| note[1]).max().unwrap_or(0),
    );
    entry.set("notes", &PackedInt32Array::from(notes.as_flattened()));
    entry
}

/// The notes of each part.
fn played_notes(timeline: &Timeline) -> Vec<Option<Vec<RollNote>>> {
    let units = |time: f64| (timeline.beat_at(time) * UNITS_PER_BEAT).round() as i32;
    let mut parts = vec![Vec::new(); timeline.part_names().len()];
    for note in timeline.notes() {
        let (start, end) = (units(note.time), units(note.time + note.duration));
        parts[note.part as usize].push([start, end - start, note.key.round() as i32, 0]);
    }
    parts.into_iter().map(Some).collect()
}
