//! Measures of sound.

use std::f64::consts::TAU;

use blipkit_core::playback::Frame;
pub use blipkit_listen::{Spectrum, hertz, note, peak};

use crate::rig::RATE;

/// The amplitude and the frequency of a pure sine in the settled part of one tick.
pub fn sine_in(tick: &[Frame], side: usize) -> (f64, f64) {
    // Differences are rid of any offset. Each of a sine's lies midway between its neighbours,
    // but for a factor of cos ω.
    let slope = Vec::from_iter(
        tick[64..]
            .windows(2)
            .map(|pair| f64::from(pair[1][side] - pair[0][side])),
    );
    let sum = |term: fn(f64, f64, f64) -> f64| {
        slope
            .windows(3)
            .map(|at| term(at[0], at[1], at[2]))
            .sum::<f64>()
    };
    let turn = (sum(|a, b, c| b * (a + c) / 2.0) / sum(|_, b, _| b * b)).acos();
    if turn.is_nan() || turn < 0.05 {
        return (0.0, 0.0);
    }
    let energy = sum(|a, b, c| b * b - a * c) / (slope.len() - 2) as f64;
    // A staircase of 32 steps has a little less of its fundamental than the sine that it follows.
    let staircase = (TAU / 64.0).sin() / (TAU / 64.0);
    (
        energy.sqrt() / turn.sin() / (2.0 * (turn / 2.0).sin()) / staircase,
        turn / TAU * f64::from(RATE),
    )
}

/// What is left below a third of the mix rate, without its first and last frames.
pub fn low_passed(signal: &[f64]) -> Vec<f64> {
    let tap = |offset: f64| {
        let sinc = if offset == 0.0 {
            0.64
        } else {
            (TAU * 0.32 * offset).sin() / (TAU / 2.0 * offset)
        };
        sinc * (TAU * offset / 256.0).cos().powi(4)
    };
    let taps = Vec::from_iter((-64..=64).map(|offset| tap(offset.into())));
    signal
        .windows(taps.len())
        .map(|frames| {
            frames
                .iter()
                .zip(&taps)
                .map(|(level, tap)| level * tap)
                .sum()
        })
        .collect()
}
