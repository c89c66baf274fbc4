//! What only shows outside Godot, whose mix rate is fixed. `cargo xtask test` gets the library and runs these.

use std::env::consts::{ARCH, DLL_EXTENSION, OS};
use std::path::Path;
use std::sync::Arc;

use assert_no_alloc::{AllocDisabler, assert_no_alloc, violation_count};
use blipkit_core::playback::{Frame, Pace, SILENCE, Source};
use blipkit_sunvox::stream::{Player, Song};
use blipkit_sunvox::{Engine, Event, Library, Position, Scale, Settings};

#[global_allocator]
static ALLOCATOR: AllocDisabler = AllocDisabler;

/// A player of 0.48 s at 440 Hz.
fn player(mix_rate: u32, looping: bool) -> Player {
    let architecture = ARCH.replace("aarch64", "arm64");
    let path =
        format!("../../addons/blipkit/bin/sunvox/{OS}/lib_{architecture}/sunvox.{DLL_EXTENSION}");
    let library = Arc::new(Library::open(Path::new(&path), &std::env::temp_dir()).unwrap());
    let mut engine = Engine::new(&library, &Settings::offline(44_100).unwrap()).unwrap();
    engine.open_slot(0).unwrap();
    let slot = engine.slot(0).unwrap();
    let tone = slot
        .new_module("Generator", "Tone", Position::default())
        .unwrap();
    tone.connect(&slot.module(0).unwrap()).unwrap();
    let (waveform, sine) = (tone.controller(1).unwrap(), 5);
    waveform.set(sine, Scale::Stored).unwrap();
    let pattern = slot.pattern(0).unwrap();
    pattern.resize(1, 4).unwrap();
    pattern
        .set_event(0, 0, Event::new([58, 0, 1, 0, 0, 0]).unwrap())
        .unwrap();
    let song = Arc::new(Song::new(&slot.save().unwrap()).unwrap());
    Player::new(&library, song, Arc::new(looping.into()), mix_rate).unwrap()
}

fn cycles(frames: &[Frame]) -> usize {
    frames
        .windows(2)
        .filter(|pair| pair[0][0] < 0.01 && pair[1][0] >= 0.01)
        .count()
}

#[test]
#[ignore = "needs the SunVox library"]
fn pitch_and_length_hold_at_any_mix_rate_even_if_it_changes() {
    for rate in [8000, 22_050, 44_100, 48_000, 96_000, 384_000] {
        for first_rate in [rate, 44_100] {
            let (mut player, pace) = (player(first_rate, false), Pace::new(rate, 1.0));
            let mut out = vec![SILENCE; rate as usize];
            player.start(0.0, pace);
            let count = player.mix(&mut out, pace);
            assert!(
                count.abs_diff(rate as usize * 48 / 100) <= 2,
                "{count} frames at {rate} Hz"
            );
            assert!(
                cycles(&out[..count]).abs_diff(211) <= 2,
                "the pitch at {rate} Hz"
            );
            assert!((player.position() - 0.48).abs() < 1e-4);
        }
    }
}

#[test]
#[ignore = "needs the SunVox library"]
fn our_own_code_allocates_nothing_while_it_mixes() {
    let mut player = player(44_100, true);
    let remote = player.remote();
    let mut out = [SILENCE; 4096];
    assert_no_alloc(|| {
        for speed in [1.0, 0.7, 32.0] {
            let pace = Pace::new(44_100, speed);
            player.start(0.3, pace);
            for _ in 0..4 {
                remote.note_on(1, 60, 129, 0).unwrap();
                remote.set_controller(1, 0, 99).unwrap();
                assert_eq!(player.mix(&mut out, pace), out.len());
            }
            assert!(player.loop_count() > 0);
        }
    });
    assert_eq!(violation_count(), 0);
}
