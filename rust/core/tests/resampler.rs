//! The resampler, held against sines that are worked out exactly.

use std::f64::consts::TAU;
use std::iter::repeat_n;

use blipkit_core::dsp::Resampler;
use blipkit_core::playback::SILENCE;

fn sine(cycles_per_frame: f64, time: f64) -> f32 {
    (TAU * cycles_per_frame * time).sin() as f32
}

/// Plays `length` frames of a sine, in blocks that each have a step and a size.
fn play(
    cycles_per_frame: f64,
    length: usize,
    blocks: impl IntoIterator<Item = (f64, usize)>,
) -> Vec<f32> {
    let levels = (0..length).map(|time| sine(cycles_per_frame, time as f64));
    let mut source = levels.map(|level| [level, -level]);
    let mut resampler = Resampler::new();
    let mut heard = Vec::new();
    for (step, size) in blocks {
        let mut out = vec![SILENCE; size];
        let count = resampler.mix(&mut out, step, |block| {
            let pairs = block.iter_mut().zip(&mut source);
            pairs.map(|(to, from)| *to = from).count()
        });
        assert!(out.iter().all(|[left, right]| *left == -right));
        heard.extend(out[..count].iter().map(|frame| frame[0]));
    }
    heard
}

const STEPS: [f64; 10] = [0.1, 0.5, 0.91875, 1.0, 1.01, 1.5, 2.0, 3.9, 9.0, 32.0];

#[test]
fn a_tone_in_the_pass_band_stays_within_minus_56_db_of_the_ideal() {
    for step in STEPS {
        for tone in [0.001, 0.05, 0.2, 0.35].map(|tone| tone / step.max(1.0)) {
            let heard = play(tone, 100_000, [(step, 1000)]);
            for (time, level) in heard.iter().enumerate().skip(200) {
                let error = (level - sine(tone, time as f64 * step)).abs();
                assert!(error < 1.5e-3, "step {step}, tone {tone}: {error}");
            }
        }
    }
}

#[test]
fn every_tone_above_the_new_limit_is_below_minus_60_db() {
    for step in STEPS.into_iter().filter(|&step| step > 1.0) {
        let limit = 0.5 / step;
        for share in 0..60 {
            let tone = limit + (0.5 - limit) * (f64::from(share) / 60.0).powi(2);
            let heard = play(tone, 100_000, [(step, 300)]);
            let peak = heard[20..].iter().fold(0.0, |peak, it| it.abs().max(peak));
            assert!(peak < 1e-3, "step {step}, tone {tone}: {peak}");
        }
    }
}

#[test]
fn at_equal_rates_the_frames_are_unchanged() {
    let heard = play(0.49, 1000, [(1.0, 7), (1.0, 2000)]);
    let source = Vec::from_iter((0..1000).map(|time| sine(0.49, time.into())));
    assert_eq!(heard, source);
}

#[test]
fn a_change_of_step_loses_and_repeats_nothing() {
    let steps = [1.0, 1.0, 2.0, 1.0, 0.75, 12.0, 1.0];
    let blocks = steps.into_iter().zip([300, 7, 100, 900, 333, 200, 500]);
    let steps = blocks.clone().flat_map(|(step, size)| repeat_n(step, size));
    let mut time = 0.0;
    for (level, step) in play(0.01, 10_000, blocks).into_iter().zip(steps) {
        assert!((level - sine(0.01, time)).abs() < 1e-3, "at {time}");
        time += step;
    }
}

#[test]
fn the_output_is_the_same_at_any_block_size_and_ends_with_the_source() {
    for (step, frames) in [(0.25, 40_000), (3.0, 3334), (31.0, 323), (1400.0, 8)] {
        let [small, middle, large] =
            [1, 100, 50_000].map(|size| play(0.001, 10_000, repeat_n((step, size), 50_000 / size)));
        assert_eq!(small.len(), frames, "step {step}");
        assert!(small == middle && small == large, "step {step}");
    }
}

#[test]
fn every_width_of_the_filter_keeps_a_steady_level() {
    let mut resampler = Resampler::new();
    for index in 0..600 {
        let mut out = [SILENCE; 8];
        resampler.mix(&mut out, (f64::from(index) / 100.0).exp2(), |block| {
            block.fill([0.5; 2]);
            block.len()
        });
        assert!(out.as_flattened().iter().all(|it| (it - 0.5).abs() < 1e-5));
    }
}
