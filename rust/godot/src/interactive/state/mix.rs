//! What a game has set of one clip: a song's tempo, pitch and parts, and the volumes of layers.

use blipkit_core::music::MusicHandle;
use godot::prelude::*;

use super::BadState;
use super::fields::{self, Fields};
use crate::interactive::instance::StreamInstance;

/// JSON has no infinity, and nothing is heard at this many decibels.
const LOUDNESS: std::ops::RangeInclusive<f64> = -200.0..=200.0;

const SONG_KEYS: [&str; 3] = ["tempo_scale", "transposition", "parts"];

pub type Change = Box<dyn FnOnce()>;

/// Whether a clip's entry says anything of its mix.
pub fn is_in(entry: &Fields) -> bool {
    has_song_settings(entry) || entry.get("layers").is_some()
}

fn has_song_settings(entry: &Fields) -> bool {
    SONG_KEYS.iter().any(|key| entry.get(key).is_some())
}

/// A song's settings are left out where they are the default, so that any song fits them.
pub fn save(instance: &StreamInstance) -> VarDictionary {
    let mut entry = VarDictionary::new();
    if let Some(layers) = instance.layers() {
        let layer = |slot: usize| {
            let mut entry = layers.layer(slot).map(save).unwrap_or_default();
            let volume = f64::from(layers.stream.get_sync_stream_volume(slot as i32));
            entry.set(
                "volume_db",
                volume.max(*LOUDNESS.start()).min(*LOUDNESS.end()),
            );
            entry.to_variant()
        };
        entry.set(
            "layers",
            &VarArray::from_iter((0..layers.count()).map(layer)),
        );
    } else if let Some(song) = &instance.core.song {
        let mut parts = VarDictionary::new();
        for (part, name) in song.song().timeline().part_names().iter().enumerate() {
            if song.volume(part) != 1.0 {
                parts.set(name.as_str(), song.volume(part));
            }
        }
        if !parts.is_empty() {
            entry.set("parts", &parts);
        }
        if song.tempo_scale() != 1.0 {
            entry.set("tempo_scale", song.tempo_scale());
        }
        if song.transposition() != 0.0 {
            entry.set("transposition", song.transposition());
        }
    }
    entry
}

/// Adds the changes that give `instance`, which plays `clip` or one of its layers, the `saved` mix.
pub fn check(
    instance: &StreamInstance,
    saved: &Fields,
    clip: usize,
    changes: &mut Vec<Change>,
) -> Result<(), BadState> {
    let missing = |what: String| Err(BadState::Missing { what, clip });
    let (saved_layers, layers) = (saved.list("layers")?, instance.layers());
    let count = layers.map_or(0, |layers| layers.count());
    if saved_layers.len() > count {
        return missing(format!("a layer {count}"));
    }
    if let Some(layers) = layers {
        for slot in 0..count {
            let saved = saved_layers.get(slot).cloned().unwrap_or_default();
            if let Some(volume) = saved.optional_number("volume_db", LOUDNESS)? {
                let mut stream = Gd::clone(&layers.stream);
                let set = move || stream.set_sync_stream_volume(slot as i32, volume as f32);
                changes.push(Box::new(set));
            }
            match layers.layer(slot) {
                Some(layer) => check(layer, &saved, clip, changes)?,
                None if is_in(&saved) => return missing(format!("a stream in layer {slot}")),
                None => {}
            }
        }
    }

    let Some((song, mut playback)) = instance.core.song.as_ref().zip(instance.playback()) else {
        return if has_song_settings(saved) {
            missing("a song".into())
        } else {
            Ok(())
        };
    };
    let timeline = song.song().timeline();
    let mut volumes = vec![1.0; timeline.part_names().len()];
    for (name, volume) in saved.dictionary("parts")?.0.iter_shared() {
        let name = name.to_string();
        let Some(part) = timeline.part_names().iter().position(|it| *it == name) else {
            return missing(format!("a part {name:?}"));
        };
        volumes[part] = fields::number("a part's volume", &volume, MusicHandle::VOLUMES)?;
    }
    let tempo_scale = saved.optional_number("tempo_scale", MusicHandle::TEMPO_SCALES)?;
    let transposition = saved.optional_number("transposition", MusicHandle::TRANSPOSITIONS)?;
    // The playback passes each setting on to all instances of its clip.
    changes.push(Box::new(move || {
        playback.set("tempo_scale", &tempo_scale.unwrap_or(1.0).to_variant());
        playback.set("transposition", &transposition.unwrap_or(0.0).to_variant());
        for (part, volume) in volumes.into_iter().enumerate() {
            playback.call("set_part_volume", vslice![part as i64, volume]);
        }
    }));
    Ok(())
}
