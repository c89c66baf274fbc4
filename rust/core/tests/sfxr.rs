//! sfxr's synth, by pitch, level and time, and the forms in which its sounds come.

use assert_no_alloc::{AllocDisabler, assert_no_alloc, violation_count};
use blipkit_core::formats::sfxr::Parameter::{self, *};
use blipkit_core::formats::sfxr::{Flavor, Preset, RATE, SfxrData, SfxrError, SfxrProcessor, Wave};
use blipkit_core::playback::{Pace, SILENCE, Source};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

#[global_allocator]
static ALLOCATOR: AllocDisabler = AllocDisabler;

const WAVES: [Wave; 4] = [Wave::Square, Wave::Sawtooth, Wave::Sine, Wave::Noise];

/// A period of 800 subsamples, which is 100 frames, held for 25,000 frames.
fn sound(wave: Wave, values: &[(Parameter, f64)]) -> SfxrData {
    let mut data = SfxrData::default();
    data.wave = wave;
    let base = [(Frequency, 0.352), (Sustain, 0.5), (Decay, 0.1)];
    for &(parameter, value) in base.iter().chain(values) {
        data.set(parameter, value).unwrap();
    }
    data
}

/// The frames between the first and the last rise through 0, for each cycle.
fn period(levels: &[f32]) -> f64 {
    let rises = |&index: &usize| levels[index - 1] < 0.0 && levels[index] >= 0.0;
    let rises = Vec::from_iter((1..levels.len()).filter(rises));
    (rises[rises.len() - 1] - rises[0]) as f64 / (rises.len() - 1) as f64
}

fn peak(levels: &[f32]) -> f64 {
    (levels.iter()).fold(0.0, |peak, level| f64::from(level.abs()).max(peak))
}

#[track_caller]
fn assert_near(value: f64, expected: f64) {
    assert!(
        (value / expected - 1.0).abs() < 0.015,
        "{value}, not {expected}"
    );
}

#[test]
fn a_tone_has_its_pitch_its_level_and_its_length_at_any_rate() {
    let data = sound(Wave::Sine, &[]);
    assert_eq!(data.frames(), 25_000 + 1000 + 2);
    for rate in [22_050, RATE, 48_000] {
        let (levels, scale) = (data.render(rate), f64::from(rate) / f64::from(RATE));
        assert!((levels.len() as f64 - data.frames() as f64 * scale).abs() <= 1.0);
        assert_near(period(&levels[..10_000]), 100.0 * scale);
        // The phaser doubles a sound that it does not delay.
        assert_near(peak(&levels[5000..10_000]), 2.0 * (0.25_f64.exp() - 1.0));
    }
}

#[test]
fn the_envelope_rises_punches_and_falls() {
    let levels = sound(Wave::Sine, &[(Attack, 0.4), (Punch, 0.25), (Decay, 0.4)]).render(RATE);
    let level = |frame: usize| peak(&levels[frame - 25..frame + 25]) / 0.568;
    for (frame, expected) in [(8000, 0.5), (16_050, 1.5), (28_500, 1.25), (49_000, 0.5)] {
        assert_near(level(frame), expected);
    }
}

#[test]
fn the_pitch_jumps_slides_and_ends_the_sound_at_its_limit() {
    for (jump, factor) in [(0.5, 0.775), (-0.5, 3.5)] {
        let levels = sound(Wave::Sine, &[(Jump, jump), (JumpSpeed, 0.5)]).render(RATE);
        assert_near(period(&levels[..5032]), 100.0);
        assert_near(period(&levels[5032..20_000]), 100.0 * factor);
    }
    let falling = sound(Wave::Sine, &[(Slide, -0.2), (FrequencyLimit, 0.248)]);
    // The period doubles at 0.008 % a frame.
    assert_near(falling.frames() as f64, 2_f64.ln() / 0.000_08);
    assert_eq!(falling.render(RATE).len(), falling.frames());
}

#[test]
fn the_flavors_differ_in_the_jump_after_a_repeat_the_saw_and_the_gain() {
    let mut data = sound(
        Wave::Sawtooth,
        &[(Jump, 0.5), (JumpSpeed, 0.5), (RepeatSpeed, 0.3)],
    );
    let steepest = |levels: &[f32]| {
        let slopes = Vec::from_iter(levels.windows(2).map(|pair| pair[1] - pair[0]));
        peak(&slopes) / peak(levels)
    };
    let levels = data.render(RATE);
    assert_near(period(&levels[10_000..14_000]), 77.5);
    assert!(steepest(&levels[1000..4000]) < 0.05, "a triangle");
    data.flavor = Flavor::Sfxr;
    let levels = data.render(RATE);
    assert_near(period(&levels[10_000..14_000]), 100.0);
    assert!(steepest(&levels[1000..4000]) > 0.9, "a saw");
    assert_near(peak(&levels[1000..4000]), 0.2);
}

#[test]
fn each_filter_takes_away_its_side() {
    let level = |frequency, filter| {
        peak(&sound(Wave::Sine, &[(Frequency, frequency), filter]).render(RATE)[9000..20_000])
            / 0.568
    };
    assert!(level(0.1, (LowPass, 0.2)) > 0.9 && level(1.0, (LowPass, 0.2)) < 0.3);
    assert!(level(0.1, (HighPass, 0.3)) < 0.1 && level(1.0, (HighPass, 0.3)) > 0.9);
}

#[test]
fn a_seek_lands_on_the_same_sound_and_nothing_allocates() {
    let data = sound(
        Wave::Square,
        &[(Slide, 0.1), (LowPass, 0.5), (PhaserSweep, 0.1)],
    );
    let (mut plain, mut varied) = (
        SfxrProcessor::new(data, 0.0, 1),
        SfxrProcessor::new(data, 1.0, 1),
    );
    let (mut out, pace) = ([SILENCE; 512], Pace::new(RATE, 1.0));
    assert_no_alloc(|| {
        varied.start(0.1, pace);
        varied.mix(&mut out, Pace::new(48_000, 1.3));
        plain.start(0.4, pace);
        plain.mix(&mut out, pace);
    });
    assert_eq!(violation_count(), 0);
    assert_near(plain.position(), 0.4 + 512.0 / 44_100.0);
    let whole = data.render(RATE);
    let pairs = out.iter().zip(&whole[17_640..]);
    assert!(
        peak(&Vec::from_iter(
            pairs.map(|(frame, level)| frame[0] - level)
        )) < 0.03
    );
}

#[test]
fn variation_moves_each_play_by_up_to_two_semitones() {
    let mut processor = SfxrProcessor::new(sound(Wave::Sine, &[]), 1.0, 3);
    let semitones = Vec::from_iter((0..20).map(|_| {
        let (mut out, pace) = ([SILENCE; 8000], Pace::new(RATE, 1.0));
        processor.start(0.0, pace);
        processor.mix(&mut out, pace);
        (12.0 * (period(&out.map(|frame| frame[0])) / 100.0).log2()) as f32
    }));
    assert!((1.0..2.05).contains(&peak(&semitones)), "{semitones:?}");
    assert!(semitones.iter().any(|&it| it < -0.5) && semitones.iter().any(|&it| it > 0.5));
}

#[test]
fn every_preset_is_heard_and_is_short() {
    use Preset as P;
    for preset in [
        P::Coin,
        P::Laser,
        P::Explosion,
        P::PowerUp,
        P::Hit,
        P::Jump,
        P::Blip,
        P::Random,
    ] {
        for seed in 0..25 {
            let data = SfxrData::generate(preset, seed);
            let (level, length) = (peak(&data.render(RATE)), data.length());
            assert!(
                (0.05..1.5).contains(&level),
                "{preset:?} {seed} peaks at {level}"
            );
            assert!(
                (0.03..2.0).contains(&length),
                "{preset:?} {seed} lasts {length}"
            );
            assert_ne!(data.mutated(0.05, seed), data);
        }
    }
}

#[test]
fn json_a_code_and_a_link_give_the_same_sound() {
    let json = r#"{"oldParams": true, "wave_type": "1", "p_base_freq": 1.25, "p_freq_ramp": -0.5,
        "p_env_sustain": 0.5, "p_env_decay": 0.25, "sample_rate": 8000}"#;
    let data = SfxrData::from_text(json).unwrap();
    assert_eq!(
        (data.wave, data[Frequency], data[Slide]),
        (Wave::Sawtooth, 1.25, -0.5)
    );
    assert_eq!((data[LowPass], data[Volume]), (1.0, 0.5));
    let link = data.to_link();
    let code = link.split_once('#').unwrap().1;
    for text in [
        &link,
        code,
        &format!("#{code}"),
        &format!("\u{feff} \"{code}\"\r\n"),
    ] {
        assert_eq!(SfxrData::from_text(text), Ok(data));
    }
    let wide = "\u{feff}".encode_utf16().chain(json.encode_utf16());
    assert_eq!(
        SfxrData::from_file(&Vec::from_iter(wide.flat_map(u16::to_le_bytes))),
        Ok(data)
    );
}

#[test]
fn each_version_of_sfs_is_read_and_refused_when_cut() {
    for (version, size, floats_before) in [(100, 89, 12), (101, 101, 13), (102, 105, 14)] {
        // Each float is a hundredth of its place in the file.
        let mut file = [version, 0, 0, 0, 2, 0, 0, 0].to_vec();
        file.extend((1..=(size - 9) / 4).flat_map(|place| (place as f32 / 100.0).to_le_bytes()));
        file.insert(8 + 4 * floats_before, 1);
        let data = SfxrData::from_file(&file).unwrap();
        let places = [Volume, Frequency, Punch, Resonance, RepeatSpeed, Jump];
        let expected = match version {
            100 => [50.0, 1.0, 12.0, 13.0, 20.0, 0.0],
            101 => [50.0, 1.0, 13.0, 14.0, 21.0, 23.0],
            _ => [1.0, 2.0, 14.0, 15.0, 22.0, 24.0],
        };
        assert_eq!(places.map(|it| (data[it] * 100.0).round()), expected);
        assert_eq!((data.wave, data.flavor), (Wave::Sine, Flavor::Sfxr));
        assert_eq!(
            SfxrData::from_file(&file[..size - 1]),
            Err(SfxrError::Truncated(size - 1))
        );
    }
}

#[test]
fn bad_text_is_refused_with_its_cause() {
    let link = SfxrData::default().to_link();
    let full = format!(
        "{{\"wave_type\": 0}}{}",
        " ".repeat(SfxrData::MAX_SIZE - 16)
    );
    assert!(SfxrData::from_text(&full).is_ok());
    assert!(SfxrData::from_text(r#"{"p_duty": -4}"#).is_ok());
    for (text, cause) in [
        (" ", "it is empty"),
        ("hello world", "it has 'l'"),
        (&link[..link.len() - 9], "not a whole sound"),
        ("https://sfxr.me/", "the link has no code"),
        ("{\"wave_type\": 1,", "broken: Parse error at line:1"),
        ("{\"name\": 1}", "not a jsfxr sound"),
        ("{\"wave_type\": 4}", "the wave type is 4"),
        (
            "{\"p_duty\": null}",
            "\"p_duty\" in the JSON is not a number",
        ),
        (
            "{\"p_duty\": 4.01}",
            "duty is 4.01; it must be a number from -4 to 4",
        ),
        ("{\"synth_type\": \"Bfxr\", \"params\": {}}", "Bfxr"),
        (&"[".repeat(60_000), "not a jsfxr sound"),
        (&"0.5,".repeat(32), "Bfxr"),
        (&format!("{full} "), "more than 65536 bytes"),
    ] {
        let error = SfxrData::from_text(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::with_cases(300) })]

    #[test]
    fn any_sound_is_as_long_as_it_says_and_has_only_normal_levels(
        wave in prop::sample::select(&WAVES[..]),
        values in prop::collection::vec((prop::sample::select(&Parameter::ALL[4..]), -4.0..=4.0), 0..12),
        times in [0.0..0.2, 0.0..0.2, 0.0..0.2],
    ) {
        let times = [Attack, Sustain, Decay].into_iter().zip(times);
        let data = sound(wave, &Vec::from_iter(values.into_iter().chain(times)));
        let levels = data.render(RATE);
        prop_assert_eq!(levels.len(), data.frames());
        prop_assert!(levels.iter().all(|level| *level == 0.0 || level.is_normal()));
    }
}
