//! Reads an MML song in each dialect, then seeks in it and mixes it.

#![no_main]

use blipkit_core::formats::mml::{self, Dialect};
use blipkit_core::text;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = text::decode(bytes) else {
        return;
    };
    for dialect in [Dialect::Plain, Dialect::Sion] {
        blipkit_fuzz::play_reading(mml::read(&text, dialect));
    }
});
