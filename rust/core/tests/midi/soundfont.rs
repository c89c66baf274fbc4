//! Fonts, and what the specification says of their voices.

use blipkit_core::formats::midi::{SOUNDFONT_POLYPHONY, SoundFont, SoundFontError};
use blipkit_core::synth::InstructionSet;

use crate::font::*;
use crate::rig::*;
use crate::song::Track;

/// Half a second of a 440 Hz sine at 44.1 kHz, which peaks at half of full scale.
const OGG: &[u8] = include_bytes!("sine.ogg");

fn note() -> Track {
    Track::default().note(0, 1000, 69).until(2000)
}

fn heard(zones: &[Zone], track: Track) -> Heard {
    play(track, &dry(&Font::of(zones).file()), 2.0)
}

/// How much louder a zone is than a plain one.
fn gain(zone: Zone, track: Track, seconds: std::ops::Range<f64>) -> f64 {
    heard(&[zone], track).decibels(seconds) - heard(&[Zone::sine(&[])], note()).decibels(0.2..0.7)
}

#[test]
fn a_looped_sine_is_pure_on_every_instruction_set() {
    for (name, instructions) in InstructionSet::available() {
        for (key, cutoff) in [
            (40, 13_500),
            (70, 9000),
            (95, 13_500),
            (101, 12_000),
            (124, 13_500),
        ] {
            let mut sound = dry(&Font::of(&[Zone::sine(&[(CUTOFF, cutoff)])]).file());
            sound.instructions = instructions;
            let spectrum =
                play(Track::default().note(0, 1000, key), &sound, 1.0).spectrum(0.1..1.0);
            let (amplitude, hertz) = spectrum.partial(hertz(key.into()));
            let rest = spectrum
                .bins()
                .filter(|bin| (bin.0 - hertz).abs() > 20.0)
                .map(|bin| bin.1);
            assert!(
                rest.sum::<f64>().sqrt() < amplitude * 3e-4,
                "{name}, key {key}"
            );
        }
    }
}

#[test]
fn a_faint_note_keeps_its_pitch_and_nearly_its_purity() {
    let heard = heard(&[Zone::sine(&[(SUSTAIN, 400)])], note());
    assert_near(heard.key(0.1..1.0), 69.0, 0.005);
    let spectrum = heard.spectrum(0.1..1.0);
    assert!(spectrum.partial(31.0 * 440.0).0 < spectrum.partial(440.0).0 * 2e-3);
}

#[test]
fn a_zone_replaces_the_global_one_and_a_preset_adds_to_it() {
    let zones = [
        Zone::global(&[(COARSE, 5), (FINE, 50)]),
        Zone::sine(&[(COARSE, 2)]),
    ];
    let font = Font::default().preset(0, 0, &[(COARSE, 12), (MODE, 1)], &zones);
    assert_near(
        play(note(), &dry(&font.file()), 1.0).key(0.5..1.0),
        83.5,
        0.005,
    );
}

#[test]
fn keys_and_velocities_choose_zones() {
    let zone = |keys, velocities, shift| {
        Zone::sine(&[(KEYS, keys), (VELOCITIES, velocities), (COARSE, shift)])
    };
    let (low, high) = (range(0, 63), range(64, 127));
    let zones = [zone(low, high, 1), zone(high, low, 2), zone(high, high, 3)];
    for (key, velocity, expected) in [(63, 64, 64.0), (64, 63, 66.0), (64, 64, 67.0)] {
        assert_near(
            heard(&zones, Track::default().note_on(0, 0, 900, key, velocity)).key(0.1..0.9),
            expected,
            0.005,
        );
    }
    assert_eq!(
        heard(&zones, Track::default().note_on(0, 0, 900, 63, 63)).peak(),
        0.0
    );
}

#[test]
fn the_volume_envelope_has_its_stages() {
    // A delay of 0.125 s, an attack of 0.25 s, and 96 dB in a second down to -24 dB, then in two.
    let zone = Zone::sine(&[
        (DELAY, -3600),
        (ATTACK, -2400),
        (DECAY, 0),
        (SUSTAIN, 250),
        (RELEASE, 1200),
    ]);
    assert_eq!(
        heard(std::slice::from_ref(&zone), note()).decibels(0.0..0.125),
        -200.0
    );
    for (time, expected) in [(0.25, -6.0), (0.5, -11.9), (0.9, -24.0), (1.5, -48.0)] {
        assert_near(
            gain(zone.clone(), note(), time - 0.008..time + 0.008),
            expected,
            0.3,
        );
    }
}

#[test]
fn attenuation_pan_lfos_and_the_modulation_envelope_have_their_units() {
    assert_near(
        gain(Zone::sine(&[(ATTENUATION, 250)]), note(), 0.2..0.7),
        -10.0,
        0.01,
    );
    assert_near(
        gain(Zone::sine(&[(PAN, -500)]), note(), 0.2..0.7),
        3.01,
        0.01,
    );
    // At 1.022 Hz, an LFO is lowest after 0.734 s.
    let slow = |target, amount| Zone::sine(&[(22, -3600), (24, -3600), (target, amount)]);
    assert_near(
        gain(slow(MOD_LFO_TO_VOLUME, 60), note(), 0.726..0.742),
        -5.9,
        0.2,
    );
    assert_near(
        heard(&[slow(VIBRATO_TO_PITCH, 100)], note()).key(0.7..0.768),
        68.0,
        0.05,
    );
    let half_way = Zone::sine(&[(ENVELOPE_TO_PITCH, 1200), (MOD_SUSTAIN, 500)]);
    assert_near(heard(&[half_way], note()).key(0.1..0.9), 75.0, 0.005);
}

#[test]
fn the_filter_has_two_poles_and_resonance() {
    let filtered = |cutoff, resonance| {
        gain(
            Zone::sine(&[(CUTOFF, cutoff), (RESONANCE, resonance)]),
            note(),
            0.4..0.9,
        )
    };
    assert_near(filtered(9300, 0), 0.0, 0.05);
    assert_near(filtered(6900, 0), -3.01, 0.05);
    assert_near(filtered(3300, 0), -36.1, 0.1);
    assert_near(filtered(6900, 200), 6.99, 0.05);
}

#[test]
fn modulators_add_to_the_defaults_or_replace_them() {
    const VELOCITY_TO_VOLUME: u16 = 0x0502;
    let soft = Track::default().note_on(0, 0, 1000, 69, 30);
    assert_near(
        gain(
            Zone::sine(&[]).modulated(VELOCITY_TO_VOLUME, ATTENUATION, 0),
            soft,
            0.2..0.7,
        ),
        0.0,
        0.01,
    );
    for (source, message) in [
        (0x80 | 74, [0xb0, 74, 127]),
        (10, [0xa0, 69, 127]),
        (0x0c00 | 0x80 | 20, [0xb0, 20, 64]),
    ] {
        let heard = heard(
            &[Zone::sine(&[]).modulated(source, FINE, 300)],
            note().control(0, 74, 0).at(500, &message),
        );
        assert_near(heard.key(0.1..0.5), 69.0, 0.005);
        assert_near(heard.key(0.55..1.0), 72.0, 0.005);
    }
}

#[test]
fn a_sample_plays_once_or_leaves_its_loop_at_the_release() {
    let is_heard = |mode, time: f64| {
        heard(&[Zone::sine(&[(MODE, mode), (RELEASE, 4800)])], note()).decibels(time..time + 0.02)
            > -40.0
    };
    assert_eq!([0.22, 0.26].map(|time| is_heard(0, time)), [true, false]);
    assert_eq!(
        [0.9, 1.2, 1.26].map(|time| is_heard(3, time)),
        [true, true, false]
    );
    assert!(is_heard(1, 1.5));
}

#[test]
fn an_exclusive_class_cuts_its_other_notes() {
    for (class, is_cut) in [(0, false), (1, true)] {
        let heard = heard(
            &[Zone::sine(&[(EXCLUSIVE, class)])],
            note().note(300, 700, 76),
        );
        assert_eq!(heard.spectrum(0.45..1.0).partial(440.0).0 < 1e-4, is_cut);
        assert!(heard.spectrum(0.45..1.0).partial(hertz(76.0)).0 > 0.1);
    }
}

#[test]
fn banks_and_drum_parts_choose_presets() {
    let numbers = [(0, 0), (0, 5), (8, 5), (128, 0), (128, 25)];
    let add = |font: Font, (&(bank, program), shift)| {
        font.preset(bank, program, &[(COARSE, shift)], &[Zone::sine(&[])])
    };
    let sound = dry(&numbers.iter().zip(0..).fold(Font::default(), add).file());
    let gs_drums = |part: u8, map| {
        Track::default().sysex(
            0,
            &[0x41, 0x10, 0x42, 0x12, 0x40, 0x10 + part, 0x15, map, 0],
        )
    };
    let bank = |number| Track::default().control(0, 0, number);
    let xg = Track::default().sysex(0, &[0x43, 0x10, 0x4c, 0, 0, 0x7e, 0]);
    for (track, channel, preset) in [
        (bank(0).program(5), 0, 1),
        (bank(8).program(5), 0, 2),
        (bank(9).program(5), 0, 1),
        (bank(0).program(6), 0, 0),
        (bank(0), 9, 3),
        (bank(0).at(0, &[0xc9, 25]), 9, 4),
        (bank(0).at(0, &[0xc9, 26]), 9, 3),
        (gs_drums(1, 2), 0, 3),
        (gs_drums(0, 0), 9, 0),
        (gs_drums(1, 2).sysex(0, &[0x7e, 0x7f, 9, 1]), 0, 0),
        (bank(120).program(25), 0, 4),
        (bank(127).program(5), 0, 1),
        (xg.control(0, 0, 127).program(25), 0, 4),
    ] {
        let heard = play(track.note_on(channel, 0, 300, 69, 100), &sound, 0.3);
        assert_near(heard.key(0.05..0.3), 69.0 + f64::from(preset), 0.005);
    }
}

#[test]
fn reverb_and_chorus_follow_their_sends_and_can_be_turned_off() {
    let mut sound = dry(&Font::of(&[Zone::sine(&[])]).file());
    let sent = |number| note().control(0, number, 127);
    let plain = play(note(), &sound, 2.0).frames;
    assert!(play(sent(91).control(0, 93, 127), &sound, 2.0).frames == plain);
    sound.effects_enabled = true;
    assert!(play(note(), &sound, 2.0).frames == plain);
    assert!(play(sent(91), &sound, 2.0).decibels(1.1..1.2) > -60.0);
    assert!(
        play(sent(93), &sound, 2.0)
            .frames
            .iter()
            .any(|frame| (frame[0] - frame[1]).abs() > 0.01)
    );
}

#[test]
fn the_quietest_voice_is_stolen_without_a_click() {
    // Only the first note is on the left.
    let zones = [
        Zone::sine(&[(KEYS, range(45, 45))]),
        Zone::sine(&[(KEYS, range(46, 127)), (PAN, 500)]),
    ];
    let crowded = |count: usize| {
        let first = Track::default().note_on(0, 0, 1000, 45, 8);
        heard(
            &zones,
            (0..count).fold(first, |track, at| {
                track.note_on(0, 502, 400, 46 + at as u8 % 80, 10)
            }),
        )
    };
    let (full, over) = (
        crowded(SOUNDFONT_POLYPHONY - 1),
        crowded(SOUNDFONT_POLYPHONY),
    );
    assert_near(full.decibels(0.6..0.9), full.decibels(0.1..0.4), 0.01);
    assert!(over.decibels(0.6..0.9) < -150.0);
    assert!(over.largest_step(0.45..0.6) < 1.5 * over.largest_step(0.1..0.4));
}

#[test]
fn a_compressed_sample_plays_and_loops() {
    let sample = [0, OGG.len() as u32, 4410, 8820, 44_100];
    let file = Font::of(&[Zone::sine(&[])]).file_with(3, OGG, sample);
    let heard = play(note(), &dry(&file), 1.0);
    assert_near(heard.key(0.5..1.0), 69.0, 0.005);
    assert_near(
        heard.decibels(0.5..1.0),
        self::heard(&[Zone::sine(&[])], note()).decibels(0.5..1.0) - 5.8,
        0.3,
    );

    let mut damaged = OGG.to_vec();
    damaged[OGG.len() / 2] ^= 1;
    let file = Font::of(&[Zone::sine(&[])]).file_with(3, &damaged, sample);
    assert!(matches!(
        SoundFont::read(&file),
        Err(SoundFontError::Vorbis { .. })
    ));
}

#[test]
fn a_damaged_font_or_one_past_a_limit_is_refused() {
    let error = |file: &[u8]| SoundFont::read(file).err();
    let font = Font::of(&[Zone::sine(&[])]);
    let file = font.file();
    assert_eq!(error(&note().file()), Some(SoundFontError::NotSoundFont));
    assert!(
        (0..file.len() - 1)
            .step_by(7)
            .all(|length| error(&file[..length]).is_some())
    );
    assert_eq!(
        error(&Font::default().file()),
        Some(SoundFontError::NoPresets)
    );
    assert_eq!(
        error(&font.file_with(1, &[0; 8], [0, 4, 0, 0, 1])),
        Some(SoundFontError::Version(1))
    );
    assert_eq!(
        error(&font.file_with(2, &[0; 8], [0, 5, 0, 0, 1])),
        Some(SoundFontError::SampleRange("Sine".into()))
    );
    assert!(matches!(
        error(&Font::of(&[Zone::global(&[(53, 1)])]).file()),
        Some(SoundFontError::Target { .. })
    ));
    assert!(matches!(
        error(&vec![0; SoundFont::MAX_FILE_SIZE + 1]),
        Some(SoundFontError::TooLarge(_))
    ));

    let modulated = |count| {
        Font::of(&[Zone {
            modulators: vec![[2, 8, 1, 0, 0]; count],
            ..Zone::sine(&[])
        }])
        .file()
    };
    assert_eq!(error(&modulated(SoundFont::MAX_MODULATORS)), None);
    assert_eq!(
        error(&modulated(SoundFont::MAX_MODULATORS + 1)),
        Some(SoundFontError::TooManyModulators(129))
    );

    let mut endless = OGG.to_vec();
    endless[6..14].copy_from_slice(&(SoundFont::MAX_FRAMES as u64 + 1).to_le_bytes());
    let sample = [0, OGG.len() as u32, 0, 0, 44_100];
    assert_eq!(
        error(&font.file_with(3, &endless, sample)),
        Some(SoundFontError::TooManyFrames)
    );
}
