//! Reads a MIDI file, then seeks in it and mixes it on the chip voices.

#![no_main]

use std::sync::Arc;

use blipkit_core::formats::midi::MidiData;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match MidiData::read(bytes) {
        Ok(song) => blipkit_fuzz::play_song(Arc::new(song)),
        Err(error) => _ = std::hint::black_box(error.to_string()),
    }
    blipkit_core::realtime::collect();
});
