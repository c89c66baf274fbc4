//! Reads a MOD, S3M, XM or IT file, then seeks in its first and its last subsong and mixes them.

#![no_main]

use std::sync::Arc;

use blipkit_core::formats::tracker::{ModuleData, ModuleFile, Selection};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(file) = ModuleFile::load(bytes) {
        for subsong in (0..file.subsong_count()).step_by((file.subsong_count() - 1).max(1)) {
            let selection = Selection {
                subsong,
                ..Selection::default()
            };
            if let Ok(data) = ModuleData::new(file.clone(), selection, Arc::default()) {
                blipkit_fuzz::play_song(Arc::new(data));
            }
        }
    }
    blipkit_core::realtime::collect();
});
