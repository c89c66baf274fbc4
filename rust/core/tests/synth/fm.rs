//! FM voices against the chip's formulas.

use std::f64::consts::TAU;

use blipkit_core::live::TrackHandle;
use blipkit_core::playback::Pace;
use blipkit_core::synth::Command::{self, Attack, Mute, Release, Set};
use blipkit_core::synth::{
    Asset, Editable, Envelope, EnvelopeKind, FmLfo, FmOperator, FmPatch, Instrument, Setting,
    Timbre, Voice, plot_fm_envelope,
};

use crate::listen::{Spectrum, hertz, peak};
use crate::rig::{RATE, Rig, TICK};

const SECOND: usize = RATE as usize;
const CHIP_RATE: f64 = 3_579_545.0 / 64.0;

fn timbre(patch: FmPatch) -> Timbre {
    Timbre::Fm(Asset::fixed(patch))
}

fn playing(patch: FmPatch, note: f32) -> Rig {
    let rig = Rig::new(timbre(patch));
    rig.send([Attack(note)]);
    rig
}

fn sine(edit: impl FnOnce(&mut FmOperator)) -> FmPatch {
    let mut patch = FmPatch::default();
    edit(&mut patch.operators[3]);
    patch
}

fn spectrum(rig: &Rig) -> Spectrum {
    let rate = rig.pace.mix_rate();
    rig.left(rate as usize / 10);
    Spectrum::new(&rig.left(rate as usize / 2), rate)
}

fn decibels(signal: &[f64]) -> f64 {
    20.0 * peak(signal).log10()
}

#[test]
fn one_carrier_is_a_sine_in_tune_at_any_mix_rate() {
    for rate in [8_000, 22_050, 44_100, 48_000, 96_000, 384_000] {
        for note in [21.0, 45.0, 69.37] {
            let mut rig = playing(FmPatch::default(), note as f32);
            rig.pace = Pace::new(rate, 1.0);
            let spectrum = spectrum(&rig);
            let (level, found) = spectrum.partial(hertz(note));
            assert!(
                (found / hertz(note)).log2().abs() * 1200.0 < 0.02,
                "{found} Hz at {rate}"
            );
            assert!((level - 1.0).abs() < 0.02, "a level of {level} at {rate}");
            assert!(spectrum.impurity(hertz(note)) < -50.0);
        }
    }
}

#[test]
fn multiples_and_detunes_set_the_frequency() {
    // The key code of 440 Hz is 18.
    let unit = CHIP_RATE / f64::from(1 << 20);
    for (multiple, detune, coarse_detune, expected) in [
        (0, 0, 0, 220.0),
        (7, 0, 0, 3080.0),
        (2, 3, 0, 2.0 * (440.0 + 9.0 * unit)),
        (2, 6, 0, 2.0 * (440.0 - 6.0 * unit)),
        (1, 4, 2, 440.0 * (781.0 / 1200.0_f64).exp2()),
    ] {
        let patch = sine(|operator| {
            (operator.multiple, operator.detune) = (multiple, detune);
            operator.coarse_detune = coarse_detune;
        });
        let found = spectrum(&playing(patch, 45.0)).fundamental(expected);
        assert!((found - expected).abs() < 0.02, "{found} Hz for {expected}");
    }
}

#[test]
fn each_algorithm_has_the_partials_of_its_formula() {
    let (multiples, levels) = ([1, 3, 2, 1], [30, 28, 33, 8]);
    for algorithm in 0..8 {
        let (mut patch, mut history) = (FmPatch::default(), [0.0; 2]);
        (patch.algorithm, patch.feedback) = (algorithm, 6);
        for (index, operator) in patch.operators.iter_mut().enumerate() {
            (operator.multiple, operator.total_level) = (multiples[index], levels[index]);
        }
        let formula = Vec::from_iter((0..CHIP_RATE as u32 / 2).map(|sample| {
            let operator = |index: usize, input: f64| {
                let cycles = f64::from(sample) * f64::from(multiples[index]) * 220.0 / CHIP_RATE;
                (-f64::from(levels[index]) / 8.0).exp2() * (TAU * (cycles + 4.0 * input)).sin()
            };
            let one = operator(0, (history[0] + history[1]) / 8.0);
            history = [one, history[0]];
            match algorithm {
                0 => operator(3, operator(2, operator(1, one))),
                1 => operator(3, operator(2, one + operator(1, 0.0))),
                2 => operator(3, one + operator(2, operator(1, 0.0))),
                3 => operator(3, operator(1, one) + operator(2, 0.0)),
                4 => operator(1, one) + operator(3, operator(2, 0.0)),
                5 => operator(1, one) + operator(2, one) + operator(3, one),
                6 => operator(1, one) + operator(2, 0.0) + operator(3, 0.0),
                _ => one + operator(1, 0.0) + operator(2, 0.0) + operator(3, 0.0),
            }
        }));
        let expected = Spectrum::new(&formula, CHIP_RATE as u32);
        let found = spectrum(&playing(patch, 33.0));
        for partial in (1..20).map(|number| 220.0 * f64::from(number)) {
            let error = found.partial(partial).0 - expected.partial(partial).0;
            assert!(
                error.abs() < 0.002,
                "algorithm {algorithm} at {partial} Hz: {error}"
            );
        }
    }
}

#[test]
fn an_envelope_takes_the_chips_times() {
    // At 440 Hz, rate 12 attacks in 0.164 s and falls by 48 dB in 1.16 s.
    let patch = sine(|operator| {
        *operator = FmOperator::from_opm([12, 12, 0, 7, 8, 0, 0, 4, 0, 0, 0]);
    });
    let rig = playing(patch, 45.0);
    let held = rig.left(SECOND);
    let at = |signal: &[f64], seconds: f64| {
        decibels(&signal[(seconds * SECOND as f64) as usize..][..60])
    };
    assert!(at(&held, 0.04) < -20.0 && at(&held, 0.164) > -0.3);
    assert!((at(&held, 0.164 + 0.29) + 12.0).abs() < 0.4);
    assert!((at(&held, 0.99) + 24.08).abs() < 0.2);
    // A release rate of 7 is a rate of 15, which takes 0.436 s.
    let released = rig.send([Release]).left(SECOND);
    assert!((at(&released, 0.218) + 48.1).abs() < 0.5);
    assert!(peak(&released[SECOND * 9 / 10..]) == 0.0);

    let plot = Vec::from_iter(plot_fm_envelope(patch.operators[3], 45.0, 0.01, 100).take(123));
    assert!((f64::from(plot[45]) - at(&held, 0.45)).abs() < 0.2);
    assert!((f64::from(plot[122]) - at(&released, 0.22)).abs() < 0.3);
}

#[test]
fn key_scaling_hurries_high_notes() {
    let fall = |key_scale: u8| {
        let patch = sine(|operator| (operator.sustain_rate, operator.key_scale) = (4, key_scale));
        -decibels(&playing(patch, 45.0).left(SECOND)[SECOND - 200..])
    };
    // The scaled rates are 8 + 2 and 8 + 18, which are four doublings apart.
    assert!((fall(3) / fall(0) - 16.0).abs() < 0.3);
}

#[test]
fn an_ssg_envelope_repeats_until_the_release() {
    let patch = sine(|operator| (operator.sustain_rate, operator.ssg_envelope) = (16, 8));
    let rig = playing(patch, 69.0);
    let levels = Vec::from_iter(rig.left(SECOND).chunks(100).map(decibels));
    // It falls by 48 dB in a quarter of 0.291 s, at 1760 Hz a sixth sooner.
    let rises = levels
        .windows(3)
        .filter(|three| three[0] < -30.0 && three[1] > -30.0)
        .count();
    assert!((15..=17).contains(&rises), "{rises} repeats");
    assert!(peak(&rig.send([Release]).left(SECOND)[SECOND / 2..]) < 1e-6);
}

#[test]
fn the_lfo_moves_the_pitch_and_the_level() {
    let mut patch = sine(|operator| operator.tremolo = 1);
    // A square of 3.41 Hz, which takes 35 ticks each way.
    patch.lfo = FmLfo {
        rate: 192,
        waveform: 1,
        tremolo_depth: 32,
        tremolo_sensitivity: 1,
        vibrato_depth: 64,
        vibrato_sensitivity: 6,
    };
    let notes = playing(patch, 69.0).notes(72);
    assert_eq!(
        [1, 34, 36, 69, 71].map(|tick| notes[tick].round()),
        [71.0, 71.0, 67.0, 67.0, 71.0]
    );
    let levels = playing(patch, 69.0).levels(40);
    assert!((levels[30] - 50).abs() <= 1 && (levels[39] - 100).abs() <= 1);
}

#[test]
fn an_edit_reaches_a_held_note() {
    let patch = Editable::new(FmPatch::default());
    let rig = Rig::new(Timbre::Fm(patch.asset(())));
    assert_eq!(rig.send([Attack(69.0)]).notes(2)[1], 69.0);
    patch.set(sine(|operator| {
        (operator.multiple, operator.total_level) = (2, 8)
    }));
    assert_eq!((rig.notes(1), rig.levels(1)), (vec![81.0], vec![50]));
}

#[test]
fn a_new_pitch_ties_and_a_release_before_it_strikes_again() {
    let rig = playing(sine(|operator| operator.sustain_rate = 16), 69.0);
    rig.left(SECOND / 10);
    assert!(rig.send([Attack(71.0)]).levels(1)[0] < 15);
    assert!(rig.send([Release, Attack(71.0)]).levels(1)[0] > 90);
    // A held note that has died away is over, as a sample is.
    rig.left(SECOND);
    assert!(rig.send([Attack(71.0)]).levels(1)[0] > 90);
}

#[test]
fn only_an_instrument_with_a_volume_envelope_cuts_the_release() {
    for (kind, rings) in [(EnvelopeKind::Pitch, true), (EnvelopeKind::Volume, false)] {
        let instrument =
            Instrument::default().with(kind, Envelope::new(&[1.0, 1.0], &[], 0, 1).unwrap());
        let mut voice = Voice::default();
        voice.apply(Command::Timbre(timbre(sine(|operator| {
            operator.release_rate = 7
        }))));
        voice.apply(Command::Instrument(Some(Asset::fixed(instrument))));
        voice.apply(Attack(45.0));
        voice.skip_tick(0.01);
        voice.apply(Release);
        (0..30).for_each(|_| voice.skip_tick(0.01));
        assert_eq!(voice.is_sounding(), rings);
        (0..60).for_each(|_| voice.skip_tick(0.01));
        assert!(voice.is_at_rest());
    }
}

#[test]
fn a_muted_note_fades_without_a_click() {
    let rig = playing(FmPatch::default(), 9.0);
    rig.left(11 * TICK);
    let after = rig.send([Mute]).left(SECOND / 2);
    assert!(peak(&after[..20]) > 0.1 && peak(&after[SECOND / 4..]) < 1e-6);
    assert!(
        after
            .windows(2)
            .all(|pair| (pair[1] - pair[0]).abs() < 0.01)
    );
}

#[test]
fn many_voices_are_the_sum_of_each_alone() {
    let patches = Vec::from_iter(FmPatch::preset_names().filter_map(FmPatch::preset).take(11));
    let render = |numbers: &mut dyn Iterator<Item = usize>| {
        let rig = Rig::sine();
        let tracks = Vec::from_iter(numbers.map(|number| {
            let track = TrackHandle::default();
            track.attach(&rig.stream);
            track.send(Command::Timbre(timbre(patches[number % 11])));
            track.send(Set(Setting::Panning, (number % 11) as f32 / 10.0));
            track.send(Attack((30 + number % 11) as f32));
            track
        }));
        let left = rig.left(8 * TICK);
        drop(tracks);
        left
    };
    let alone = Vec::from_iter((0..11).map(|number| render(&mut (number..=number))));
    // 48 rounds are more voices than can share vectors.
    for rounds in [1, 48] {
        for (frame, found) in render(&mut (0..11 * rounds)).into_iter().enumerate() {
            let expected: f64 = alone.iter().map(|voice| voice[frame]).sum();
            assert!((found / rounds as f64 - expected).abs() < 1e-4);
        }
    }
}

#[test]
fn every_preset_sounds_at_a_like_level_and_ends() {
    assert!(FmPatch::preset_names().count() >= 30);
    for name in FmPatch::preset_names() {
        let patch = FmPatch::preset(name).unwrap();
        assert_eq!(patch, patch.clamped(), "{name}");
        let rig = playing(patch, 36.0);
        let held = peak(&rig.left(SECOND));
        assert!((0.7..1.5).contains(&held), "{name} peaks at {held}");
        let released = rig.send([Release]).left(5 * SECOND);
        assert!(peak(&released[4 * SECOND..]) < 0.01, "{name} rings on");
    }
}
