//! Asks a stream for its tempo, its timeline and its extent. `AudioStream` has no getters for them.

use blipkit_core::interactive::{Ending, Extent, SoundInfo, Tempo};
use godot::classes::audio_stream_wav::LoopMode;
use godot::classes::{AudioStream, AudioStreamRandomizer, AudioStreamWav};
use godot::prelude::*;

use super::nesting;
use crate::music::BlipKitTimeline;
use crate::resource::argument::number;

/// The result of the method `name`, or of the virtual that a script defines for it.
fn ask(stream: &Gd<AudioStream>, name: &str) -> Variant {
    let names = [name.to_owned(), format!("_{name}")];
    let known = names.iter().find(|name| stream.has_method(*name));
    known.map_or_else(Variant::nil, |name| stream.clone().call(name, &[]))
}

/// What the getter `name` returns, or 0 if that is no positive number.
fn figure(stream: &Gd<AudioStream>, name: &str) -> f64 {
    let figure = number(&ask(stream, name));
    figure
        .filter(|figure| figure.is_finite() && *figure > 0.0)
        .unwrap_or(0.0)
}

pub fn tempo(stream: &Gd<AudioStream>) -> Tempo {
    Tempo {
        bpm: figure(stream, "get_bpm"),
        bar_beats: figure(stream, "get_bar_beats") as u32,
        beat_count: figure(stream, "get_beat_count") as u32,
    }
}

/// The timeline of a song in any format.
pub fn timeline(stream: &Gd<AudioStream>) -> Option<Gd<BlipKitTimeline>> {
    ask(stream, "get_timeline").try_to().ok()
}

/// All that any stream reports.
pub fn sound_info(stream: &Gd<AudioStream>) -> SoundInfo {
    let (extent, mut tempo) = (extent(stream), tempo(stream));
    let timeline = timeline(stream).map(|it| it.bind().timeline());
    // A song counts its length in beats of its first tempo, which its timeline may not keep.
    let counted = f64::from(tempo.beat_count) * 60.0 / tempo.bpm;
    if timeline.is_some() && (counted - extent.length).abs() < 0.001 {
        tempo.beat_count = 0;
    }
    SoundInfo {
        extent,
        timeline,
        tempo,
    }
}

/// As [`sound_info`], but for a synchronized stream that of the first layer which has a tempo.
pub fn layered_sound_info(stream: &Gd<AudioStream>) -> SoundInfo {
    let is_layered = stream.is_class("AudioStreamSynchronized");
    let layers = is_layered.then(|| nesting::children(stream));
    let mut sounds = layers.iter().flatten().map(sound_info);
    let first = sounds.find(SoundInfo::has_beats);
    first.unwrap_or_else(|| sound_info(stream))
}

fn has_loop(stream: &Gd<AudioStream>) -> bool {
    match stream.clone().try_cast::<AudioStreamWav>() {
        Ok(wav) => wav.get_loop_mode() != LoopMode::DISABLED,
        Err(_) => ask(stream, "has_loop").booleanize(),
    }
}

fn extent(stream: &Gd<AudioStream>) -> Extent {
    let length = figure(stream, "get_length");
    let picks_at_random = stream.clone().try_cast::<AudioStreamRandomizer>().is_ok();
    let loops =
        has_loop(stream) || (picks_at_random && nesting::family(stream).any(|it| has_loop(&it)));
    let start = Some(figure(stream, "get_loop_offset")).filter(|start| *start < length);
    let start = start.unwrap_or(0.0);
    Extent {
        length,
        ending: if loops {
            Ending::Loop { start }
        } else {
            Ending::Tail
        },
    }
}

/// The extent of a WAV, Ogg or MP3 file of `frames` frames, as Godot plays it, to the frame.
pub fn file_extent(stream: &Gd<AudioStream>, frames: f64, rate: f64) -> Extent {
    let repeat = match (
        stream.clone().try_cast::<AudioStreamWav>(),
        extent(stream).ending,
    ) {
        (_, Ending::Tail | Ending::Sharp) => None,
        (Ok(wav), _) => {
            let [begin, end] = [wav.get_loop_begin(), wav.get_loop_end()].map(f64::from);
            let goes_back = wav.get_loop_mode() == LoopMode::PINGPONG;
            Some((begin, if goes_back { 2.0 * end - begin } else { end }))
        }
        (_, Ending::Loop { start }) => {
            let Tempo {
                bpm, beat_count, ..
            } = tempo(stream);
            // Godot loops at the beat count, and works that out partly in single precision.
            let counted = (f64::from(beat_count as f32 * rate as f32 * 60.0) / bpm).floor();
            let end = if counted >= 1.0 {
                counted.min(frames)
            } else {
                frames
            };
            Some(((start * rate).floor(), end))
        }
    };
    Extent {
        length: repeat.map_or(frames, |(_, end)| end.max(0.0)) / rate,
        ending: repeat.map_or(Ending::Sharp, |(begin, _)| Ending::Loop {
            start: begin.max(0.0) / rate,
        }),
    }
}
