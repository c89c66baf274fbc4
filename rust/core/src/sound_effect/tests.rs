use std::collections::HashSet;

use blipkit_listen::peak;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::formats::blip;
use crate::music::{Overrides, Recording, Song};

const RATE: usize = 44_100;
const KINDS: [Kind; 6] = [
    Kind::Coin,
    Kind::Jump,
    Kind::Laser,
    Kind::Hit,
    Kind::Explosion,
    Kind::PowerUp,
];
const SLIDERS: [Slider; 5] = [
    Slider::Pitch,
    Slider::Length,
    Slider::Sweep,
    Slider::Vibrato,
    Slider::Volume,
];

fn effect(kind: Kind, seed: i64, sliders: &[(Slider, f64)]) -> Effect {
    let mut effect = Effect {
        kind,
        seed,
        ..Effect::default()
    };
    for &(slider, value) in sliders {
        effect.set_slider(slider, value);
    }
    effect
}

fn sound(effect: Effect) -> Vec<f64> {
    let reading = blip::read(&effect.to_blip(), |_| Err("no files".into()));
    assert!(reading.warnings.is_empty(), "{:?}", reading.warnings);
    let song = Song::new(reading.song.unwrap(), Overrides::default());
    let recording = Recording::of(&song, RATE as u32).unwrap();
    assert_eq!(recording.repeat, None);
    Vec::from_iter(
        recording
            .frames
            .iter()
            .map(|frame| f64::from(frame[0]) / 32_767.0),
    )
}

/// Up to where it falls below a hundredth of its peak for good.
fn seconds(sound: &[f64]) -> f64 {
    let faint = peak(sound) / 100.0;
    sound.iter().rposition(|level| level.abs() > faint).unwrap() as f64 / RATE as f64
}

/// The frames from each rise through the middle of the range to the next.
fn periods(sound: &[f64], from_seconds: f64, seconds: f64) -> Vec<f64> {
    let part = &sound[(from_seconds * RATE as f64) as usize..][..(seconds * RATE as f64) as usize];
    let low = part.iter().copied().fold(f64::MAX, f64::min);
    let range = part.iter().copied().fold(f64::MIN, f64::max) - low;
    let mut was_low = false;
    let rises = Vec::from_iter((0..part.len()).filter(|&frame| {
        let height = (part[frame] - low) / range;
        let rises = was_low && height > 0.6;
        was_low = !rises && (was_low || height < 0.4);
        rises
    }));
    Vec::from_iter(rises.windows(2).map(|pair| (pair[1] - pair[0]) as f64))
}

/// In semitones from any fixed pitch, over 25 ms.
fn pitch(sound: &[f64], from_seconds: f64) -> f64 {
    let periods = periods(sound, from_seconds, 0.025);
    -12.0 * (periods.iter().sum::<f64>() / periods.len() as f64).log2()
}

/// How far the pitch has moved by the middle of the sound.
fn travel(sound: &[f64]) -> f64 {
    pitch(sound, seconds(sound) / 2.0) - pitch(sound, 0.0)
}

#[test]
fn tones_move_the_way_that_their_kind_does() {
    for (kind, semitones) in [
        (Kind::Coin, 3.5..12.5),
        (Kind::Jump, 3.0..22.0),
        (Kind::Laser, -40.0..-5.0),
        (Kind::PowerUp, 2.5..33.0),
    ] {
        for seed in 0..30 {
            let travel = travel(&sound(effect(kind, seed, &[])));
            assert!(semitones.contains(&travel), "{kind:?} {seed}: {travel}");
        }
    }
}

#[test]
fn an_explosion_is_long_noise_that_darkens_and_a_hit_is_short() {
    let sharp_edges = |part: &[f64]| {
        let slopes = Vec::from_iter(part.windows(2).map(|pair| (pair[1] - pair[0]).abs()));
        let steep = peak(&slopes) / 4.0;
        slopes
            .windows(2)
            .filter(|pair| pair[0] <= steep && pair[1] > steep)
            .count()
    };
    for seed in 0..30 {
        let [hit, explosion] =
            [Kind::Hit, Kind::Explosion].map(|kind| sound(effect(kind, seed, &[])));
        assert!(seconds(&hit) < 0.2 && seconds(&explosion) > 0.5, "{seed}");
        let [early, late] = [0, ((seconds(&explosion) - 0.1) * RATE as f64) as usize]
            .map(|start| sharp_edges(&explosion[start..][..RATE / 10]));
        assert!(early > late * 5 / 4, "{seed}: {early} and {late} edges");
        let periods = HashSet::<u64>::from_iter(
            periods(&explosion, 0.4, 0.1)
                .iter()
                .map(|&frames| frames as u64 / 16),
        );
        assert!(periods.len() >= 3, "{seed} has a pitch");
    }
}

#[test]
fn each_slider_does_what_it_says() {
    for seed in 0..10 {
        let coin = |sliders: &[_]| sound(effect(Kind::Coin, seed, sliders));
        let plain = coin(&[]);
        let near = |actual: f64, expected: f64, tolerance: f64| {
            assert!(
                (actual - expected).abs() < tolerance,
                "{seed}: {actual} is not {expected}"
            );
        };
        near(
            pitch(&coin(&[(Slider::Pitch, -6.5)]), 0.0) - pitch(&plain, 0.0),
            -6.5,
            0.1,
        );
        near(
            seconds(&coin(&[(Slider::Length, 3.0)])) / seconds(&plain),
            3.0,
            0.15,
        );
        near(
            travel(&coin(&[(Slider::Sweep, 0.5)])),
            travel(&plain) / 2.0,
            0.1,
        );
        near(
            peak(&coin(&[(Slider::Volume, 0.5)])) / peak(&plain),
            0.5,
            0.01,
        );

        let wobbling = periods(
            &coin(&[
                (Slider::Sweep, 0.0),
                (Slider::Vibrato, 6.0),
                (Slider::Length, 4.0),
            ]),
            0.05,
            0.1,
        );
        let shortest = wobbling.iter().copied().fold(f64::MAX, f64::min);
        near(12.0 * (peak(&wobbling) / shortest).log2(), 12.0, 1.0);
    }
}

#[test]
fn seeds_give_different_sounds() {
    for kind in KINDS {
        let bodies = (0..100).map(|seed| {
            effect(kind, seed, &[])
                .to_blip()
                .split_once('\n')
                .unwrap()
                .1
                .to_owned()
        });
        assert!(HashSet::<String>::from_iter(bodies).len() >= 98, "{kind:?}");
    }
}

/// If this fails, games would sound different after an update. Undo the change; keep the number.
#[test]
fn the_text_for_a_seed_never_changes() {
    let mut fnv_hash = 0xcbf2_9ce4_8422_2325_u64;
    for kind in KINDS {
        for seed in (-100..100).chain([i64::MIN, i64::MAX]) {
            for sliders in [&[][..], &SLIDERS.map(|slider| (slider, 0.37))] {
                for byte in effect(kind, seed, sliders).to_blip().bytes() {
                    fnv_hash = (fnv_hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
                }
            }
        }
    }
    assert_eq!(fnv_hash, 0x24c6_61ce_d3a9_f3e4);
}

fn position(slider: Slider) -> impl Strategy<Value = (Slider, f64)> {
    let (lowest, highest) = slider.range().into_inner();
    prop_oneof![Just(lowest), Just(highest), slider.range()].prop_map(move |value| (slider, value))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_effect_is_heard_never_clips_and_dies_away(
        kind in prop::sample::select(&KINDS[..]),
        seed: i64,
        sliders in SLIDERS.map(position),
    ) {
        let effect = effect(kind, seed, &sliders);
        let (sound, volume) = (sound(effect), effect.slider(Slider::Volume));
        prop_assert!((0.25 * volume - 0.01..0.9).contains(&peak(&sound)), "peak {}", peak(&sound));
        prop_assert!(sound.len() < 5 * RATE);
        prop_assert!(sound.last().is_none_or(|level| level.abs() < 0.02), "ends at {:?}", sound.last());
    }
}
