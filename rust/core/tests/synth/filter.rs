//! A track's filter.

use std::f64::consts::PI;

use blipkit_core::playback::Pace;
use blipkit_core::synth::Command::{self, Attack, Mute, Release, Reset, Set, Time};
use blipkit_core::synth::FilterMode::{self, BandPass, HighPass, LowPass, Off};
use blipkit_core::synth::Setting::{Cutoff, Resonance};
use blipkit_core::synth::{Asset, FilterEnvelope, FmPatch, Shape, Ticks, Timbre, Timer};

use crate::listen::{Spectrum, hertz, peak};
use crate::rig::{RATE, Rig, TICK};

fn filtered(timbre: Timbre, mode: FilterMode, cutoff: f32, resonance: f32) -> Rig {
    let rig = Rig::new(timbre);
    rig.send([
        Command::FilterMode(mode),
        Set(Cutoff, cutoff),
        Set(Resonance, resonance),
    ]);
    rig
}

fn sine(mode: FilterMode, cutoff: f32) -> Rig {
    filtered(Timbre::Shape(Shape::Sine), mode, cutoff, 0.0)
}

/// The gain of a two-pole filter.
fn gain(mode: FilterMode, cutoff: f64, resonance: f64, hertz: f64, rate: u32) -> f64 {
    let warped = |hertz: f64| (PI * hertz / f64::from(rate)).tan();
    let (ratio, damping) = (
        warped(hertz) / warped(cutoff),
        (0.5 - 5.0 * resonance).exp2(),
    );
    let passed = match mode {
        Off => return 1.0,
        LowPass => 1.0,
        BandPass => damping * ratio,
        HighPass => ratio * ratio,
    };
    passed / (1.0 - ratio * ratio).hypot(damping * ratio)
}

#[test]
fn each_mode_has_a_two_pole_response_on_any_timbre() {
    let brass = Timbre::Fm(Asset::fixed(FmPatch::preset("saw_lead").unwrap()));
    let timbres = [
        Timbre::Shape(Shape::Sawtooth),
        Timbre::Shape(Shape::Triangle),
        brass,
    ];
    for (timbre, rate) in timbres.into_iter().zip([48_000, 22_050, 44_100]) {
        let spectrum = |mode, resonance| {
            let mut rig = filtered(timbre.clone(), mode, 1320.0, resonance);
            rig.pace = Pace::new(rate, 1.0);
            Spectrum::new(&rig.send([Attack(45.0)]).left(20_000)[4000..], rate)
        };
        let plain = spectrum(Off, 0.0);
        for (mode, resonance) in [
            (LowPass, 0.0),
            (LowPass, 1.0),
            (BandPass, 0.5),
            (HighPass, 0.25),
        ] {
            let found = spectrum(mode, resonance);
            for partial in [440.0, 1320.0, 2200.0] {
                let found = found.partial(partial).0 / plain.partial(partial).0;
                let expected = gain(mode, 1320.0, resonance.into(), partial, rate);
                assert!(
                    (found / expected - 1.0).abs() < 0.02,
                    "{mode:?} at {partial}: {found}"
                );
            }
        }
    }
}

#[test]
fn an_open_filter_neither_delays_nor_thins_a_low_note() {
    // Its steps are 0.2 high, so that a delay of one frame would show.
    let [plain, open] =
        [Off, LowPass].map(|mode| sine(mode, 20_000.0).send([Attack(0.0)]).left(9000));
    assert!(
        plain
            .iter()
            .zip(open)
            .all(|(plain, open)| (plain - open).abs() < 0.08)
    );
}

/// The level in hundredths of note 81 under a low-pass, so many octaves above 440 Hz.
fn level_under(octaves: f64) -> i32 {
    (100.0 * gain(LowPass, 440.0 * octaves.exp2(), 0.0, hertz(81.0), RATE)).round() as i32
}

/// The cutoff glides within a tick, so that the tick's level lies between those at its ends.
fn assert_follows(levels: &[i32], octaves: impl Fn(usize) -> f64) {
    for (tick, level) in levels.iter().enumerate().skip(1) {
        let [from, to] = [tick - 1, tick].map(|tick| level_under(octaves(tick)));
        assert!(
            (from.min(to) - 1..=from.max(to) + 1).contains(level),
            "{level} on tick {tick}"
        );
    }
}

#[test]
fn the_cutoff_slides_evenly_through_the_octaves() {
    let rig = sine(LowPass, 880.0);
    rig.send([
        Attack(81.0),
        Time(Timer::CutoffSlide, Ticks(30)),
        Set(Cutoff, 7040.0),
    ]);
    assert_follows(&rig.levels(40), |tick| 1.0 + (tick as f64 / 10.0).min(3.0));
}

#[test]
fn each_note_runs_the_envelope_anew() {
    let mut patch = FmPatch::default();
    patch.operators[3].release_rate = 0;
    let rig = filtered(Timbre::Fm(Asset::fixed(patch)), LowPass, 1760.0, 0.0);
    rig.send([Command::FilterEnvelope(FilterEnvelope {
        depth: 24.0,
        attack: Ticks(10),
        decay: Ticks(20),
        sustain: 0.5,
        release: Ticks(8),
    })]);
    for _ in 0..2 {
        assert_follows(&rig.send([Attack(81.0)]).levels(40), |tick| {
            match tick as f64 {
                tick @ ..10.0 => 2.0 + tick / 5.0,
                tick => (4.0 - (tick - 10.0) / 20.0).max(3.0),
            }
        });
        assert_follows(&rig.send([Release]).levels(12), |tick| {
            (3.0 - tick as f64 / 8.0).max(2.0)
        });
    }
}

#[test]
fn it_stays_bounded_however_it_is_driven() {
    for (rate, speed) in [(8_000, 1.0), (48_000, 1.0), (48_000, 32.0), (192_000, 0.01)] {
        let mut rig = filtered(Timbre::Shape(Shape::Noise), LowPass, 20.0, 1.0);
        rig.pace = Pace::new(rate, speed);
        rig.send([Attack(60.0)]);
        for turn in 0..600_usize {
            let cutoff = [f32::INFINITY, -1.0, 900.0, 20_000.0, 35.0][turn * turn % 5];
            rig.send([
                Set(Cutoff, cutoff),
                Command::FilterMode(FilterMode::ALL[1 + turn / 7 % 3]),
            ]);
            assert!(rig.left(97).iter().all(|level| level.abs() < 40.0));
        }
    }
}

#[test]
fn resonance_rings_past_the_note_and_then_ends() {
    let rig = filtered(Timbre::default(), LowPass, 440.0, 1.0);
    rig.send([Attack(45.0)]).left(20 * TICK);
    let after = rig.send([Mute]).left(RATE as usize);
    let ring = Spectrum::new(&after[500..8000], RATE).fundamental(440.0);
    assert!((ring - 440.0).abs() < 3.0 && peak(&after[500..]) > 1.0);
    assert!(peak(&after[RATE as usize * 3 / 4..]) == 0.0);
}

#[test]
fn turning_it_off_or_a_reset_gives_the_plain_sound_back() {
    for command in [Command::FilterMode(Off), Reset] {
        let rig = sine(LowPass, 440.0);
        assert_eq!(rig.send([Attack(81.0)]).levels(4)[3], level_under(0.0));
        assert_eq!(rig.send([command, Attack(81.0)]).levels(2)[1], 100);
    }
}
