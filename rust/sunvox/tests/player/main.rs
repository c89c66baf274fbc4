//! What only shows outside Godot, whose mix rate is fixed. `cargo xtask test` gets the library and runs these.

mod shared_image;

use std::env::consts::{ARCH, DLL_EXTENSION, DLL_SUFFIX, OS};
use std::path::PathBuf;
use std::sync::Arc;

use assert_no_alloc::{AllocDisabler, assert_no_alloc, violation_count};
use blipkit_core::playback::{Frame, Pace, SILENCE, Source};
use blipkit_core::realtime::Mixing;
use blipkit_sunvox::stream::{SongData, SongProcessor};
use blipkit_sunvox::{Engine, Event, Library, Position, Scale, Settings};

#[global_allocator]
static ALLOCATOR: AllocDisabler = AllocDisabler;

const RATE: u32 = 44_100;

fn open(folder: PathBuf) -> Arc<Library> {
    let architecture = ARCH.replace("aarch64", "arm64");
    let path =
        format!("../../addons/blipkit/bin/sunvox/{OS}/lib_{architecture}/sunvox.{DLL_EXTENSION}");
    Arc::new(Library::open(path.as_ref(), &[folder]).unwrap())
}

/// Four lines of a sine, of which 58 is 440 Hz. `effects` go on its lines from the first on.
fn song(note: i64, effects: &[[i64; 3]]) -> Arc<SongData> {
    let library = open(std::env::temp_dir());
    let mut engine = Engine::new(&library, &Settings::offline(RATE).unwrap()).unwrap();
    engine.open_slot(0).unwrap();
    let slot = engine.slot(0).unwrap();
    let tone = slot.new_module("Generator", "Tone", Position::default());
    let tone = tone.unwrap();
    tone.connect(&slot.module(0).unwrap()).unwrap();
    let (waveform, sine) = (tone.controller(1).unwrap(), 5);
    waveform.set(sine, Scale::Stored).unwrap();
    let pattern = slot.pattern(0).unwrap();
    pattern.resize(2, 4).unwrap();
    let set = |track, line, fields| pattern.set_event(track, line, Event::new(fields).unwrap());
    set(0, 0, [note, 0, 1, 0, 0, 0]).unwrap();
    for (line, &[controller, effect, value]) in (0..).zip(effects) {
        set(1, line, [0, 0, 1, controller, effect, value]).unwrap();
    }
    Arc::new(SongData::new(&slot.save().unwrap()).unwrap())
}

fn processor(song: Arc<SongData>, mix_rate: u32, looping: bool) -> SongProcessor {
    let library = open(std::env::temp_dir());
    SongProcessor::new(&library, song, Arc::new(looping.into()), mix_rate).unwrap()
}

/// A processor of 0.48 s at 440 Hz.
fn player(mix_rate: u32, looping: bool) -> SongProcessor {
    processor(song(58, &[]), mix_rate, looping)
}

fn mix(processor: &mut SongProcessor, frames: usize) -> Vec<Frame> {
    let mut out = vec![SILENCE; frames];
    for block in out.chunks_mut(512) {
        processor.mix(block, Pace::new(RATE, 1.0));
    }
    out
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
    let handle = player.handle();
    let mut out = [SILENCE; 4096];
    assert_no_alloc(|| {
        let _mixing = Mixing::enter();
        for speed in [1.0, 0.7, 32.0] {
            let pace = Pace::new(44_100, speed);
            player.start(0.3, pace);
            for _ in 0..4 {
                handle.note_on(1, 60, 129, 0).unwrap();
                handle.set_controller(1, 0, 99).unwrap();
                assert_eq!(player.mix(&mut out, pace), out.len());
            }
            assert!(player.loop_count() > 0);
        }
    });
    assert_eq!(violation_count(), 0);
}

#[test]
#[ignore = "needs the SunVox library"]
fn a_restart_in_a_mix_undoes_the_tempo_the_controllers_and_the_notes() {
    let (quieter, faster) = ([1, 0, 0x1000], [0, 0x1f, 300]);
    let mut processor = processor(song(58, &[[0; 3], quieter, faster]), RATE, false);
    let (_mixing, pace) = (Mixing::enter(), Pace::new(RATE, 1.0));
    processor.start(0.0, pace);
    let first = mix(&mut processor, 14_000);
    let handle = processor.handle();
    handle.set_controller(1, 1, 2).unwrap();
    handle.note_on(1, 70, 129, 3).unwrap();
    mix(&mut processor, 100);
    processor.start(0.0, pace);
    assert!(mix(&mut processor, 14_000) == first);
}

#[test]
#[ignore = "needs the SunVox library"]
fn a_start_in_a_long_line_is_silent_while_the_engine_catches_up_and_then_exact() {
    // At one beat a minute a line lasts 15 s, which no machine renders within the budget of a block.
    let slow = song(58, &[[0, 0x1f, 1]]);
    let [mut ahead, mut in_mix] = [(); 2].map(|()| processor(slow.clone(), RATE, false));
    let pace = Pace::new(RATE, 1.0);
    ahead.start(14.0, pace);
    let _mixing = Mixing::enter();
    in_mix.start(14.0, pace);
    let [expected, heard] = [&mut ahead, &mut in_mix].map(|it| mix(it, 40 * RATE as usize));
    let first_sound = heard.iter().position(|&frame| frame != SILENCE).unwrap();
    assert!(first_sound >= 512 && cycles(&expected[..512]) > 3);
    assert!(heard[first_sound..] == expected[first_sound..]);
    assert_eq!(in_mix.position(), ahead.position());
}

#[test]
#[ignore = "needs the SunVox library"]
fn the_copies_that_a_killed_game_left_are_removed_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let names = [format!("blipkit-sunvox-old{DLL_SUFFIX}"), "other".into()];
    let [left, other] = names.map(|name| folder.path().join(name));
    for file in [&left, &other] {
        std::fs::write(file, "").unwrap();
    }
    let library = open(folder.path().into());
    assert!(!library.is_shared() && !left.exists() && other.exists());
    drop(Engine::new(&library, &Settings::offline(RATE).unwrap()).unwrap());
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}
