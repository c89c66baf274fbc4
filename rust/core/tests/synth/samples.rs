use std::f32::consts::TAU;

use blipkit_core::playback::Pace;
use blipkit_core::synth::Command::{Attack, Release, Set};
use blipkit_core::synth::{Asset, Editable, Interpolation, Pcm, Repeat, Sample, Setting, Timbre};

use crate::listen::{self, Spectrum};
use crate::rig::{RATE, Rig};

/// A tenth of a second of 1 kHz at half of full level.
fn tone(rate: u32) -> Sample {
    let levels = Vec::from_iter(
        (0..rate / 10).map(|frame| (TAU * (frame * 1000 % rate) as f32 / rate as f32).sin() / 2.0),
    );
    Sample {
        rate,
        ..Sample::new(Pcm::from_levels(&levels, None).unwrap())
    }
}

fn looped(mut sample: Sample, interpolation: Interpolation) -> Rig {
    (sample.region.repeat, sample.interpolation) = (Repeat::Loop, interpolation);
    Rig::new(Timbre::Sample(Asset::fixed(sample)))
}

fn spectrum(rig: &Rig) -> Spectrum {
    rig.frames(8_000);
    Spectrum::new(&rig.left(16_384), rig.pace.mix_rate())
}

#[test]
fn note_48_plays_any_rate_at_its_true_pitch_and_level() {
    for (rate, mix_rate) in [
        (8_000, 44_100),
        (22_050, 48_000),
        (44_100, 44_100),
        (44_100, 48_000),
        (96_000, 44_100),
    ] {
        for interpolation in [Interpolation::Stepped, Interpolation::Smooth] {
            let mut rig = looped(tone(rate), interpolation);
            rig.pace = Pace::new(mix_rate, 1.0);
            let (amplitude, hertz) = spectrum(rig.send([Attack(48.0)])).partial(1000.0);
            assert!(
                (amplitude - 1.0).abs() < 0.03 && (hertz - 1000.0).abs() < 0.01,
                "{rate} Hz: {amplitude} at {hertz}"
            );
        }
    }
}

#[test]
fn stepped_has_the_same_grit_at_any_mix_rate_and_smooth_has_none() {
    let impurity = |interpolation, mix_rate, note: f32| {
        let mut rig = looped(tone(44_100), interpolation);
        rig.pace = Pace::new(mix_rate, 1.0);
        let hertz = 1000.0 * f64::from((note - 48.0) / 12.0).exp2();
        spectrum(rig.send([Set(Setting::SamplePitch, -3.0), Attack(note + 3.0)])).impurity(hertz)
    };
    let stepped = impurity(Interpolation::Stepped, 44_100, 43.0);
    assert!((-35.0..-25.0).contains(&stepped), "{stepped} dB");
    assert!((impurity(Interpolation::Stepped, 48_000, 43.0) - stepped).abs() < 2.0);
    assert!(impurity(Interpolation::Stepped, 48_000, 48.0) < -80.0);
    assert!(impurity(Interpolation::Smooth, 48_000, 43.0) < -80.0);
}

/// The hundredths of a second for which a 1 kHz tone sounds within the next half second.
fn hundredths_of_sound(rig: &Rig) -> usize {
    let swings = |frames: &&[f64]| {
        frames
            .windows(2)
            .filter(|pair| (pair[1] - pair[0]).abs() > 0.02)
            .count()
            > 240
    };
    rig.left(RATE as usize / 2)
        .chunks(RATE as usize / 100)
        .filter(swings)
        .count()
}

#[test]
fn a_sample_ends_unless_its_sustain_range_holds_it() {
    let once = Rig::new(Timbre::Sample(Asset::fixed(tone(44_100))));
    assert_eq!(hundredths_of_sound(once.send([Attack(48.0)])), 10);
    assert_eq!(hundredths_of_sound(once.send([Attack(60.0)])), 5);

    let mut sample = tone(44_100);
    (sample.region.sustain.start, sample.region.sustain.end) = (882, 441);
    let held = Rig::new(Timbre::Sample(Asset::fixed(sample)));
    assert_eq!(hundredths_of_sound(held.send([Attack(48.0)])), 50);
    assert_eq!(hundredths_of_sound(held.send([Release])), 8);
}

#[test]
fn an_edit_that_cuts_the_sample_short_of_the_playhead_is_heard() {
    let sample = Editable::new(tone(44_100));
    let rig = Rig::new(Timbre::Sample(sample.asset(())));
    assert!(listen::peak(&rig.send([Attack(48.0)]).left(3000)) > 0.9);
    sample.set(Sample::new(Pcm::mono(vec![0; 2]).unwrap()));
    assert_eq!(hundredths_of_sound(&rig), 0);
}
