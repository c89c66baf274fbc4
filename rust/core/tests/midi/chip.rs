//! The built-in voices.

use blipkit_core::formats::midi::{PartSound, Sound};
use blipkit_core::synth::{Asset, Envelope, EnvelopeKind, FmPatch, Instrument, Shape, Timbre};

use crate::rig::*;
use crate::song::Track;

fn with_part(timbre: Option<Timbre>, instrument: Option<Instrument>) -> Sound {
    let instrument = instrument.map(Asset::fixed);
    Sound {
        parts: vec![PartSound { timbre, instrument }],
        ..Sound::default()
    }
}

#[test]
fn every_program_sounds_and_ends_and_the_pitched_ones_have_their_fundamental() {
    for program in 0..128 {
        let heard = play(
            Track::default().program(program).note(0, 400, 69),
            &Sound::default(),
            4.0,
        );
        assert!(
            (0.01..0.4).contains(&heard.peak()),
            "{program}: {}",
            heard.peak()
        );
        assert!(heard.has_ended, "{program}");
        if program < 115 {
            let (amplitude, hertz) = heard.spectrum(0.05..0.3).partial(440.0);
            assert!(
                amplitude > 0.003 && (hertz - 440.0).abs() < 2.5,
                "{program}: {amplitude} at {hertz}"
            );
        }
    }
}

#[test]
fn the_families_differ() {
    let sound = |family: u8| {
        play(
            Track::default().program(8 * family).note(0, 300, 60),
            &Sound::default(),
            0.4,
        )
        .frames
    };
    let sounds = Vec::from_iter((0..16).map(sound));
    assert!((0..16).all(|family| !sounds[..family].contains(&sounds[family])));
}

#[test]
fn every_drum_sounds_and_the_kick_lies_below_the_hi_hat() {
    let drum = |key| {
        play(
            Track::default().note_on(9, 0, 1, key, 127),
            &Sound::default(),
            4.0,
        )
    };
    for key in 0..128 {
        let heard = drum(key);
        assert!(heard.peak() > 0.01 && heard.has_ended, "{key}");
    }
    let centroid = |key| {
        let spectrum = drum(key).spectrum(0.0..0.06);
        spectrum
            .bins()
            .map(|(hertz, power)| hertz * power)
            .sum::<f64>()
            / spectrum.bins().map(|bin| bin.1).sum::<f64>()
    };
    assert!(centroid(36) < 200.0 && centroid(42) > 5000.0);
}

#[test]
fn closing_the_hi_hat_cuts_the_open_one() {
    let open = Track::default().note_on(9, 0, 1, 46, 127).until(500);
    let level = |track| play(track, &Sound::default(), 0.4).decibels(0.25..0.4);
    assert!(level(open.clone()) > level(open.note_on(9, 50, 1, 42, 127)) + 30.0);
}

#[test]
fn notes_start_end_and_are_stolen_without_a_click() {
    let sine = with_part(Some(Timbre::Shape(Shape::Sine)), None);
    let lead = || Track::default().program(SQUARE);
    let steady = play(lead().note(0, 500, 45), &sine, 0.5).largest_step(0.2..0.4);
    for end in 100..110 {
        let heard = play(
            lead()
                .note(0, end, 45)
                .note(200, 99, 45)
                .control(end + 150, 120, 0),
            &sine,
            0.5,
        );
        assert!(heard.largest_step(0.0..0.5) < 1.3 * steady, "{end}");
    }
}

#[test]
fn a_part_takes_a_waveform_an_instrument_and_a_patch_even_beside_a_font() {
    let track = || {
        Track::default()
            .program(SQUARE)
            .note(0, 500, 69)
            .until(1500)
    };
    let octave = Envelope::new(&[12.0], &[], 0, 1).unwrap();
    let instrument = (Instrument::default().with(EnvelopeKind::Pitch, octave)).with(
        EnvelopeKind::Volume,
        Envelope::adsr(1, 1, 1.0, 120).unwrap(),
    );
    let mut sound = with_part(Some(Timbre::Shape(Shape::Sawtooth)), Some(instrument));
    sound.soundfont = both_sounds()[1].soundfont.clone();
    let heard = play(track(), &sound, 1.5);
    assert_near(heard.key(0.1..0.5), 81.0, 0.005);
    assert!(heard.spectrum(0.1..0.5).partial(1760.0).0 > 0.01);
    assert_near(
        heard.decibels(0.74..0.76),
        heard.decibels(0.3..0.5) - 6.0,
        0.5,
    );
    assert!(heard.decibels(1.3..1.5) < -90.0);

    let patch = with_part(Some(Timbre::Fm(Asset::fixed(FmPatch::default()))), None);
    let heard = play(track().at(0, &[0xe0, 0, 0x60]), &patch, 1.5);
    assert_near(heard.key(0.1..0.5), 70.0, 0.005);
    assert!(
        heard.spectrum(0.1..0.5).impurity(hertz(70.0)) < -50.0 && heard.decibels(1.3..1.5) < -90.0
    );
}
