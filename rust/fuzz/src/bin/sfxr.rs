//! Reads an sfxr sound in any of its forms, then plays it.

#![no_main]

use blipkit_core::formats::sfxr::{SfxrData, SfxrProcessor};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(data) = SfxrData::from_file(bytes) {
        assert!(SfxrData::from_text(&data.to_link()).is_ok());
        blipkit_fuzz::play(&mut SfxrProcessor::new(data, 1.0, 0), data.length());
    }
});
