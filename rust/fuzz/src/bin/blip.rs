//! Reads a `.blip` song, then seeks in it and mixes it.

#![no_main]

use blipkit_core::formats::blip;

const WAV: &[u8] = include_bytes!("../../../../demo/tests/export/hum.blip/hum.wav");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // What follows the mark is the content of every sample file.
    let mark = bytes.windows(4).position(|window| window == b"RIFF");
    let (text, sample) = mark.map_or((bytes, WAV), |mark| bytes.split_at(mark));
    let reading = blip::read_bytes(text, |path| {
        let is_inside = !path.starts_with('/') && path.split('/').all(|name| name != "..");
        assert!(is_inside, "{path:?} leaves the song's folder");
        Ok(sample.to_vec())
    });
    blipkit_fuzz::play_reading(reading);
});
