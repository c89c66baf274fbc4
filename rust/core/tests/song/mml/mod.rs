//! MML, judged by its timeline and its sound.

mod notes;
mod problems;
mod sound;

use blipkit_core::formats::mml::{self, Dialect};

use super::*;

const SION: &str = "/* dialect: sion */";

/// A song that has no warnings.
#[track_caller]
fn tune(text: &str) -> Arc<SequenceData> {
    let reading = mml::read(text, Dialect::Plain);
    assert_eq!(reading.warnings, []);
    reading.song.unwrap()
}

/// Each note as its key, `@` and its time in beats, with `+` and its beats if `with_lengths`.
fn listed(data: &SequenceData, with_lengths: bool) -> String {
    let timeline = data.timeline();
    let beats = |time| (timeline.beat_at(time) * 1e4).round() / 1e4;
    let notes = timeline.notes().iter().map(|note| {
        let length = format!(
            "+{}",
            ((beats(note.time + note.duration) - beats(note.time)) * 1e4).round() / 1e4
        );
        format!(
            "{}@{}{}",
            note.key,
            beats(note.time),
            if with_lengths { &length } else { "" }
        )
    });
    Vec::from_iter(notes).join(" ")
}
