//! What holds for any song and any font.

use blipkit_core::formats::midi::{MidiData, Sound, SoundFont};
use blipkit_core::playback::Pace;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::font::{Font, Zone};
use crate::rig::{Heard, Player, dry};
use crate::song::Track;

fn track() -> impl Strategy<Value = Track> {
    let kind =
        prop_oneof![4 => Just(0x90), 2 => Just(0xb0), 3 => (8..15_u8).prop_map(|kind| kind << 4)];
    let channel = prop::sample::select(&[0, 1, 9]);
    let controller = prop::sample::select(&[
        1, 5, 6, 7, 10, 64, 65, 66, 91, 93, 100, 101, 111, 120, 121, 126,
    ]);
    let event = (
        0..300_u32,
        kind,
        channel,
        prop_oneof![0..128_u8, controller],
        0..128_u8,
    );
    vec(event, 1..120).prop_map(|events| {
        events.into_iter().fold(
            Track::default(),
            |track, (tick, kind, channel, first, second)| {
                let size = if (0xc0..0xe0).contains(&kind) { 2 } else { 3 };
                track.at(tick, &[kind | channel, first, second][..size])
            },
        )
    })
}

fn font() -> impl Strategy<Value = Font> {
    let amount = || prop_oneof![any::<i16>(), -2000..2000_i16, 0..4_i16];
    let generator =
        (0..61_u16, amount()).prop_filter("the sample is fixed", |generator| generator.0 != 53);
    let modulator = (0..0x1000_u16, 0..60_u16, amount())
        .prop_map(|(source, target, amount)| [source, target, amount as u16, 0, 0]);
    let zone =
        (vec(generator, 0..12), vec(modulator, 0..4)).prop_map(|(generators, modulators)| Zone {
            modulators,
            ..Zone::sine(&generators)
        });
    vec(zone, 1..4).prop_map(|zones| Font::of(&zones))
}

fn sound(font: Option<Font>) -> Sound {
    font.map_or_else(Sound::default, |font| Sound {
        effects_enabled: true,
        ..dry(&font.file())
    })
}

fn is_clean(heard: &Heard) -> bool {
    let levels = heard.frames.as_flattened();
    levels
        .iter()
        .all(|level| level.abs() < 1.0 && !level.is_subnormal())
}

fn damaged(mut file: Vec<u8>, changes: &[(usize, u8)]) -> Vec<u8> {
    // A font's tables are at its end.
    let span = file.len().min(600);
    for &(place, byte) in changes {
        let place = file.len() - 1 - place % span;
        file[place] = byte;
    }
    file
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(16), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_sound_is_clean_and_the_same_at_any_block_size(
        track in track(),
        font in prop::option::of(font()),
        (start, block) in (0.0..0.2, 1..700_usize),
        pace in prop::sample::select(&[(44_100, 1.0), (8000, 32.0), (192_000, 0.01), (48_000, 1.5)]),
    ) {
        let mut player = Player::new(&track.file(), &sound(font));
        player.pace = Pace::new(pace.0, pace.1);
        let heard = player.from(start).play(0.15);
        prop_assert!(is_clean(&heard));
        prop_assert!(player.from(start).play_in_blocks(0.15, block).frames == heard.frames);
    }

    #[test]
    fn a_damaged_file_or_font_is_refused_or_plays(
        track in track(),
        font in font(),
        changes in vec(any::<(usize, u8)>(), 1..4),
    ) {
        let (song, font) = (track.file(), damaged(font.file(), &changes));
        let damaged_song = damaged(song.clone(), &changes);
        if MidiData::read(&damaged_song).is_ok() {
            prop_assert!(is_clean(&Player::new(&damaged_song, &Sound::default()).from(0.1).play(0.05)));
        }
        if SoundFont::read(&font).is_ok() {
            prop_assert!(is_clean(&Player::new(&song, &dry(&font)).from(0.1).play(0.05)));
        }
    }
}
