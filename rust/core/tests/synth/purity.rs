//! Tuning, aliasing, brightness, and the places where an oscillator changes its method.

use std::f64::consts::PI;

use blipkit_core::playback::Pace;
use blipkit_core::synth::Command::{Attack, DutyCycle, Mute, PhaseWrap, Time};
use blipkit_core::synth::{Asset, Mixer, Shape, Ticks, Timbre, Timer, Waveform};

use crate::listen::{self, Spectrum};
use crate::rig::{RATE, Rig, TICK};

fn custom(levels: &[f32]) -> Timbre {
    Timbre::Custom(Asset::fixed(Waveform::new(levels, None).unwrap()))
}

fn jagged(len: usize) -> Vec<f32> {
    (0..len)
        .map(|step| {
            (step as f32 * 6.3 / len as f32).sin() * 0.5 + ((step * step) as f32).sin() * 0.5
        })
        .collect()
}

fn spectrum(rig: &Rig, note: f64) -> Spectrum {
    rig.send([Attack(note as f32)]).frames(12_000);
    Spectrum::new(&rig.left(32_768), rig.pace.mix_rate())
}

#[test]
fn held_notes_are_in_tune_and_free_of_aliasing() {
    let shapes = [Shape::Square, Shape::Triangle, Shape::Sawtooth, Shape::Sine].map(Timbre::Shape);
    for timbre in shapes
        .into_iter()
        .chain([5, 23, 64].map(|len| custom(&jagged(len))))
    {
        for (index, note) in
            (0..13).map(|index| (index, 12.0 + 7.0 * index as f64 - (index % 3) as f64 / 4.0))
        {
            let mut rig = Rig::new(timbre.clone());
            rig.pace = Pace::new([44_100, 48_000][index % 2], 1.0);
            rig.send([DutyCycle(1 + index as u8)]);
            let (spectrum, hertz) = (spectrum(&rig, note), listen::hertz(note));
            let cents = 1200.0 * (spectrum.partial(hertz).1 / hertz).log2();
            assert!(
                cents.abs() < 0.01,
                "{timbre:?} is {cents} cents off at note {note}"
            );
            let impurity = spectrum.impurity(hertz);
            assert!(
                impurity < -90.0,
                "{timbre:?} aliases at {impurity} dB at note {note}"
            );
        }
    }
}

#[test]
fn harmonics_up_to_16_khz_have_the_levels_of_the_ideal_staircase() {
    let levels = jagged(11);
    // The low note is made of steps, and the others come from tables.
    for note in [24.0, 50.3, 61.0, 77.7] {
        let mut rig = Rig::new(custom(&levels));
        rig.pace = Pace::new(44_100, 1.0);
        let (spectrum, hertz) = (spectrum(&rig, note), listen::hertz(note));
        for harmonic in (1..=(16e3 / hertz) as usize).filter(|harmonic| harmonic % 11 != 0) {
            let turn = 2.0 * PI * harmonic as f64 / 11.0;
            let part = |wave: fn(f64) -> f64| {
                (0..11)
                    .map(|step| f64::from(levels[step]) * wave(turn * step as f64))
                    .sum::<f64>()
            };
            let ideal = 4.0 * part(f64::cos).hypot(part(f64::sin)) * (turn / 2.0).sin().abs()
                / (PI * harmonic as f64);
            let error = 20.0 * (spectrum.partial(hertz * harmonic as f64).0 / ideal).log10();
            assert!(
                error.abs() < 0.1,
                "harmonic {harmonic} of note {note} is {error} dB off"
            );
        }
    }
}

#[test]
fn the_duty_cycle_shapes_the_spectrum() {
    for duty in 1..=15 {
        let rig = Rig::new(Timbre::default());
        let spectrum = spectrum(rig.send([DutyCycle(duty)]), 57.0);
        for harmonic in [1.0, 2.0, 3.0, 4.0] {
            let ideal =
                4.0 / (PI * harmonic) * (PI * harmonic * f64::from(duty) / 16.0).sin().abs();
            assert!(
                (spectrum.partial(880.0 * harmonic).0 - ideal).abs() < 0.002,
                "duty {duty}"
            );
        }
    }
}

#[test]
fn a_sweep_has_no_click_where_the_method_changes() {
    let triangle = Vec::from_iter((0..32).map(|step: i32| (step - 16).abs() as f32 / 16.0 - 0.5));
    for (levels, mix_rate) in [
        (triangle, 44_100),
        (jagged(7), 48_000),
        (jagged(40), 44_100),
    ] {
        let sweep = |wrap: u32| {
            let mut rig = Rig::new(custom(&levels));
            rig.pace = Pace::new(mix_rate, 1.0);
            rig.send([
                PhaseWrap(wrap),
                Attack(0.0),
                Time(Timer::Portamento, Ticks(960)),
                Attack(96.0),
            ]);
            let up = rig.left(4 * mix_rate as usize);
            [up, rig.send([Attack(0.0)]).left(4 * mix_rate as usize)].concat()
        };
        // A waveform that wraps is made of steps at any pitch, even if the wrap never comes.
        let (usual, from_steps) = (sweep(0), sweep(u32::MAX));
        let difference = Vec::from_iter(
            usual
                .iter()
                .zip(&from_steps)
                .map(|(usual, exact)| usual - exact),
        );
        let error =
            20.0 * (listen::peak(&listen::low_passed(&difference)) / listen::peak(&usual)).log10();

        assert!(
            error < -55.0,
            "a waveform of {} steps strays by {error} dB",
            levels.len()
        );
    }
}

#[test]
fn a_step_is_half_way_up_after_the_latency() {
    let rig = Rig::new(custom(&[0.5, -0.5]));
    rig.frames(3 * TICK);
    let sound = rig.send([Attack(0.0)]).left(TICK);
    assert!((sound[Mixer::LATENCY] - 0.5).abs() < 0.01);
}

#[test]
fn a_muted_note_fades_to_exact_silence_without_a_step() {
    for note in [20.0, 70.0] {
        let rig = Rig::sine();
        rig.send([Attack(note)]).frames(TICK);
        let held = rig.left(6 * TICK);
        let tail = rig.send([Mute]).left(RATE as usize);
        let steepest = |sound: &[f64]| {
            listen::peak(&Vec::from_iter(
                sound.windows(2).map(|pair| pair[1] - pair[0]),
            ))
        };
        assert!(steepest(&[&held[..], &tail].concat()) < 1.01 * steepest(&held));
        assert!(steepest(&tail[2 * Mixer::LATENCY..]) < 0.004);
        assert!(tail.iter().all(|&level| !(level as f32).is_subnormal()));
        assert_eq!(listen::peak(&tail[RATE as usize / 2..]), 0.0);
    }
}

#[test]
fn speed_moves_the_pitch() {
    let mut rig = Rig::sine();
    rig.pace = Pace::new(RATE, 1.5);
    assert!((spectrum(&rig, 45.0).partial(660.0).0 - 1.0).abs() < 0.01);
}

#[test]
fn wrapped_noise_is_a_tone() {
    let rig = Rig::new(Timbre::Shape(Shape::Noise));
    assert!(spectrum(&rig, 57.0).impurity(880.0 * 8.0 / 20.0) > 0.0);
    assert!(spectrum(rig.send([PhaseWrap(20)]), 57.0).impurity(880.0 * 8.0 / 20.0) < -90.0);
}
