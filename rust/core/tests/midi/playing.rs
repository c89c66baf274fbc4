//! What holds on the chip voices and on a SoundFont alike.

use blipkit_core::dsp::effects::Limiter;
use blipkit_core::formats::midi::Sound;
use blipkit_core::music::Fade;

use crate::rig::*;
use crate::song::{DIVISION, Track, file};

fn square() -> Track {
    Track::default().program(SQUARE)
}

#[test]
fn every_key_is_in_tune() {
    for sound in both_sounds() {
        for key in [12, 21, 45, 69, 88, 108, 121, 127] {
            let heard = play(square().note(0, 2000, key), &sound, 2.0);
            assert_near(heard.key(0.1..2.0), key.into(), 0.005);
        }
    }
}

#[test]
fn a_note_starts_on_its_frame_at_any_block_size() {
    for sound in both_sounds() {
        let first_frame = |tick, block| {
            let mut player = Player::new(&square().note(tick, 50, 69).file(), &sound);
            let heard = player.from(0.0).play_in_blocks(0.3, block);
            heard
                .frames
                .iter()
                .position(|frame| frame[0].abs() > 1e-4)
                .unwrap()
        };
        let latency = first_frame(0, 512);
        // A chip voice follows by half a band-limited step, and a font's by its default delay of 1 ms.
        assert!(latency < 50, "{latency}");
        for (tick, frame, block) in [(10, 441, 1), (101, 4455, 37), (233, 10_276, 4096)] {
            assert_eq!(first_frame(tick, block), frame + latency);
        }
    }
}

#[test]
fn velocity_volume_and_expression_each_count_squared() {
    for sound in both_sounds() {
        let level = |track: Track, velocity| {
            play(track.note_on(0, 0, 500, 69, velocity), &sound, 0.5).decibels(0.3..0.5)
        };
        let full = level(square().control(0, 7, 127), 127);
        for quieter in [
            level(square().control(0, 7, 127), 64),
            level(square().control(100, 7, 64), 127),
            level(square().control(0, 7, 127).control(100, 11, 64), 127),
            level(
                square()
                    .control(0, 7, 127)
                    .sysex(100, &[0x7f, 0x7f, 4, 1, 0, 64]),
                127,
            ),
        ] {
            assert_near(full - quieter, 11.9, 0.1);
        }
    }
}

#[test]
fn pan_keeps_the_power() {
    for sound in both_sounds() {
        let heard = play(
            square()
                .note(0, 900, 69)
                .control(300, 10, 0)
                .control(600, 10, 127),
            &sound,
            0.9,
        );
        let middle = heard.decibels(0.1..0.3);
        assert_near(heard.decibels(0.4..0.6), middle + 3.0, 0.1);
        assert_near(decibels(&heard.side(1, 0.7..0.9)), middle + 3.0, 0.1);
        assert!(decibels(&heard.side(1, 0.45..0.6)) < -80.0 && heard.decibels(0.75..0.9) < -80.0);
    }
}

#[test]
fn bends_and_tunings_move_the_pitch() {
    let bend = |track: Track| track.at(50, &[0xe0, 0, 0x60]);
    let scale = [&[0x7e, 0x7f, 8, 8, 0, 0, 1], &[64 + 25; 12][..]].concat();
    for sound in both_sounds() {
        for (track, key) in [
            (bend(square()), 70.0),
            (bend(square().rpn(0, 0, 12)), 75.0),
            (
                bend(square().rpn(0, 0, 12).control(0, 99, 1).control(0, 6, 2)),
                75.0,
            ),
            (bend(square()).control(60, 121, 0), 69.0),
            (square().rpn(0, 1, 96), 69.5),
            (square().rpn(0, 2, 61), 66.0),
            (square().sysex(0, &[0x7f, 0x7f, 4, 4, 0, 66]), 71.0),
            (square().sysex(0, &scale), 69.25),
        ] {
            assert_near(
                play(track.note(0, 500, 69), &sound, 0.5).key(0.1..0.5),
                key,
                0.005,
            );
        }
    }
}

#[test]
fn the_wheel_adds_vibrato_and_portamento_slides() {
    for sound in both_sounds() {
        let heard = play(square().control(0, 1, 127).note(0, 1000, 93), &sound, 1.0);
        let keys =
            (10..90).map(|step| heard.key(f64::from(step) / 100.0..f64::from(step + 2) / 100.0));
        assert_near(keys.fold(0.0, f64::max), 93.5, 0.07);

        let slide = square()
            .control(0, 65, 127)
            .control(0, 5, 85)
            .note(0, 100, 81)
            .note(100, 2000, 93);
        let heard = play(slide, &sound, 1.5);
        assert_near(heard.key(0.59..0.63), 87.0, 0.1);
        assert_near(heard.key(1.2..1.5), 93.0, 0.01);
    }
}

#[test]
fn the_pedals_hold_notes() {
    for sound in both_sounds() {
        let song = |pedal| {
            square()
                .note(0, 100, 69)
                .control(50, pedal, 127)
                .note(100, 100, 74)
                .control(600, pedal, 0)
                .until(1000)
        };
        for (pedal, holds_later_note) in [(64, true), (66, false)] {
            let heard = play(song(pedal), &sound, 1.0);
            let is_heard = |key| heard.spectrum(0.35..0.6).partial(hertz(key)).0 > 0.01;
            assert_eq!((is_heard(69.0), is_heard(74.0)), (true, holds_later_note));
            assert!(heard.decibels(0.8..1.0) < -90.0);
        }
    }
}

#[test]
fn a_note_of_no_length_is_heard_even_on_the_very_end() {
    for sound in both_sounds() {
        let heard = play(square().note(200, 0, 69), &sound, 1.0);
        assert!(heard.decibels(0.2..0.21) > -40.0 && heard.has_ended);
    }
}

#[test]
fn a_seek_restores_the_channel_and_the_held_notes() {
    // So many events put a checkpoint between the set-up and the seek.
    let busy = (0..3000).fold(square(), |track, step| track.control(step / 3, 20, 0));
    let track = (busy
        .rpn(0, 0, 12)
        .at(10, &[0xe0, 0, 0x60])
        .control(20, 7, 50))
    .control(30, 64, 127)
    .note(40, 10, 60)
    .control(2000, 64, 0)
    .until(3000);
    for sound in both_sounds() {
        let mut player = Player::new(&track.clone().file(), &sound);
        let (straight, sought) = (player.from(0.0).play(2.0), player.from(1.5).play(1.0));
        assert_near(sought.key(0.1..0.5), 66.0, 0.005);
        assert_near(sought.decibels(0.1..0.5), straight.decibels(1.6..2.0), 0.05);
        assert!(sought.decibels(0.8..1.0) < -90.0);
        player.from(1.0).play(0.1);
        assert_eq!(player.from(2.5).play(0.3).peak(), 0.0);
    }
}

#[test]
fn a_loop_restores_the_channel_and_lets_go_of_the_notes() {
    let track = (square().meta(200, 6, b"loopStart").note(500, 300, 69))
        .at(850, &[0xe0, 0, 0x60])
        .control(850, 7, 40)
        .control(850, 64, 127)
        .at(850, &[0xc0, 0])
        .note(900, 500, 50)
        .meta(1000, 6, b"loopEnd");
    for sound in both_sounds() {
        let heard = play(track.clone(), &sound, 2.6);
        for pass in [0.8, 1.6] {
            assert!(heard.decibels(pass + 0.47..pass + 0.5) < -80.0);
            assert_near(heard.key(pass + 0.55..pass + 0.8), 69.0, 0.005);
            assert_near(
                heard.decibels(pass + 0.55..pass + 0.8),
                heard.decibels(0.55..0.8),
                0.05,
            );
        }
    }
}

#[test]
fn parts_tempo_and_transposition_follow_the_handle() {
    let tracks = [
        square().note(0, 1000, 60).events(),
        Track::default().note_on(0, 0, 1000, 67, 60).events(),
    ];
    for sound in both_sounds() {
        let mut player = Player::new(&file(1, DIVISION, &tracks), &sound);
        player.handle.fade(0, Fade::at_once(0.0));
        player.handle.set_transposition(2.5);
        player.handle.set_tempo_scale(2.0);
        let heard = player.from(0.0).play(1.0);
        assert_near(heard.key(0.1..0.5), 69.5, 0.005);
        assert!(heard.has_ended && heard.decibels(0.7..1.0) < -90.0);
    }
}

#[test]
fn ports_have_channels_of_their_own() {
    let bent = Track::default()
        .meta(0, 0x21, &[1])
        .at(0, &[0xe0, 0, 0])
        .note(900, 1, 60);
    let file = file(
        1,
        DIVISION,
        &[square().note(0, 500, 69).events(), bent.events()],
    );
    assert_near(
        Player::new(&file, &Sound::default())
            .from(0.0)
            .play(0.5)
            .key(0.1..0.5),
        69.0,
        0.005,
    );
}

#[test]
fn a_dense_song_stays_below_full_scale() {
    let note = |track: Track, step: u32| {
        track.note_on(
            (step % 8) as u8,
            step / 10,
            300,
            (step % 97 + 20) as u8,
            127,
        )
    };
    for sound in both_sounds() {
        let heard = play((0..2000).fold(Track::default(), note), &sound, 0.6);
        assert!((0.5..=Limiter::CEILING + 1e-6).contains(&heard.peak()));
    }
}

#[test]
fn a_held_note_follows_a_change_of_sound() {
    let [chip, font] = both_sounds();
    let mut player = Player::new(&square().note(0, 2000, 69).file(), &chip);
    let third_harmonic = |heard: Heard| {
        assert_near(heard.key(0.2..0.5), 69.0, 0.005);
        heard.spectrum(0.2..0.5).partial(1320.0).0
    };
    assert!(third_harmonic(player.from(0.0).play(0.5)) > 0.005);
    player.data.set_sound(font);
    assert!(third_harmonic(player.play(0.5)) < 1e-4);
}
