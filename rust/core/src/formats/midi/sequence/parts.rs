//! Which notes form a part, and what it is called.

use std::collections::{BTreeSet, HashSet};

use super::Note;
use crate::formats::midi::error::Warnings;
use crate::formats::midi::{MAX_PARTS, MidiWarning};

/// The most characters in the name of a part or a marker.
const LONGEST_NAME: usize = 200;

/// Replaces each note's track by its part, and returns the parts' names.
///
/// Each track with notes is a part. If one track has them all, as in type 0, each channel is.
pub fn assign(notes: &mut [Note], track_names: &[&[u8]], warnings: &mut Warnings) -> Vec<String> {
    let differ = |field: fn(&Note) -> u16| notes.iter().any(|note| field(note) != field(&notes[0]));
    let is_by_channel = !differ(|note| note.part) && differ(|note| note.channel.into());
    let source = |note: &Note| {
        if is_by_channel {
            note.channel.into()
        } else {
            note.part
        }
    };

    let mut sources = BTreeSet::new();
    sources.extend(notes.iter().map(source));
    let sources = Vec::from_iter(sources);
    for note in notes {
        let part = sources.partition_point(|&other| other < source(note));
        note.part = part.min(MAX_PARTS - 1) as u16;
    }
    if sources.len() > MAX_PARTS {
        let (found, most) = (sources.len(), MAX_PARTS);
        warnings.add(MidiWarning::TooManyParts { found, most });
    }

    let mut taken = HashSet::new();
    let name = |&source: &u16| {
        let number = usize::from(source) + 1;
        let name = if is_by_channel {
            format!("Channel {number}")
        } else {
            let name = Some(text(track_names[number - 1])).filter(|name| !name.is_empty());
            name.unwrap_or_else(|| format!("Track {number}"))
        };
        let mut unique = name.clone();
        for count in 2.. {
            if taken.insert(unique.clone()) {
                break;
            }
            unique = format!("{name} {count}");
        }
        unique
    };
    sources.iter().take(MAX_PARTS).map(name).collect()
}

/// A file does not say how its texts are encoded. What is not UTF-8 is read as Latin-1.
pub fn text(bytes: &[u8]) -> String {
    let text = match std::str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => bytes.iter().copied().map(char::from).collect(),
    };
    let visible = text
        .chars()
        .filter(|&letter| !letter.is_control() && letter != '\u{feff}');
    String::from_iter(visible.take(LONGEST_NAME))
        .trim()
        .to_owned()
}
