//! Reads a file of FM patches in any of their formats, and plays a note on the first.

#![no_main]

use blipkit_core::formats::fm_patch;
use blipkit_core::live::{StreamHandle, TrackHandle};
use blipkit_core::playback::{Pace, SILENCE};
use blipkit_core::synth::{Asset, Command, InstructionSet, Timbre};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let patch = match fm_patch::read(bytes) {
        Ok(bank) => bank[0].patch,
        Err(error) => return drop(std::hint::black_box(error.to_string())),
    };
    assert_eq!(patch, patch.clamped());
    let (stream, track) = (
        StreamHandle::new(InstructionSet::best()),
        TrackHandle::default(),
    );
    track.attach(&stream);
    stream.transport().start(0.0);
    track.send(Command::Timbre(Timbre::Fm(Asset::fixed(patch))));
    for command in [
        Command::Attack(f32::from(bytes[bytes.len() - 1])),
        Command::Release,
    ] {
        let mut frames = [SILENCE; 512];
        track.send(command);
        stream
            .transport()
            .mix(&mut frames, Pace::new(blipkit_fuzz::MIX_RATE, 1.0));
        assert!(frames.as_flattened().iter().all(|level| level.abs() < 4.0));
    }
    drop((track, stream));
    blipkit_core::realtime::collect();
});
