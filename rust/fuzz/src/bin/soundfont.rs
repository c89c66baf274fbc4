//! Reads a SoundFont that is followed by a MIDI file, and plays the one on the other.

#![no_main]

use std::sync::Arc;

use blipkit_core::formats::midi::{MidiData, Sound, SoundFont};
use blipkit_core::synth::Asset;

const SONG: &[u8] = include_bytes!("../../../../demo/songs/paper_boats.mid");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mark = bytes.windows(4).rposition(|window| window == b"MThd");
    let (font, song) = mark.map_or((bytes, SONG), |mark| bytes.split_at(mark));
    if let Ok(font) = SoundFont::read(font)
        && let Ok(song) = MidiData::read(song)
    {
        song.set_sound(Sound {
            soundfont: Some(Asset::fixed(font)),
            ..Sound::default()
        });
        blipkit_fuzz::play_song(Arc::new(song));
    }
    blipkit_core::realtime::collect();
});
